import { useNavigate } from "@tanstack/react-router";
import { keys, queryClient, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { useEdit } from "@/api/edits";
import type { Org } from "@/api/types";
import { useMe } from "@/features/account/queries";
import { Button } from "@/ui/Button";
import { confirm } from "@/ui/Dialog";
import { Field, SelectField } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { Section } from "@/ui/Page";
import { SettingRow, SettingsForm } from "@/ui/SettingsLayout";
import { toast } from "@/ui/toasts";

const creators = [
  { id: "members", label: "Every member" },
  { id: "admins", label: "Only admins" },
];

export function General({ org }: { org: Org }) {
  const navigate = useNavigate();
  const me = useMe();
  const path = { org: org.slug };
  const save = useEdit(org, () => ok(api.GET("/v1/orgs/{org}", { params: { path } })));
  const [canLeave, canDelete] = [org.allowedActions.includes("leave"), org.allowedActions.includes("delete")];

  async function submit(values: FormValues) {
    const fields = {
      name: values.text("name"),
      projectCreation: values.oneOf("projectCreation", ["members", "admins"]) ?? org.projectCreation,
    };
    await save(fields, (body, header) => ok(api.PATCH("/v1/orgs/{org}", { params: { path, header }, body })));
    await refresh(keys.org(org.slug), keys.orgs);
  }

  async function goHome() {
    await navigate({ to: "/" });
    queryClient.removeQueries({ queryKey: keys.org(org.slug) });
    await refresh(keys.orgs, keys.projects, keys.me, keys.myTasks, keys.reviews);
  }

  const leave = () =>
    confirm({
      title: `Leave ${org.name}?`,
      text: "You lose its projects and your open assignments. Joining again brings none of them back.",
      submit: "Leave",
      action: () =>
        ok(api.DELETE("/v1/orgs/{org}/members/{user}", { params: { path: { ...path, user: me.id } } })).then(goHome),
    });
  const remove = () =>
    confirm({
      title: `Delete ${org.name}?`,
      text: "Everyone loses it at once, with all its projects. An owner can restore it in their settings for 30 days.",
      submit: "Delete organization",
      action: () =>
        ok(api.DELETE("/v1/orgs/{org}", { params: { path } }))
          .then(() => toast("The organization is deleted. Restore it in your settings, within 30 days."))
          .then(goHome),
    });

  return (
    <>
      <Section title="General">
        <SettingsForm editable={org.allowedActions.includes("update")} onSubmit={submit}>
          <Field label="Name" name="name" dir="auto" defaultValue={org.name} required />
          <SelectField
            label="Who creates projects"
            name="projectCreation"
            choices={creators}
            defaultValue={org.projectCreation}
          />
        </SettingsForm>
      </Section>
      {(canLeave || canDelete) && (
        <ul className="rows panel">
          {canLeave && (
            <SettingRow title="Leave" text="Your work stays, under your username.">
              <Button onPress={leave}>Leave organization</Button>
            </SettingRow>
          )}
          {canDelete && (
            <SettingRow title="Delete" text="It can be restored for 30 days.">
              <Button onPress={remove}>Delete organization</Button>
            </SettingRow>
          )}
        </ul>
      )}
    </>
  );
}
