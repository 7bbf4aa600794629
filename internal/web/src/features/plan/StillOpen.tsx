import { Link } from "@tanstack/react-router";
import type { ProjectPath, Section } from "@/api/types";
import { count } from "@/lib/text";
import { to } from "@/routes/links";
import { Dialog } from "@/ui/Dialog";
import { filterOf } from "./sections";

/** Says what keeps a phase or a collection from being completed. */
export function StillOpen({ project, section }: { project: ProjectPath; section: Section }) {
  const { name, phaseId, progress } = section;
  const open = progress ? progress.total - progress.done : 0;
  return (
    <Dialog title={`${name} cannot be completed yet`} dismissable>
      <div className="stack">
        {!phaseId && <p>Each of its collections must be completed first.</p>}
        {(open > 0 || phaseId) && (
          <p>
            Finish, move, waive or cancel{" "}
            <Link className="link" to={to.list} params={project} search={{ ...filterOf(section), open: true }}>
              its {open > 0 ? count(open, "open task") : "open tasks"}
            </Link>
            .
          </p>
        )}
      </div>
    </Dialog>
  );
}
