import { useState } from "react";
import type { Project } from "@/api/types";
import { capitalize } from "@/lib/text";
import { SelectField } from "@/ui/Field";

export const modes = ["reviewed", "open"] as const;

export function ModeField({ defaultValue }: { defaultValue: Project["mode"] }) {
  const [mode, setMode] = useState<string>(defaultValue);
  return (
    <SelectField
      label="How work is finished"
      name="mode"
      choices={modes.map((id) => ({ id, label: capitalize(id) }))}
      hint={
        mode === "open"
          ? "Assignees edit and complete their tasks themselves. Reports are optional."
          : "Assignees hand in a report, and someone else signs it off."
      }
      value={mode}
      onChange={({ target }) => setMode(target.value)}
    />
  );
}
