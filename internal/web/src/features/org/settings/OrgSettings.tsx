import { Link, useParams } from "@tanstack/react-router";
import { to } from "@/routes/links";
import { SettingsLayout } from "@/ui/SettingsLayout";
import { OrgPage } from "../OrgPage";
import { ApiKeys } from "./ApiKeys";
import { Audit } from "./Audit";
import { General } from "./General";
import { Groups } from "./Groups";
import { Invites } from "./Invites";
import { Members } from "./Members";
import { Webhooks } from "./Webhooks";

export function OrgSettings() {
  const params = useParams({ from: "/app/orgs/$org/settings/$section" });
  return (
    <OrgPage inSettings>
      {(org) => (
        <SettingsLayout
          current={params.section}
          sections={[
            { id: "members", label: "Members", content: <Members org={org} /> },
            org.allowedReads.includes("invites") && { id: "invites", label: "Invites", content: <Invites org={org} /> },
            org.allowedReads.includes("groups") && { id: "groups", label: "Groups", content: <Groups org={org} /> },
            org.allowedReads.includes("apiKeys") && { id: "keys", label: "API keys", content: <ApiKeys org={org} /> },
            org.allowedReads.includes("webhooks") && {
              id: "webhooks",
              label: "Webhooks",
              content: <Webhooks org={org} />,
            },
            org.allowedReads.includes("audit") && { id: "audit", label: "Audit log", content: <Audit org={org} /> },
            { id: "general", label: "General", content: <General org={org} /> },
          ]}
          link={({ id, label }) => (
            <Link key={id} to={to.orgSettings} params={{ ...params, section: id }}>
              {label}
            </Link>
          )}
        />
      )}
    </OrgPage>
  );
}
