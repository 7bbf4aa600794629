import { useState, type SubmitEvent } from "react";
import { api, ok } from "@/api/client";
import { messageOf } from "@/api/errors";
import { projectPath, projectUrl } from "@/api/paths";
import type { BoardColumn, Project } from "@/api/types";
import { saved } from "@/features/task/queries";
import { useDraft } from "@/lib/drafts";
import { toast } from "@/ui/toasts";

type Props = { project: Project; column: BoardColumn; filtered: boolean; onClose: () => void };

/** Makes a task from a title alone, and stays open for the next. */
export function QuickAdd({ project, column, filtered, onClose }: Props) {
  const [title = "", setTitle] = useDraft(`${project.org}/${project.key}/quick/${column.id}`);
  const [refused, setRefused] = useState<{ title: string; message: string }[]>([]);
  const [queue, setQueue] = useState(Promise.resolve());

  async function create(typed: string) {
    setRefused((all) => all.filter((other) => other.title !== typed));
    try {
      const params = { path: projectPath(project) };
      const task = await saved(
        ok(api.POST(`${projectUrl}/tasks`, { params, body: { title: typed, columnId: column.id } })),
      );
      if (filtered) toast(`Created ${task.key}. Your filters may hide it.`);
      requestAnimationFrame(() =>
        document.querySelector(`[data-card="${task.number}"]`)?.scrollIntoView({ block: "nearest" }),
      );
    } catch (error) {
      setRefused((all) => [...all, { title: typed, message: messageOf(error) }]);
    }
  }

  // The field is free at once, and the tasks are numbered in the order that they were typed.
  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!title.trim()) return;
    setTitle(undefined);
    setQueue(queue.then(() => create(title)));
  }

  return (
    <form className="quick-add" onSubmit={submit}>
      {refused.map((item) => (
        <p key={item.title} role="alert" className="small">
          <span className="field-error">
            “{item.title}” was not added. {item.message}
          </span>{" "}
          <button
            type="button"
            className="link"
            onClick={({ currentTarget }) => {
              setTitle(item.title);
              setRefused(refused.filter((other) => other !== item));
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
