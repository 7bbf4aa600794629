import { useInfiniteQuery } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import { Plus, UserRoundX } from "lucide-react";
import { keys, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { itemsOf, pagedQuery } from "@/api/paging";
import { projectPath, projectUrl } from "@/api/paths";
import type { Project, ProjectMember, ProjectPath } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { orgMembers } from "@/features/org/queries";
import { MemberRow, roleChoices, roleName } from "@/features/people/MemberRow";
import { OpenWork } from "@/features/people/OpenWork";
import { to } from "@/routes/links";
import { Badge } from "@/ui/Badge";
import { Button } from "@/ui/Button";
import { confirm, FormDialog, openDialog } from "@/ui/Dialog";
import { SelectField } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { ActionMenu } from "@/ui/Menu";
import { Section } from "@/ui/Page";
import { Picker } from "@/ui/Picker";
import { Empty, Paged } from "@/ui/states";
import { refreshProject } from "../queries";

const roles = ["manager", "lead", "contributor", "viewer"] as const;
const roleTexts = [
  "plans the project and runs all of it.",
  "creates tasks, and reviews their own.",
  "works on tasks and hands in reports.",
  "reads and comments, and can be named to review.",
];

function membersQuery(path: ProjectPath, guests: boolean) {
  return pagedQuery([...keys.project(path), "members", { guests }], (cursor) =>
    ok(api.GET(`${projectUrl}/members`, { params: { path, query: { cursor, guests, limit: 100 } } })),
  );
}

function askRole(path: ProjectPath, user: string, name: string): void {
  async function add(values: FormValues) {
    await ok(
      api.POST(`${projectUrl}/members`, { params: { path }, body: { user, role: values.oneOf("role", roles) } }),
    );
    await refresh(keys.project(path), keys.org(path.org));
  }
  openDialog(
    <FormDialog title={`Add ${name} to the project`} submit="Add" onSubmit={add}>
      <SelectField label="Role" name="role" choices={roleChoices(roles)} defaultValue="contributor" autoFocus />
      <ul className="muted">
        {roles.map((role, index) => (
          <li key={role}>
            <strong>{roleName(role)}</strong> {roleTexts[index]}
          </li>
        ))}
      </ul>
    </FormDialog>,
  );
}

export function Members({ project }: { project: Project }) {
  const path = projectPath(project);
  const members = useInfiniteQuery(membersQuery(path, false));
  const guests = useInfiniteQuery(membersQuery(path, true));
  const rows = (items: ProjectMember[]) => (
    <ul className="rows panel">
      {items.map((member) => (
        <Row key={member.user.id} project={project} member={member} />
      ))}
    </ul>
  );
  const add = project.allowedActions.includes("addMember") && (
    <Picker
      label="Find a person"
      source={orgMembers(project.org, { notInProject: project.key })}
      none="Nobody is left to add. Invite people to the organization first."
      onPick={({ id, label }) => askRole(path, id, label)}
    >
      <Button tone="primary" icon={<Plus />}>
        Add a member
      </Button>
    </Picker>
  );
  const description = (
    <>
      People first join{" "}
      <Link className="link" to={to.orgSettings} params={{ org: project.org, section: "members" }}>
        the organization
      </Link>
      . Its admins manage every project.
    </>
  );
  return (
    <>
      <Section title="Members" description={description} action={add}>
        <Paged query={members} empty={<Empty title="No members" />}>
          {rows}
        </Paged>
      </Section>
      {itemsOf(guests.data).length > 0 && (
        <Section title="Guests" description="They have no role here, and see only the tasks that they are assigned.">
          <Paged query={guests} empty={null}>
            {rows}
          </Paged>
        </Section>
      )}
    </>
  );
}

function Row({ project, member }: { project: Project; member: ProjectMember }) {
  const navigate = useNavigate();
  const { id, username } = member.user;
  const isMe = useMe().id === id;
  const path = projectPath(project);
  const params = { path: { ...path, user: id } };
  const url = `${projectUrl}/members/{user}` as const;
  const openWork = <OpenWork username={username} org={project.org} project={project} />;

  const remove = () =>
    confirm({
      title: isMe ? `Leave ${project.name}?` : `Remove ${username}?`,
      text: "Open assignments here end, and reports that wait are withdrawn.",
      details: openWork,
      submit: isMe ? "Leave" : "Remove",
      async action() {
        await ok(api.DELETE(url, { params }));
        if (isMe) await navigate({ to: "/" });
        await refreshProject(path);
      },
    });

  function setRole(role: (typeof roles)[number]) {
    const action = () => ok(api.PATCH(url, { params, body: { role } })).then(() => refreshProject(path));
    confirm({
      title: `Make ${username} a ${role}?`,
      text: `A ${role} ${roleTexts[roles.indexOf(role)]}${role === "viewer" ? " Their open assignments end, and reports that wait are withdrawn." : ""}`,
      details: role === "viewer" && openWork,
      submit: "Change role",
      tone: "primary",
      action,
    });
  }

  return (
    <MemberRow
      member={member}
      roles={member.allowedActions.includes("update") ? roles : []}
      onRole={setRole}
      badge={id === project.owner.id && <Badge>Owner</Badge>}
      menu={
        <ActionMenu
          label={`Actions for ${username}`}
          actions={[
            member.role === "guest" &&
              project.allowedActions.includes("addMember") && {
                label: "Give a role",
                icon: <Plus />,
                run: () => askRole(path, id, username),
              },
            member.allowedActions.includes("delete") && {
              label: isMe ? "Leave the project" : "Remove",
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
