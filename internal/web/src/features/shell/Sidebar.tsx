import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import {
  BookOpen,
  ChevronRight,
  ChevronsUpDown,
  House,
  Inbox,
  LogOut,
  Plus,
  Search,
  Settings,
  Stamp,
} from "lucide-react";
import { Button as AriaButton } from "react-aria-components";
import { itemsOf } from "@/api/paging";
import { projectPath } from "@/api/paths";
import { signOut } from "@/api/session";
import { useMe } from "@/features/account/queries";
import { unreadQuery } from "@/features/inbox/queries";
import { NewOrgDialog } from "@/features/org/NewOrg";
import { orgsQuery } from "@/features/org/queries";
import { myProjectsQuery } from "@/features/project/queries";
import { reviewsQuery } from "@/features/review/queries";
import { openPalette } from "@/features/search/open";
import { modifierKey } from "@/lib/hooks";
import { to } from "@/routes/links";
import { Avatar } from "@/ui/Avatar";
import { openDialog } from "@/ui/Dialog";
import { Logo } from "@/ui/Logo";
import { ActionMenu } from "@/ui/Menu";

// Notices keep these current, so that moving between screens need not read them again.
const kept = { staleTime: 60_000 };

export function Sidebar() {
  const unread = useQuery({ ...unreadQuery, ...kept }).data?.count;
  const reviews = useInfiniteQuery({ ...reviewsQuery, ...kept });
  const orgs = useQuery({ ...orgsQuery, ...kept }).data;
  const projects = useQuery({ ...myProjectsQuery, ...kept }).data ?? [];
  return (
    <nav className="sidebar" aria-label="Main">
      <div className="brand">
        <Logo /> Signoff
      </div>
      <button className="nav-item" onClick={openPalette}>
        <Search /> <span className="grow">Search</span> <kbd aria-hidden>{modifierKey} K</kbd>
      </button>
      <Link className="nav-item" to="/">
        <House /> Home
      </Link>
      <Link className="nav-item" to="/inbox">
        <Inbox /> Inbox <Count amount={unread} />
      </Link>
      <Link className="nav-item" to="/reviews">
        <Stamp /> Reviews <Count amount={itemsOf(reviews.data).length} more={reviews.hasNextPage} />
      </Link>
      <div className="sidebar-orgs">
        {orgs?.map(({ slug, name }) => (
          <div key={slug}>
            <Link className="nav-item nav-org" to={to.org} params={{ org: slug }} activeOptions={{ exact: true }}>
              <span className="truncate">{name}</span> <ChevronRight />
            </Link>
            {projects
              .filter((project) => project.org === slug && !project.archived)
              .map((project) => (
                <Link key={project.key} className="nav-item" to={to.board} params={projectPath(project)}>
                  <Avatar name={project.key} kind="square" /> <span className="truncate">{project.name}</span>
                </Link>
              ))}
          </div>
        ))}
      </div>
      <AccountMenu />
    </nav>
  );
}

function Count({ amount, more }: { amount?: number; more?: boolean }) {
  if (!amount) return null;
  return <span className="nav-count">{amount > 99 || more ? `${Math.min(amount, 99)}+` : amount}</span>;
}

function AccountMenu() {
  const me = useMe();
  const navigate = useNavigate();
  return (
    <ActionMenu
      label="Account"
      trigger={
        <AriaButton className="nav-item" aria-label={`Account of ${me.fullName ?? me.username}`}>
          <Avatar name={me.username} /> <span className="grow truncate">{me.fullName ?? me.username}</span>
          <ChevronsUpDown />
        </AriaButton>
      }
      actions={[
        {
          label: "Your settings",
          icon: <Settings />,
          run: () => navigate({ to: "/settings/$section", params: { section: "profile" } }),
        },
        me.allowedActions.includes("createOrg") && {
          label: "New organization",
          icon: <Plus />,
          run: () => openDialog(<NewOrgDialog />),
        },
        { label: "API reference", icon: <BookOpen />, run: () => open("/docs", "_blank", "noopener") },
        { label: "Sign out", icon: <LogOut />, run: () => signOut() },
      ]}
    />
  );
}
