import { useLocation } from "@tanstack/react-router";
import { useEffect, useRef, type ReactNode } from "react";

/** A row of links. Where it is too narrow for all, it scrolls to the current one. */
export function Tabs({ label, children }: { label: string; children: ReactNode }) {
  const row = useRef<HTMLElement>(null);
  const path = useLocation({ select: (location) => location.pathname });
  useEffect(() => {
    // Not scrollIntoView, which would also move where the Tab key starts.
    const current = row.current?.querySelector<HTMLElement>(`[aria-current="page"]`);
    if (path && current)
      row.current?.scrollTo({ left: current.offsetLeft - (row.current.clientWidth - current.clientWidth) / 2 });
  }, [path]);
  return (
    <nav ref={row} className="tabs" aria-label={label}>
      {children}
    </nav>
  );
}
