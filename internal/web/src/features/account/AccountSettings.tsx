import { Link, useParams } from "@tanstack/react-router";
import { Page } from "@/ui/Page";
import { SettingsLayout } from "@/ui/SettingsLayout";
import { MailSettings } from "./MailSettings";
import { Organizations } from "./Organizations";
import { ProfileSettings } from "./ProfileSettings";
import { Security } from "./Security";

export function AccountSettings() {
  return (
    <Page title="Your settings">
      <SettingsLayout
        current={useParams({ from: "/app/settings/$section" }).section}
        sections={[
          { id: "profile", label: "Profile", content: <ProfileSettings /> },
          { id: "mail", label: "Mail", content: <MailSettings /> },
          { id: "security", label: "Security", content: <Security /> },
          { id: "organizations", label: "Organizations", content: <Organizations /> },
        ]}
        link={({ id, label }) => (
          <Link key={id} to="/settings/$section" params={{ section: id }}>
            {label}
          </Link>
        )}
      />
    </Page>
  );
}
