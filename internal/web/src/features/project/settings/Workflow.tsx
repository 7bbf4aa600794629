import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { api, ok } from "@/api/client";
import { conflict } from "@/api/conflicts";
import { hasCode } from "@/api/errors";
import { ifMatch, projectPath, projectUrl } from "@/api/paths";
import type { Column, Project, Status } from "@/api/types";
import { StatusIcon } from "@/features/task/icons";
import { statuses, statusNames } from "@/features/task/names";
import { Button } from "@/ui/Button";
import { ActionMenu } from "@/ui/Menu";
import { Section } from "@/ui/Page";
import { SettingsForm } from "@/ui/SettingsLayout";
import { refreshProject } from "../queries";

/** A column that is not saved yet has an id only to tell the rows apart. */
type Row = Column & { isNew?: boolean };

/** The API takes two columns of one name, but nobody could tell them apart in a menu. */
const isSameName = (a: Row, b: Row) => a.name.trim().toLowerCase() === b.name.trim().toLowerCase();

export function Workflow({ project }: { project: Project }) {
  const path = projectPath(project);
  const editable = project.allowedActions.includes("updateWorkflow");
  const [draft, setDraft] = useState<{ columns: Row[]; version: number }>();
  const { columns, version }: NonNullable<typeof draft> = draft ?? project.workflow;
  const setColumns = (next: Row[]) => setDraft({ columns: next, version });

  function add(status: Status) {
    const index = columns.findLastIndex((column) => column.status === status) + 1;
    setColumns(columns.toSpliced(index, 0, { id: crypto.randomUUID(), name: "", status, isNew: true }));
  }

  const move = (column: Row, index: number) =>
    setColumns(columns.filter((other) => other !== column).toSpliced(index, 0, column));

  async function save() {
    const twin = columns.find((column, index) => columns.slice(0, index).some((other) => isSameName(other, column)));
    if (twin) throw new Error(`Two columns are named “${twin.name.trim()}”. Give each a name of its own.`);
    const body = {
      columns: columns.map(({ id, name, status, isNew }) => ({ id: isNew ? undefined : id, name, status })),
    };
    try {
      await ok(api.PUT(`${projectUrl}/workflow`, { params: { path, header: ifMatch({ version }) }, body }));
    } catch (error) {
      if (!hasCode(error, "version_mismatch")) throw error;
      const now = await ok(api.GET(`${projectUrl}/workflow`, { params: { path } }));
      setDraft({ columns, version: now.version });
      throw conflict("list of columns", now.columns.map(({ name }) => name).join(", "));
    }
    await refreshProject(path);
    setDraft(undefined);
  }

  const addMenu = (
    <ActionMenu
      label="Add a column for"
      trigger={<Button icon={<Plus />}>Add a column</Button>}
      actions={statuses.map(
        (status) =>
          editable && { label: statusNames[status], icon: <StatusIcon status={status} />, run: () => add(status) },
      )}
    />
  );
  return (
    <Section
      title="Workflow"
      description="The board’s columns. Each stands for one status, and each status needs a column."
      action={addMenu}
    >
      <SettingsForm editable={editable} onSubmit={save}>
        {columns.map((column, index) => (
          <div key={column.id} className="row">
            <StatusIcon status={column.status} />
            <input
              className="input grow"
              aria-label={`Name of column ${index + 1}`}
              placeholder="Name"
              autoFocus={column.isNew}
              value={column.name}
              onChange={({ target }) => setColumns(columns.with(index, { ...column, name: target.value }))}
              required
            />
            <span className="muted small wide-only workflow-status">{statusNames[column.status]}</span>
            <ActionMenu
              label={`Actions for column ${index + 1}`}
              actions={[
                editable && index > 0 && { label: "Move up", icon: <ArrowUp />, run: () => move(column, index - 1) },
                editable &&
                  index < columns.length - 1 && {
                    label: "Move down",
                    icon: <ArrowDown />,
                    run: () => move(column, index + 1),
                  },
                editable &&
                  columns.some((other) => other !== column && other.status === column.status) && {
                    label: "Remove",
                    icon: <Trash2 />,
                    danger: true,
                    run: () => setColumns(columns.toSpliced(index, 1)),
                  },
              ]}
            />
          </div>
        ))}
      </SettingsForm>
    </Section>
  );
}
