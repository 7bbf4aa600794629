import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Org } from "@/api/types";
import { to } from "@/routes/links";
import { useOrgSlug } from "@/routes/params";
import { Page } from "@/ui/Page";
import { Loaded } from "@/ui/states";
import { Tabs } from "@/ui/Tabs";
import { orgQuery } from "./queries";

type Props = { inSettings?: boolean; actions?: (org: Org) => ReactNode; children: (org: Org) => ReactNode };

export function OrgPage({ inSettings, actions, children }: Props) {
  const slug = useOrgSlug();
  const query = useQuery(orgQuery(slug));
  const tabs = query.data && (
    <Tabs label="Organization">
      <Link to={to.org} params={{ org: slug }} activeOptions={{ exact: true }}>
        Projects
      </Link>
      <Link
        to={to.orgSettings}
        params={{ org: slug, section: "members" }}
        aria-current={inSettings ? "page" : undefined}
      >
        People and settings
      </Link>
    </Tabs>
  );
  return (
    <Page key={slug} title={query.data?.name ?? slug} tabs={tabs} actions={query.data && actions?.(query.data)}>
      <Loaded query={query}>{children}</Loaded>
    </Page>
  );
}
