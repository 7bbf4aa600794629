import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { UserRoundX } from "lucide-react";
import { useState } from "react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Member, Org, OrgRole } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { MemberRow } from "@/features/people/MemberRow";
import { OpenWork } from "@/features/people/OpenWork";
import { useDebounced } from "@/lib/hooks";
import { Badge } from "@/ui/Badge";
import { confirm } from "@/ui/Dialog";
import { ActionMenu } from "@/ui/Menu";
import { Section } from "@/ui/Page";
import { Empty, Paged } from "@/ui/states";
import { InviteButton, PendingInvites, roleTexts } from "./Invites";

export function Members({ org }: { org: Org }) {
  const [text, setText] = useState("");
  const q = useDebounced(text.trim()) || undefined;
  const query = useInfiniteQuery({
    ...pagedQuery([...keys.org(org.slug), "members", q], (cursor) =>
      ok(api.GET("/v1/orgs/{org}/members", { params: { path: { org: org.slug }, query: { cursor, q } } })),
    ),
    placeholderData: keepPreviousData,
  });
  return (
    <Section
      title="Members"
      description="Each project chooses its own members from these."
      action={<InviteButton org={org} />}
    >
      <input
        className="input"
        type="search"
        aria-label="Find a member"
        placeholder="Find a member"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Paged query={query} empty={<Empty title="Nobody matches" />}>
        {(members) => (
          <ul className="rows panel">
            {members.map((member) => (
              <Row key={member.user.id} org={org} member={member} />
            ))}
          </ul>
        )}
      </Paged>
      {org.allowedActions.includes("createInvite") && <PendingInvites org={org} />}
    </Section>
  );
}

function Row({ org, member }: { org: Org; member: Member }) {
  const { id, username } = member.user;
  const isMe = useMe().id === id;
  const url = "/v1/orgs/{org}/members/{user}";
  const params = { path: { org: org.slug, user: id } };
  const done = () => refresh(keys.org(org.slug), keys.orgs);
  const openWork = <OpenWork username={username} org={org.slug} />;

  const setRole = (role: OrgRole) =>
    confirm({
      title: `Change the role of ${username}?`,
      text: roleTexts[role],
      details: role === "readonly" && openWork,
      submit: "Change role",
      tone: "primary",
      action: () => ok(api.PATCH(url, { params, body: { role } })).then(done),
    });
  const remove = () =>
    confirm({
      title: `Remove ${username}?`,
      text: "They lose every project and their open assignments, and their reports that wait are withdrawn. Adding them again brings none of that back.",
      details: openWork,
      submit: "Remove",
      action: () => ok(api.DELETE(url, { params })).then(done),
    });

  return (
    <MemberRow
      member={member}
      // A key's role is set with the key.
      roles={member.allowedActions.includes("update") && !member.service ? org.grantableRoles : []}
      onRole={setRole}
      badge={member.service && <Badge>API key</Badge>}
      // Leaving is among the general settings.
      menu={
        <ActionMenu
          label={`Actions for ${username}`}
          actions={[
            !isMe &&
              member.allowedActions.includes("delete") && {
                label: "Remove",
                icon: <UserRoundX />,
                danger: true,
                run: remove,
              },
          ]}
        />
      }
    />
  );
}
