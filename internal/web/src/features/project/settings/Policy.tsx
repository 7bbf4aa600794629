import { api, ok } from "@/api/client";
import { useEdit } from "@/api/edits";
import { projectPath, projectUrl } from "@/api/paths";
import type { Project } from "@/api/types";
import { count } from "@/lib/text";
import { Checkbox, Field, SelectField } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { Section } from "@/ui/Page";
import { SettingsForm } from "@/ui/SettingsLayout";
import { refreshProject } from "../queries";

const policyOf = ({ reviewPolicy, version }: Project) => ({ ...reviewPolicy, version });

export function Policy({ project }: { project: Project }) {
  const path = projectPath(project);
  const policy = policyOf(project);
  const save = useEdit(policy, () => ok(api.GET(projectUrl, { params: { path } })).then(policyOf));

  async function submit(values: FormValues) {
    const fields = {
      approvals: values.number("approvals"),
      everyTask: values.checked("everyTask"),
      remindAfterDays: values.number("remindAfterDays"),
    };
    await save(fields, (reviewPolicy, header) =>
      ok(api.PATCH(projectUrl, { params: { path, header }, body: { reviewPolicy } })),
    );
    await refreshProject(path);
  }

  return (
    <Section title="Review policy" description="What it takes to sign a task off.">
      <SettingsForm editable={project.allowedActions.includes("updateReviewPolicy")} onSubmit={submit}>
        <SelectField
          label="Approvals for a report"
          name="approvals"
          hint="A report keeps the number that it was handed in under."
          choices={[1, 2, 3].map((amount) => ({
            id: String(amount),
            label: count(amount, "person", "different people"),
          }))}
          defaultValue={policy.approvals}
        />
        <Field
          label="Days until a reminder"
          name="remindAfterDays"
          type="number"
          min={0}
          hint="Reviewers are reminded of a report that waits this long, and the project’s owner after twice as long. 0 turns it off."
          defaultValue={policy.remindAfterDays}
          required
        />
        <Checkbox
          label="Review every task"
          name="everyTask"
          hint="No task is done without an approval, a waiver or a cancellation."
          defaultChecked={policy.everyTask}
        />
      </SettingsForm>
    </Section>
  );
}
