import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { itemsOf } from "@/api/paging";
import { useMe } from "@/features/account/queries";
import { Notices } from "@/features/inbox/Notices";
import { noticesQuery } from "@/features/inbox/queries";
import { Welcome } from "@/features/org/NewOrg";
import { orgsQuery } from "@/features/org/queries";
import { ProjectRows } from "@/features/project/ProjectRows";
import { myProjectsQuery } from "@/features/project/queries";
import { reviewsQuery } from "@/features/review/queries";
import { QueueRow } from "@/features/review/QueueRow";
import { formatWeekday, today } from "@/lib/dates";
import { Page, PageBody, Section } from "@/ui/Page";
import { Empty, Loaded } from "@/ui/states";
import { MyTasks } from "./MyTasks";
import "./home.css";

const shownRows = 5;

export function Home() {
  const orgs = useQuery({ ...orgsQuery, refetchOnMount: false });
  return (
    <Page title="Home">
      <Loaded query={orgs}>
        {(items) => (items.length === 0 ? <Welcome /> : <Dashboard firstOrg={items[0]?.slug ?? ""} />)}
      </Loaded>
    </Page>
  );
}

function Dashboard({ firstOrg }: { firstOrg: string }) {
  const me = useMe();
  return (
    <PageBody width="wide">
      <div>
        <p className="muted">{formatWeekday(today())}</p>
        <p className="headline">Hello, {me.fullName?.split(" ")[0] ?? me.username}</p>
      </div>
      <div className="home">
        <div>
          <Reviews />
          <MyTasks />
        </div>
        <div>
          <Projects firstOrg={firstOrg} />
          <Unread />
        </div>
      </div>
    </PageBody>
  );
}

function Reviews() {
  const query = useInfiniteQuery(reviewsQuery);
  const reports = itemsOf(query.data);
  const start = reports.length > 0 && (
    <Link className="button approve" to="/reviews">
      Start reviewing
    </Link>
  );
  return (
    <Section title="Waiting for your review" note={reports.length || undefined} action={start}>
      <div className="panel">
        <Loaded query={query}>
          {() =>
            reports.length === 0 ? (
              <Empty title="Nothing to review">Reports that wait on you show up here.</Empty>
            ) : (
              <ul className="rows">
                {reports.slice(0, shownRows).map((report) => (
                  <QueueRow key={report.id} report={report} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </div>
    </Section>
  );
}

function Projects({ firstOrg }: { firstOrg: string }) {
  const query = useQuery({ ...myProjectsQuery, select: (projects) => projects.filter((project) => !project.archived) });
  const browse = (
    <Link className="button plain" to="/orgs/$org" params={{ org: firstOrg }}>
      See all projects
    </Link>
  );
  return (
    <Section title="Your projects">
      <div className="panel">
        <Loaded query={query}>
          {(projects) =>
            projects.length > 0 ? (
              <ProjectRows projects={projects} />
            ) : (
              <Empty title="You are in no project yet" action={browse} />
            )
          }
        </Loaded>
      </div>
    </Section>
  );
}

function Unread() {
  const query = useInfiniteQuery(noticesQuery(true));
  const notices = itemsOf(query.data).slice(0, shownRows);
  const all = (
    <Link className="button quiet" to="/inbox">
      See all
    </Link>
  );
  return (
    <Section title="Inbox" action={all}>
      {notices.length > 0 ? (
        <Notices notices={notices} />
      ) : (
        <div className="panel">
          <Loaded query={query}>{() => <Empty title="You have read everything" />}</Loaded>
        </div>
      )}
    </Section>
  );
}
