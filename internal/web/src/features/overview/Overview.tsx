import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ScrollText } from "lucide-react";
import { useState } from "react";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import { projectUrl } from "@/api/paths";
import type { ProjectPath } from "@/api/types";
import { ProjectPage } from "@/features/project/ProjectPage";
import { formatRange } from "@/lib/dates";
import { to } from "@/routes/links";
import { useProjectPath } from "@/routes/params";
import { Markdown } from "@/ui/Markdown";
import { PageBody, Section } from "@/ui/Page";
import { Empty, Loaded, Paged } from "@/ui/states";
import { Switcher } from "@/ui/Switcher";
import { PointsChart } from "./PointsChart";
import { TrendChart } from "./TrendChart";
import "./overview.css";

const periods = ["14 days", "30 days", "90 days"] as const;

function useFigures(path: ProjectPath, days: number) {
  const key = keys.project(path);
  return {
    counts: useQuery({
      queryKey: [...key, "overview"],
      queryFn: () => ok(api.GET(`${projectUrl}/overview`, { params: { path } })),
    }),
    trend: useQuery({
      queryKey: [...key, "trend", days],
      queryFn: () => ok(api.GET(`${projectUrl}/trend`, { params: { path, query: { days } } })),
    }),
    scores: useInfiniteQuery(
      pagedQuery([...key, "scores"], (cursor) =>
        ok(api.GET(`${projectUrl}/statistics`, { params: { path, query: { cursor, limit: 100 } } })),
      ),
    ),
  };
}

export function Overview() {
  const path = useProjectPath();
  const [period, setPeriod] = useState<(typeof periods)[number]>("30 days");
  const { counts, trend, scores } = useFigures(path, parseInt(period));
  const record = (
    <Link className="button plain" to={to.record} params={path}>
      <ScrollText /> Sign-off record
    </Link>
  );
  return (
    <ProjectPage view="Overview" actions={() => record}>
      {(project) => (
        <Loaded query={counts}>
          {({ tasks, reports }) => (
            <PageBody>
              <div className="stack">
                <div>
                  <p className="headline">{project.name}</p>
                  <p className="muted">
                    Owned by {project.owner.username} · {formatRange(project.startDate, project.dueDate)}
                  </p>
                </div>
                {project.description && <Markdown text={project.description} />}
              </div>
              <dl className="panel figures">
                <Figure name="Open tasks" value={tasks.open} />
                <Figure name="Done on time" value={tasks.doneOnTime} />
                <Figure name="Done late" value={tasks.doneLate} />
                <Figure name="Reports in review" value={reports.pending} />
                <Figure name="Reports approved" value={reports.approved} />
                <Figure name="Reports rejected" value={reports.rejected} />
              </dl>
              <Section
                title="Open and done tasks"
                action={<Switcher label="Period" choices={periods} value={period} onChange={setPeriod} />}
              >
                <div className="panel padded trend-panel">
                  <Loaded query={trend}>
                    {({ items }) =>
                      tasks.total > 0 ? (
                        <TrendChart days={items} />
                      ) : (
                        <Empty title="No tasks yet">The trend starts with the first.</Empty>
                      )
                    }
                  </Loaded>
                </div>
              </Section>
              <Section title="Points by person">
                <div className="panel">
                  <Paged
                    query={scores}
                    empty={<Empty title="No points yet">Assignees earn a task’s points when it is done.</Empty>}
                  >
                    {(items) => <PointsChart scores={items} />}
                  </Paged>
                </div>
              </Section>
            </PageBody>
          )}
        </Loaded>
      )}
    </ProjectPage>
  );
}

function Figure({ name, value }: { name: string; value: number }) {
  return (
    <div>
      <dt className="muted small">{name}</dt>
      <dd className="headline">{value.toLocaleString("en")}</dd>
    </div>
  );
}
