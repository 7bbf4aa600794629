// The three ways to add a file: drop it, paste it, or choose it.
import { Paperclip, Upload } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { FileTrigger } from "react-aria-components";
import { Button } from "@/ui/Button";
import "./files.css";

type OnFiles = (files: File[]) => void;

export function AttachButton({ onFiles }: { onFiles: OnFiles }) {
  return (
    <FileTrigger allowsMultiple onSelect={(files) => onFiles([...(files ?? [])])}>
      <Button tone="quiet" icon={<Paperclip />}>
        Attach files
      </Button>
    </FileTrigger>
  );
}

type Props = { label: string; onFiles?: OnFiles; className?: string; children: ReactNode };

/** Takes the files that are dropped or pasted anywhere in the window. Of several, one in a dialog wins. */
export function FileDrop({ label, onFiles, className = "", children }: Props) {
  const area = useRef<HTMLDivElement>(null);
  const [over, setOver] = useState(false);

  const handle = useEffectEvent((event: DragEvent | ClipboardEvent) => {
    const data = "clipboardData" in event ? event.clipboardData : event.dataTransfer;
    if (!data?.types.includes("Files")) return;
    // What is copied from a spreadsheet comes as text and as a picture of it, and the text is meant.
    if (event.type === "paste" && data.types.includes("text/plain") && data.types.includes("text/html")) return;
    // Left alone, the browser would open the file in place of the app.
    event.preventDefault();
    const dialog = [...document.querySelectorAll(".dialog")].at(-1);
    if (!onFiles || (dialog && !dialog.contains(area.current))) return;
    setOver(event.type === "dragover");
    if (event.type === "drop" || event.type === "paste") onFiles([...data.files]);
  });
  useEffect(() => {
    const listeners = new AbortController();
    for (const type of ["dragover", "dragleave", "drop", "paste"] as const)
      document.addEventListener(type, handle, listeners);
    return () => listeners.abort();
  }, []);

  return (
    <div ref={area} className={`file-drop ${className}`}>
      {children}
      {over && (
        <div className="file-drop-hint">
          <Upload /> {label}
        </div>
      )}
    </div>
  );
}
