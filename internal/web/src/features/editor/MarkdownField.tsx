import { Eye, Pencil } from "lucide-react";
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { isSubmitKey } from "@/lib/hooks";
import { Button } from "@/ui/Button";
import type { OptionSource } from "@/ui/Picker";
import { Preview } from "./Preview";
import { useMentions } from "./useMentions";
import "./editor.css";

type Props = {
  label: string;
  placeholder?: string;
  value: string;
  onChange: (value: string) => void;
  /** Who is suggested after an @. */
  mentions?: OptionSource;
  autoFocus?: boolean;
  /** Further buttons, beside that for the preview. */
  tools?: ReactNode;
};

export function MarkdownField({ label, placeholder, value, onChange, mentions, autoFocus, tools }: Props) {
  const input = useRef<HTMLTextAreaElement>(null);
  const [previewing, setPreviewing] = useState(false);
  const completion = useMentions(input, value, onChange, mentions);
  // A browser would put the caret before the text.
  useEffect(() => {
    input.current?.setSelectionRange(input.current.value.length, input.current.value.length);
  }, []);
  const showsPreview = previewing && value !== "";

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>) {
    if (isSubmitKey(event)) event.currentTarget.form?.requestSubmit();
    else completion.onKeyDown(event);
  }

  return (
    <div className="editor">
      {showsPreview && <Preview text={value} />}
      <textarea
        ref={input}
        hidden={showsPreview}
        aria-label={label}
        placeholder={placeholder}
        dir="auto"
        rows={3}
        autoFocus={autoFocus}
        value={value}
        onChange={({ target }) => {
          setPreviewing(false);
          onChange(target.value);
          completion.follow();
        }}
        onKeyDown={onKeyDown}
        onSelect={completion.follow}
        {...completion.attributes}
      />
      {completion.list}
      <div className="editor-tools">
        {tools}
        <Button
          tone="quiet"
          icon={showsPreview ? <Pencil /> : <Eye />}
          isDisabled={value === ""}
          onPress={() => setPreviewing(!showsPreview)}
        >
          {showsPreview ? "Write" : "Preview"}
        </Button>
      </div>
    </div>
  );
}
