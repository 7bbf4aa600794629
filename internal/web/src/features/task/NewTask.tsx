import { Link } from "@tanstack/react-router";
import { Eye, Folder, Tag, UserRound } from "lucide-react";
import { useState } from "react";
import { api, ok } from "@/api/client";
import { projectPath, projectUrl, taskPath, taskUrl } from "@/api/paths";
import type { Card, Person, Priority, Project } from "@/api/types";
import { MarkdownField } from "@/features/editor/MarkdownField";
import { projectCandidates, taskCandidates } from "@/features/people/candidates";
import { idsOf, optionsOf, personOf, togglePerson } from "@/features/people/options";
import { useDraft } from "@/lib/drafts";
import { capitalize, names, toggled } from "@/lib/text";
import { to } from "@/routes/links";
import { Button } from "@/ui/Button";
import { FormDialog } from "@/ui/Dialog";
import { Field } from "@/ui/Field";
import type { FormValues } from "@/ui/Form";
import { Picker, type Option } from "@/ui/Picker";
import { toast } from "@/ui/toasts";
import { PriorityIcon } from "./icons";
import {
  collectionIdOf,
  labelOption,
  noCollection,
  priorityOptions,
  projectCollections,
  projectLabels,
} from "./options";
import { saved } from "./queries";
import "./task.css";

export type NewTaskProps = { project: Project; parent?: Card; collection?: Option };

export function NewTaskDialog({ project, parent, ...initial }: NewTaskProps) {
  const path = projectPath(project);
  const draftName = `${project.org}/${parent?.key ?? project.key}/new`;
  const [title = "", setTitle] = useDraft(`${draftName}/title`);
  const [description = "", setDescription] = useDraft(`${draftName}/description`);
  const [reportFormat = "", setReportFormat] = useDraft(`${draftName}/reportFormat`);
  const [priority, setPriority] = useState<Priority>("medium");
  const [assignees, setAssignees] = useState<Person[]>([]);
  const [reviewers, setReviewers] = useState<Person[]>([]);
  const [labels, setLabels] = useState<string[]>([]);
  const [collection, setCollection] = useState(initial.collection ?? noCollection);

  async function create(values: FormValues) {
    const body = {
      title,
      description: description || undefined,
      reportFormat: reportFormat || undefined,
      dueDate: values.text("dueDate") || undefined,
      points: values.text("points") ? values.number("points") : undefined,
      priority,
      labels,
      assignees: idsOf(assignees),
      reviewers: idsOf(reviewers),
    };
    const task = await saved(
      parent
        ? ok(api.POST(`${taskUrl}/subtasks`, { params: { path: taskPath(parent) }, body }))
        : ok(
            api.POST(`${projectUrl}/tasks`, {
              params: { path },
              body: { ...body, collectionId: collectionIdOf(collection) ?? undefined },
            }),
          ),
    );
    setTitle(undefined);
    setDescription(undefined);
    setReportFormat(undefined);
    toast(
      <>
        Created{" "}
        <Link className="link" to={to.task} params={taskPath(task)}>
          {task.key}
        </Link>
      </>,
    );
  }

  return (
    <FormDialog
      title={parent ? `New subtask of ${parent.key}` : "New task"}
      size="wide"
      submit={parent ? "Create subtask" : "Create task"}
      onSubmit={create}
    >
      <Field
        label="Title"
        name="title"
        value={title}
        onChange={({ target }) => setTitle(target.value)}
        dir="auto"
        autoFocus
        required
      />
      <MarkdownField
        label="Description"
        placeholder="Describe the work. Markdown works here."
        value={description}
        onChange={setDescription}
      />
      <div className="row wrap new-task-pickers">
        <Picker
          label="Assignees"
          multiple
          options={optionsOf(assignees)}
          source={parent ? taskCandidates(taskPath(parent), "subtask") : projectCandidates(path, "assignee")}
          selected={idsOf(assignees)}
          onPick={(option) => setAssignees(togglePerson(assignees, personOf(option)))}
        >
          <Button icon={<UserRound />}>{names(assignees) || "Assignees"}</Button>
        </Picker>
        <Picker
          label="Reviewers"
          multiple
          options={optionsOf(reviewers)}
          source={projectCandidates(path, "reviewer")}
          selected={idsOf(reviewers)}
          onPick={(option) => setReviewers(togglePerson(reviewers, personOf(option)))}
        >
          <Button icon={<Eye />}>{names(reviewers) || "Reviewers"}</Button>
        </Picker>
        <Picker
          label="Priority"
          options={priorityOptions}
          selected={[priority]}
          onPick={({ id }) => setPriority(id as Priority)}
        >
          <Button icon={<PriorityIcon priority={priority} />}>{capitalize(priority)}</Button>
        </Picker>
        <Picker
          label="Labels"
          multiple
          creates
          options={labels.map(labelOption)}
          source={projectLabels(path)}
          selected={labels}
          onPick={({ id }) => setLabels(toggled(labels, id))}
        >
          <Button icon={<Tag />}>{labels.join(", ") || "Labels"}</Button>
        </Picker>
        {!parent && (
          <Picker
            label="Collection"
            options={[noCollection]}
            source={projectCollections(path, "open")}
            selected={[collection.id]}
            onPick={setCollection}
          >
            <Button icon={<Folder />}>{collection.label}</Button>
          </Picker>
        )}
      </div>
      <Field
        label="What to hand in"
        name="reportFormat"
        value={reportFormat}
        onChange={({ target }) => setReportFormat(target.value)}
        hint="The reviewer sees this beside the report."
        dir="auto"
      />
      <div className="form-columns">
        <Field label="Due date" name="dueDate" type="date" />
        <Field label="Points" name="points" type="number" min={0} placeholder="1" />
      </div>
    </FormDialog>
  );
}
