import { Link, useNavigate } from "@tanstack/react-router";
import { keys, queryClient, refresh } from "@/api/cache";
import { api, ok } from "@/api/client";
import { projectPath, projectUrl } from "@/api/paths";
import type { Project } from "@/api/types";
import { projectCandidates } from "@/features/people/candidates";
import { capitalize, words } from "@/lib/text";
import { to } from "@/routes/links";
import { ActionButton, Button } from "@/ui/Button";
import { confirm } from "@/ui/Dialog";
import { Section } from "@/ui/Page";
import { Picker, type Option } from "@/ui/Picker";
import { SettingRow } from "@/ui/SettingsLayout";
import { toast } from "@/ui/toasts";
import { refreshProject, takeStep, type Step } from "../queries";

const steps: [Step, string][] = [
  ["start", "Work can be handed in and signed off from then on."],
  ["pause", "No work changes until it is resumed."],
  ["resume", "Work goes on where it stopped."],
  ["complete", "Every phase and task is done."],
  ["close", "End it with work left open."],
  ["reopen", "Work can be changed again."],
  ["archive", "Put it out of sight, and make all of it read-only."],
  ["unarchive", "Bring it back among the current projects. Only then can it be changed or deleted."],
];

export function Lifecycle({ project }: { project: Project }) {
  const navigate = useNavigate();
  const path = projectPath(project);
  const can = (action: Project["allowedActions"][number]) => project.allowedActions.includes(action);

  function take(step: Step, text: string) {
    const action = () => takeStep(project, step);
    if (step !== "close" && step !== "archive") return action();
    return confirm({
      title: `${capitalize(step)} ${project.name}?`,
      text,
      submit: capitalize(step),
      tone: "primary",
      action,
    });
  }

  const transfer = ({ id, label }: Option) =>
    confirm({
      title: `Give ${project.name} to ${label}?`,
      text: `They become a manager, and ${project.owner.username} stays one.`,
      submit: "Transfer",
      action: () =>
        ok(api.POST(`${projectUrl}/transfer`, { params: { path }, body: { user: id } })).then(() =>
          refreshProject(path),
        ),
    });
  const remove = () =>
    confirm({
      title: `Delete ${project.name}?`,
      text: "Everyone loses it at once, with all its tasks. It can be restored for 30 days, and is then erased.",
      submit: "Delete project",
      async action() {
        await ok(api.DELETE(projectUrl, { params: { path, query: { force: true } } }));
        toast("The project is deleted. Restore it under Deleted, within 30 days.");
        await navigate({ to: to.org, params: path });
        queryClient.removeQueries({ queryKey: keys.project(path) });
        await refresh(keys.projects);
      },
    });

  return (
    <Section
      title="Lifecycle"
      description={`This project is ${words(project.status)}${project.archived ? ", and archived" : ""}.`}
    >
      <ul className="rows panel">
        {steps
          .filter(([step]) => can(step))
          .map(([step, text]) => (
            <SettingRow key={step} title={capitalize(step)} text={text}>
              <ActionButton action={async () => take(step, text)}>{capitalize(step)} project</ActionButton>
            </SettingRow>
          ))}
        {project.status !== "planned" && can("close") && !can("complete") && (
          <SettingRow title="Complete" text="First every task must be done, and every phase completed in the plan.">
            <Link className="button plain" to={to.list} params={path} search={{ open: true }}>
              See open tasks
            </Link>
          </SettingRow>
        )}
        <SettingRow title="Owner" text={project.owner.username}>
          {can("transfer") && (
            <Picker label="New owner" source={projectCandidates(path, "owner")} onPick={transfer}>
              <Button>Transfer</Button>
            </Picker>
          )}
        </SettingRow>
        {can("delete") && (
          <SettingRow title="Delete" text="It can be restored for 30 days.">
            <Button onPress={remove}>Delete project</Button>
          </SettingRow>
        )}
      </ul>
    </Section>
  );
}
