import { useInfiniteQuery } from "@tanstack/react-query";
import { Pencil, Plus, Power, RefreshCw, Trash2 } from "lucide-react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { ApiKey, BodyOf, Org } from "@/api/types";
import { roleChoices, roleName } from "@/features/people/MemberRow";
import { Badge } from "@/ui/Badge";
import { Button } from "@/ui/Button";
import { confirm, FormDialog, openDialog } from "@/ui/Dialog";
import { Field, SelectField } from "@/ui/Field";
import { ActionMenu } from "@/ui/Menu";
import { Section } from "@/ui/Page";
import { Empty, PagedRows } from "@/ui/states";
import { showSecret } from "./Secret";

const keysUrl = "/v1/orgs/{org}/api-keys";
const roles = ["admin", "member", "readonly"] as const satisfies ApiKey["role"][];

function openForm(save: (body: BodyOf<"createApiKey">) => Promise<unknown>, key?: ApiKey): void {
  openDialog(
    <FormDialog
      title={key ? "Edit the API key" : "New API key"}
      submit={key ? "Save" : "Create key"}
      onSubmit={(values) => save({ name: values.text("name"), role: values.oneOf("role", roles) })}
    >
      <Field label="Name" name="name" defaultValue={key?.name} autoFocus required />
      <SelectField
        label="Role"
        name="role"
        hint="Unless it is an admin, add it to projects as you would a person."
        choices={roleChoices(roles)}
        defaultValue={key?.role ?? "member"}
      />
    </FormDialog>,
  );
}

export function ApiKeys({ org }: { org: Org }) {
  const path = { org: org.slug };
  const query = useInfiniteQuery(
    pagedQuery([...keys.org(org.slug), "apiKeys"], (cursor) =>
      ok(api.GET(keysUrl, { params: { path, query: { cursor } } })),
    ),
  );

  async function create(body: BodyOf<"createApiKey">) {
    showSecret("API key", (await ok(api.POST(keysUrl, { params: { path }, body }))).apiKey);
    void refresh(keys.org(org.slug));
  }

  const add = org.allowedActions.includes("createApiKey") && (
    <Button tone="primary" icon={<Plus />} onPress={() => openForm(create)}>
      New key
    </Button>
  );
  return (
    <Section
      title="API keys"
      description="A key lets a program act in this organization, as a member of its own."
      action={add}
    >
      <PagedRows query={query} empty={<Empty title="No API keys yet" />}>
        {(item) => <Row key={item.id} org={org.slug} apiKey={item} />}
      </PagedRows>
    </Section>
  );
}

function Row({ org, apiKey }: { org: string; apiKey: ApiKey }) {
  const { id, name, role, active, creator, user, allowedActions } = apiKey;
  const url = `${keysUrl}/{keyId}` as const;
  const params = { path: { org, keyId: id } };
  const done = () => refresh(keys.org(org));
  const update = (body: BodyOf<"updateApiKey">) => ok(api.PATCH(url, { params, body })).then(done);
  const rotate = () =>
    confirm({
      title: `Rotate ${name}?`,
      text: "The present key stops working at once.",
      submit: "Rotate",
      action: () => ok(api.POST(`${url}/rotate`, { params })).then((rotated) => showSecret("API key", rotated.apiKey)),
    });
  const remove = () =>
    confirm({
      title: `Delete ${name}?`,
      text: "Programs that use it lose access at once.",
      submit: "Delete",
      action: () => ok(api.DELETE(url, { params })).then(done),
    });
  return (
    <li className="list-row">
      <div className="grow">
        <p className="row">
          <strong className="truncate">{name}</strong> {!active && <Badge>Off</Badge>}
        </p>
        <p className="muted small truncate">
          {roleName(role)} · acts as {user.username} · by {creator.username}
        </p>
      </div>
      <ActionMenu
        label={`Actions for ${name}`}
        actions={[
          allowedActions.includes("update") && { label: "Edit", icon: <Pencil />, run: () => openForm(update, apiKey) },
          allowedActions.includes("update") && {
            label: active ? "Turn off" : "Turn on",
            icon: <Power />,
            run: () => update({ active: !active }),
          },
          allowedActions.includes("rotate") && { label: "Rotate", icon: <RefreshCw />, run: rotate },
          allowedActions.includes("delete") && { label: "Delete", icon: <Trash2 />, danger: true, run: remove },
        ]}
      />
    </li>
  );
}
