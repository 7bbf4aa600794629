import { useInfiniteQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { itemsOf } from "@/api/paging";
import { reportPath } from "@/api/paths";
import type { Report } from "@/api/types";
import { to } from "@/routes/links";
import { dropFromQueue, reviewsQuery } from "./queries";

export type Queue = ReturnType<typeof useQueue>;

/** The reports that wait on the user, and where among them the open one is. */
export function useQueue(reportId: string) {
  const navigate = useNavigate();
  const query = useInfiniteQuery({ ...reviewsQuery, refetchOnMount: false });
  const reports = itemsOf(query.data);
  const index = reports.findIndex(({ id }) => id === reportId);
  const opener = (report?: Report) => report && (() => navigate({ to: to.report, params: reportPath(report) }));
  const [previous, next] = [reports[index - 1], reports[index + 1]];

  return {
    query,
    reports,
    index,
    openPrevious: opener(previous),
    openNext: opener(next),
    /** Goes on after a decision. Someone who came for a report outside their queue stays on it. */
    async leave(decided: Report): Promise<void> {
      dropFromQueue(decided);
      // They may have gone elsewhere while the decision was on its way.
      if (index < 0 || !location.pathname.endsWith(reportId)) return;
      await (opener(next ?? previous)?.() ?? navigate({ to: "/reviews" }));
    },
  };
}
