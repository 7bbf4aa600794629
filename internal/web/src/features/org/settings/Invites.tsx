import { useInfiniteQuery } from "@tanstack/react-query";
import { Ban, Plus, Send } from "lucide-react";
import { useState } from "react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { itemsOf, pagedQuery } from "@/api/paging";
import type { Org, OrgRole } from "@/api/types";
import { roleChoices, roleName } from "@/features/people/MemberRow";
import { formatAge } from "@/lib/dates";
import { capitalize } from "@/lib/text";
import { Badge } from "@/ui/Badge";
import { Button } from "@/ui/Button";
import { FormDialog, openDialog } from "@/ui/Dialog";
import { Field, SelectField } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { ActionMenu } from "@/ui/Menu";
import { Section } from "@/ui/Page";
import { Empty, PagedRows } from "@/ui/states";
import { toast } from "@/ui/toasts";

export const roleTexts: Record<OrgRole, string> = {
  owner: "An owner is an admin who can also delete the organization.",
  admin: "An admin manages the people and every project.",
  member:
    "A member works in the projects that they are added to. An outside reviewer is a member too, and a viewer in the project.",
  readonly:
    "Someone who is read-only changes nothing, cannot review, and can have no open assignment or waiting report.",
};

const invitesUrl = "/v1/orgs/{org}/invites";
const invitesKey = (org: Org) => [...keys.org(org.slug), "invites"];

function invitesQuery(org: Org) {
  return pagedQuery(invitesKey(org), (cursor) =>
    ok(api.GET(invitesUrl, { params: { path: { org: org.slug }, query: { cursor } } })),
  );
}

/** Those of the latest invites that are still open, so that the list of members does not seem to have lost them. */
export function PendingInvites({ org }: { org: Org }) {
  const pending = itemsOf(useInfiniteQuery(invitesQuery(org)).data).filter(({ status }) => status === "pending");
  if (pending.length === 0) return null;
  return (
    <p className="muted plain-text">
      Invited, and yet to join: {pending.map(({ email }) => email).join(", ")}. Once they have, add them in each
      project’s Settings.
    </p>
  );
}

export function InviteButton({ org }: { org: Org }) {
  if (!org.allowedActions.includes("createInvite")) return null;
  return (
    <Button tone="primary" icon={<Plus />} onPress={() => openDialog(<InviteDialog org={org} />)}>
      Invite someone
    </Button>
  );
}

function InviteDialog({ org }: { org: Org }) {
  const [role, setRole] = useState<OrgRole>("member");
  async function invite(values: FormValues) {
    const { email } = await ok(
      api.POST(invitesUrl, { params: { path: { org: org.slug } }, body: { email: values.text("email"), role } }),
    );
    toast(`An invite is on its way to ${email}.`);
    await refresh(invitesKey(org));
  }
  return (
    <FormDialog title={`Invite someone to ${org.name}`} submit="Send the invite" onSubmit={invite}>
      <Field label="Email" name="email" type="email" autoFocus required />
      <SelectField
        label="Role"
        name="role"
        hint={roleTexts[role]}
        choices={roleChoices(org.grantableRoles)}
        value={role}
        onChange={({ target }) => setRole(org.grantableRoles[target.selectedIndex] ?? role)}
      />
    </FormDialog>
  );
}

export function Invites({ org }: { org: Org }) {
  const path = { org: org.slug };
  const query = useInfiniteQuery(invitesQuery(org));
  const done = (message: string) => refresh(invitesKey(org)).then(() => toast(message));
  const at = (inviteId: string) => ({ params: { path: { ...path, inviteId } } });
  const resend = (id: string) =>
    ok(api.POST(`${invitesUrl}/{inviteId}/resend`, at(id))).then(() => done("The invite is sent again."));
  const revoke = (id: string) =>
    ok(api.DELETE(`${invitesUrl}/{inviteId}`, at(id))).then(() => done("The invite is revoked."));
  return (
    <Section title="Invites" description="An invite’s link works for seven days." action={<InviteButton org={org} />}>
      <PagedRows query={query} empty={<Empty title="Nobody has been invited" />}>
        {({ id, email, role, status, inviter, createdAt, allowedActions }) => (
          <li key={id} className="list-row">
            <div className="grow">
              <p className="truncate">{email}</p>
              <p className="muted small truncate">
                {roleName(role)} · by {inviter.username} · {formatAge(createdAt)}
              </p>
            </div>
            <Badge tone={status === "pending" ? "warning" : status === "accepted" ? "success" : "neutral"}>
              {capitalize(status)}
            </Badge>
            <span className="menu-slot">
              <ActionMenu
                label={`Actions for the invite to ${email}`}
                actions={[
                  allowedActions.includes("resend") && {
                    label: "Send again",
                    icon: <Send />,
                    run: () => resend(id),
                  },
                  allowedActions.includes("delete") && {
                    label: "Revoke",
                    icon: <Ban />,
                    danger: true,
                    run: () => revoke(id),
                  },
                ]}
              />
            </span>
          </li>
        )}
      </PagedRows>
    </Section>
  );
}
