import { useQuery } from "@tanstack/react-query";
import { LogOut, Pencil, Plus, Power, Trash2, UsersRound } from "lucide-react";
import { refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import type { BodyOf, Group, Org } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { idsOf, optionsOf } from "@/features/people/options";
import { names } from "@/lib/text";
import { Badge } from "@/ui/Badge";
import { Button } from "@/ui/Button";
import { confirm, FormDialog, openDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import { ActionMenu } from "@/ui/Menu";
import { Section } from "@/ui/Page";
import { Picker } from "@/ui/Picker";
import { Empty, Loaded } from "@/ui/states";
import { groupsQuery, orgMembers } from "../queries";

const groupsUrl = "/v1/orgs/{org}/groups";

function askName(title: string, submit: string, name: string, save: (name: string) => Promise<unknown>): void {
  openDialog(
    <FormDialog title={title} submit={submit} onSubmit={(values) => save(values.text("name"))}>
      <Field label="Name" name="name" dir="auto" defaultValue={name} autoFocus required />
    </FormDialog>,
  );
}

export function Groups({ org }: { org: Org }) {
  const options = groupsQuery(org.slug);
  const create = (name: string) =>
    ok(api.POST(groupsUrl, { params: { path: { org: org.slug } }, body: { name } })).then(() =>
      refresh(options.queryKey),
    );
  const add = org.allowedActions.includes("createGroup") && (
    <Button tone="primary" icon={<Plus />} onPress={() => askName("New group", "Create group", "", create)}>
      New group
    </Button>
  );
  return (
    <Section title="Groups" description="A group is assigned to a task in one step. It gives no rights." action={add}>
      <div className="panel">
        <Loaded query={useQuery(options)}>
          {(groups) =>
            groups.length === 0 ? (
              <Empty title="No groups yet" />
            ) : (
              <ul className="rows">
                {groups.map((group) => (
                  <Row key={group.id} org={org.slug} group={group} />
                ))}
              </ul>
            )
          }
        </Loaded>
      </div>
    </Section>
  );
}

function Row({ org, group }: { org: string; group: Group }) {
  const me = useMe();
  const url = `${groupsUrl}/{groupId}` as const;
  const path = { org, groupId: group.id };
  const can = (action: Group["allowedActions"][number]) => group.allowedActions.includes(action);
  const done = () => refresh(groupsQuery(org).queryKey);
  const update = (body: BodyOf<"updateGroup">) => ok(api.PATCH(url, { params: { path }, body })).then(done);
  const addMember = (user: string) =>
    ok(api.POST(`${url}/members`, { params: { path }, body: { members: [user] } })).then(done);
  const removeMember = (user: string) =>
    ok(api.DELETE(`${url}/members/{user}`, { params: { path: { ...path, user } } })).then(done);
  const remove = () =>
    confirm({
      title: `Delete ${group.name}?`,
      text: "Its members keep their assignments.",
      submit: "Delete",
      action: () => ok(api.DELETE(url, { params: { path } })).then(done),
    });
  const members = idsOf(group.members);
  return (
    <li className="list-row">
      <div className="grow">
        <p className="row">
          <strong className="truncate">{group.name}</strong> {!group.active && <Badge>Inactive</Badge>}
        </p>
        <p className="muted small">{names(group.members) || "No members"}</p>
      </div>
      {(can("addMember") || can("removeMember")) && (
        <Picker
          label="Find a person"
          multiple
          options={optionsOf(group.members)}
          source={can("addMember") ? orgMembers(org) : undefined}
          selected={members}
          onPick={({ id }) => (members.includes(id) ? removeMember(id) : addMember(id))}
        >
          <Button icon={<UsersRound />} aria-label={`Members of ${group.name}`}>
            Members
          </Button>
        </Picker>
      )}
      <ActionMenu
        label={`Actions for ${group.name}`}
        actions={[
          can("update") && {
            label: "Rename",
            icon: <Pencil />,
            run: () => askName("Rename the group", "Save", group.name, (name) => update({ name })),
          },
          can("update") && {
            label: group.active ? "Deactivate" : "Activate",
            icon: <Power />,
            run: () => update({ active: !group.active }),
          },
          can("leave") && { label: "Leave", icon: <LogOut />, run: () => removeMember(me.id) },
          can("delete") && { label: "Delete", icon: <Trash2 />, danger: true, run: remove },
        ]}
      />
    </li>
  );
}
