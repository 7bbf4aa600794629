import { useInfiniteQuery } from "@tanstack/react-query";
import { Link, Navigate } from "@tanstack/react-router";
import { CheckCheck } from "lucide-react";
import { itemsOf } from "@/api/paging";
import { reportPath } from "@/api/paths";
import { to } from "@/routes/links";
import { Page } from "@/ui/Page";
import { Empty, Loaded } from "@/ui/states";
import { reviewsQuery } from "./queries";

/** Opens the report that has waited longest. */
export function Reviews() {
  const queue = useInfiniteQuery(reviewsQuery);
  const [first] = itemsOf(queue.data);
  if (first) return <Navigate to={to.report} params={reportPath(first)} replace />;
  const home = (
    <Link className="button plain" to="/">
      Go home
    </Link>
  );
  return (
    <Page title="Reviews">
      <Loaded query={queue}>
        {() => (
          <Empty icon={<CheckCheck />} title="You are all caught up" action={home}>
            No report waits on you. When one does, you will find it here.
          </Empty>
        )}
      </Loaded>
    </Page>
  );
}
