import { useQuery } from "@tanstack/react-query";
import { keys, notKept, queryClient } from "@/api/cache";
import { api, ok } from "@/api/client";
import type { Notification } from "@/api/types";
import { Checkbox } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { Section } from "@/ui/Page";
import { SettingsForm } from "@/ui/SettingsLayout";
import { Loaded } from "@/ui/states";
import { useMe } from "./queries";

const kinds: { name: Notification["kind"]; label: string; hint: string }[] = [
  { name: "review", label: "Reviews", hint: "A report waits on you, or yours was decided." },
  { name: "mention", label: "Mentions", hint: "Someone names you in a comment." },
  { name: "assignment", label: "Assignments", hint: "You are put on a task, or taken off one." },
  { name: "comment", label: "Comments", hint: "Someone writes on your task or report." },
  { name: "task", label: "Changes to tasks", hint: "One of your tasks is edited, completed or reopened." },
  { name: "reminder", label: "Reminders", hint: "Something of yours is due soon, or overdue." },
  { name: "membership", label: "Membership", hint: "Your role in an organization or a project changes." },
];

const queryKey = [...keys.me, "mail"];

async function save(values: FormValues): Promise<void> {
  const body = Object.fromEntries(kinds.map(({ name }) => [name, values.checked(name)]));
  queryClient.setQueryData(queryKey, await ok(api.PATCH("/v1/me/notification-settings", { body })));
}

export function MailSettings() {
  const me = useMe();
  const query = useQuery({ queryKey, queryFn: () => ok(api.GET("/v1/me/notification-settings")), ...notKept });
  return (
    <Section
      title="Mail"
      description={`What is also sent to ${me.email ?? "you"}. Your inbox in Signoff gets all of it.`}
    >
      <Loaded query={query}>
        {(settings) => (
          <SettingsForm onSubmit={save}>
            {kinds.map((kind) => (
              <Checkbox key={kind.name} {...kind} defaultChecked={settings[kind.name]} />
            ))}
          </SettingsForm>
        )}
      </Loaded>
    </Section>
  );
}
