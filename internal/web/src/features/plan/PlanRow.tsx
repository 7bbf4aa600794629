import { Link } from "@tanstack/react-router";
import { Check, CircleCheck, FolderPlus, Pencil, Plus, RotateCcw, Trash2 } from "lucide-react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { projectPath } from "@/api/paths";
import type { Project, Section } from "@/api/types";
import { openNewTask } from "@/features/task/open";
import { formatRange } from "@/lib/dates";
import { to } from "@/routes/links";
import { Button } from "@/ui/Button";
import { confirm, openDialog } from "@/ui/Dialog";
import { ActionMenu } from "@/ui/Menu";
import { percentDone } from "@/ui/ProgressBar";
import { EditSectionDialog, NewSectionDialog } from "./SectionForms";
import { addressOf, filterOf } from "./sections";
import { StillOpen } from "./StillOpen";
import { inherit, type Dates, type Timeline } from "./timeline";

type Props = {
  project: Project;
  section: Section;
  /** The dates of the level above. */ within: Dates;
  timeline: Timeline;
};

export function PlanRow({ project, section, within, timeline }: Props) {
  const params = projectPath(project);
  const { noun, url, path } = addressOf(params, section);
  const { id, name, progress, completedAt } = section;
  const dates = inherit(section, within);
  const can = (action: Section["allowedActions"][number]) => section.allowedActions.includes(action);
  const heldUp = project.status === "in_progress" && !completedAt && can("update") && !can("complete");
  const take = (step: "complete" | "reopen") =>
    ok(api.POST(`${url}/${step}`, { params: { path } })).then(() => refresh(keys.project(params)));
  const remove = () => ok(api.DELETE(url, { params: { path } })).then(() => refresh(keys.plan(params)));

  const left = dates.startDate ? timeline.at(dates.startDate) : 0;
  const right = dates.dueDate ? timeline.at(dates.dueDate) + timeline.day : 100;
  return (
    <div className={`plan-row ${noun}`}>
      <div className="plan-label">
        <div className="grow">
          <div className="row">
            <Link
              className="truncate"
              to={to.list}
              params={params}
              search={filterOf(section)}
              title={section.description ?? undefined}
            >
              {name}
            </Link>
            {completedAt && <CircleCheck aria-label="Complete" />}
          </div>
          <p className="small muted truncate">
            {formatRange(section.startDate, section.dueDate)}
            {progress && ` · ${progress.done} of ${progress.total} done`}
          </p>
        </div>
        {can("createCollection") && (
          <Button
            tone="quiet"
            icon={<FolderPlus />}
            aria-label={`Add a collection to ${name}`}
            onPress={() => openDialog(<NewSectionDialog project={params} phase={section} within={dates} />)}
          />
        )}
        {can("createTask") && (
          <Button
            tone="quiet"
            icon={<Plus />}
            aria-label={`Add a task to ${name}`}
            onPress={() => openNewTask({ project, collection: { id, label: name } })}
          />
        )}
        <ActionMenu
          label={`Actions for ${name}`}
          actions={[
            can("update") && {
              label: "Edit",
              icon: <Pencil />,
              run: () => openDialog(<EditSectionDialog project={params} section={section} within={within} />),
            },
            can("complete") && { label: "Complete", icon: <Check />, run: () => take("complete") },
            heldUp && {
              label: "Complete",
              icon: <Check />,
              run: () => openDialog(<StillOpen project={params} section={section} />),
            },
            can("reopen") && { label: "Reopen", icon: <RotateCcw />, run: () => take("reopen") },
            can("delete") && {
              label: "Delete",
              icon: <Trash2 />,
              danger: true,
              run: () =>
                confirm({
                  title: `Delete ${name}?`,
                  text: `The ${noun} is empty, so no task is lost.`,
                  submit: "Delete",
                  action: remove,
                }),
            },
          ]}
        />
      </div>
      <div className="plan-track" aria-hidden>
        <div
          className={`plan-bar ${section.startDate && section.dueDate ? "" : "undated"}`}
          style={{ left: `${left}%`, width: `${right - left}%` }}
        >
          <span style={{ width: `${completedAt ? 100 : percentDone(progress)}%` }} />
        </div>
      </div>
    </div>
  );
}
