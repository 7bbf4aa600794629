import { useState, type SubmitEvent } from "react";
import { api, ok } from "@/api/client";
import { messageOf } from "@/api/errors";
import { projectPath, projectUrl } from "@/api/paths";
import type { BoardColumn, Project } from "@/api/types";
import { saved } from "@/features/task/queries";
import { useDraft } from "@/lib/drafts";
import { toast } from "@/ui/toasts";

type Props = { project: Project; column: BoardColumn; filtered: boolean; onClose: () => void };

const linesOf = (text = "") => text.split("\n").filter(Boolean);

/** Makes a task from a title alone, and stays open for the next. */
export function QuickAdd({ project, column, filtered, onClose }: Props) {
  const draftName = `${project.org}/${project.key}/quick/${column.id}`;
  const [title = "", setTitle] = useDraft(draftName);
  // The field is free at once, so the titles that failed are kept beside it, one on a line.
  const [refused, setRefused] = useDraft(`${draftName}/refused`);
  const [queue, setQueue] = useState(Promise.resolve());
  const forget = (typed: string) =>
    setRefused((all) =>
      linesOf(all)
        .filter((other) => other !== typed)
        .join("\n"),
    );

  async function create(typed: string) {
    forget(typed);
    try {
      const body = { title: typed, columnId: column.id };
      const task = await saved(ok(api.POST(`${projectUrl}/tasks`, { params: { path: projectPath(project) }, body })));
      if (filtered) toast(`Created ${task.key}. Your filters may hide it.`);
      requestAnimationFrame(() =>
        document.querySelector(`[data-card="${task.number}"]`)?.scrollIntoView({ block: "nearest" }),
      );
    } catch (error) {
      setRefused((all) => [...linesOf(all), typed].join("\n"));
      toast(`“${typed}” was not added to ${column.name}. ${messageOf(error)}`, { failed: true });
    }
  }

  // One after another, so that the tasks are numbered in the order that they were typed.
  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!title.trim()) return;
    setTitle(undefined);
    setQueue(queue.then(() => create(title)));
  }

  return (
    <form className="quick-add" onSubmit={submit}>
      {[...new Set(linesOf(refused))].map((typed) => (
        <p key={typed} className="small">
          <span className="field-error">“{typed}” was not added.</span>{" "}
          <button
            type="button"
            className="link"
            onClick={({ currentTarget }) => {
              setTitle(typed);
              forget(typed);
              currentTarget.form?.querySelector("input")?.focus();
            }}
          >
            Edit it
          </button>
        </p>
      ))}
      <input
        className="input"
        aria-label={`Title of a new task in ${column.name}`}
        placeholder="Type a title, then Enter"
        enterKeyHint="done"
        dir="auto"
        autoFocus
        value={title}
        onChange={({ target }) => setTitle(target.value)}
        onKeyDown={({ key }) => key === "Escape" && onClose()}
      />
    </form>
  );
}
