import { useQuery } from "@tanstack/react-query";
import { ChartNoAxesGantt, Plus } from "lucide-react";
import { projectPath } from "@/api/paths";
import type { Project, Section } from "@/api/types";
import { useLiveProject } from "@/features/live/socket";
import { ProjectPage } from "@/features/project/ProjectPage";
import { today } from "@/lib/dates";
import { useProjectPath } from "@/routes/params";
import { Button } from "@/ui/Button";
import { openDialog } from "@/ui/Dialog";
import { Scroller } from "@/ui/Page";
import { Empty, Loaded } from "@/ui/states";
import { PlanRow } from "./PlanRow";
import { collectionsQuery, phasesQuery } from "./queries";
import { NewSectionDialog } from "./SectionForms";
import { inherit, timelineOf } from "./timeline";
import "./plan.css";

export function Plan() {
  const path = useProjectPath();
  const phases = useQuery(phasesQuery(path));
  const collections = useQuery(collectionsQuery(path));
  useLiveProject(path);
  return (
    <ProjectPage view="Plan" actions={(project) => <NewPhaseButton project={project} label="New phase" />}>
      {(project) => (
        <Loaded query={phases}>
          {(allPhases) =>
            allPhases.length === 0 ? (
              <Empty
                icon={<ChartNoAxesGantt />}
                title="No phases yet"
                action={<NewPhaseButton project={project} label="Add the first phase" />}
              >
                Split the project into phases, and each phase into collections of tasks, to see them on a timeline.
              </Empty>
            ) : (
              <Loaded query={collections}>
                {(all) => <Chart project={project} phases={allPhases} collections={all} />}
              </Loaded>
            )
          }
        </Loaded>
      )}
    </ProjectPage>
  );
}

function NewPhaseButton({ project, label }: { project: Project; label: string }) {
  if (!project.allowedActions.includes("createPhase")) return null;
  return (
    <Button
      tone="primary"
      icon={<Plus />}
      onPress={() => openDialog(<NewSectionDialog project={projectPath(project)} within={project} />)}
    >
      {label}
    </Button>
  );
}

/** By start date, undated last, and then by age. */
function inOrder(sections: Section[]): Section[] {
  const keyOf = ({ startDate, createdAt }: Section) => `${startDate ?? "9999"} ${createdAt}`;
  return sections.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)));
}

function Chart({ project, phases, collections }: { project: Project; phases: Section[]; collections: Section[] }) {
  const now = today(project.timezone);
  const timeline = timelineOf([project, ...phases, ...collections], now);
  return (
    <Scroller label="Timeline" className="page-body">
      <div className="plan">
        <div className="plan-axis" aria-hidden>
          {timeline.ticks.map(({ day, label }) => (
            <span key={day} style={{ left: `${timeline.at(day)}%` }}>
              {label}
            </span>
          ))}
          <span className="today" style={{ left: `${timeline.at(now) + timeline.day / 2}%` }}>
            <b>Today</b>
          </span>
        </div>
        <ul>
          {inOrder(phases).map((phase) => (
            <li key={phase.id}>
              <PlanRow project={project} section={phase} within={project} timeline={timeline} />
              <ul>
                {inOrder(collections.filter(({ phaseId }) => phaseId === phase.id)).map((collection) => (
                  <li key={collection.id}>
                    <PlanRow
                      project={project}
                      section={collection}
                      within={inherit(phase, project)}
                      timeline={timeline}
                    />
                  </li>
                ))}
              </ul>
            </li>
          ))}
        </ul>
      </div>
    </Scroller>
  );
}
