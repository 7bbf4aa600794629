import { Folder } from "lucide-react";
import { api, ok } from "@/api/client";
import { projectPath, taskPath, taskUrl } from "@/api/paths";
import type { BodyOf, Person, Priority, Task } from "@/api/types";
import { taskCandidates } from "@/features/people/candidates";
import { idsOf, optionsOf, personOf, togglePerson } from "@/features/people/options";
import { formatDay } from "@/lib/dates";
import { capitalize, toggled, withOrWithout } from "@/lib/text";
import { PersonName } from "@/ui/Avatar";
import { confirm } from "@/ui/Dialog";
import type { Option } from "@/ui/Picker";
import { DueDate, Labels } from "./chips";
import { edit, patch, patchLatest, useEdited } from "./edit";
import { PriorityIcon, StatusIcon } from "./icons";
import {
  collectionIdOf,
  columnOptions,
  labelOption,
  noCollection,
  priorityOptions,
  projectCollections,
  projectLabels,
} from "./options";
import { PickedProperty, TypedProperty } from "./Property";
import { moveOrAsk } from "./reopening";
import type { TaskProps } from "./TaskFrame";

const people = (list: Person[]) =>
  list.length > 0 && list.map((person) => <PersonName key={person.id} person={person} />);

export function Properties({ project, detail: stored }: TaskProps) {
  const { task, allowedColumns, assignees, collection, phase } = useEdited(stored);
  const params = { path: taskPath(task) };
  const { columns } = project.workflow;
  const can = (action: Task["allowedActions"][number]) => task.allowedActions.includes(action);
  const canEdit = (field: Task["editableFields"][number]) => task.editableFields.includes(field);
  const set = (fields: BodyOf<"updateTask"> & Partial<Task>) => edit({ task, fields }, () => patch(task, fields));

  function move({ id: columnId }: Option) {
    const status = columns.find(({ id }) => id === columnId)?.status;
    if (!status || columnId === task.columnId) return undefined;
    const write = () => ok(api.PATCH(`${taskUrl}/status`, { params, body: { columnId } }));
    return moveOrAsk([task], status, () => edit({ task, fields: { columnId, status } }, write));
  }

  function toggleAssignee(option: Option) {
    const user = option.id;
    const change = { task, fields: { assignees: togglePerson(task.assignees, personOf(option)) } };
    if (!idsOf(task.assignees).includes(user))
      return edit(change, () => ok(api.POST(`${taskUrl}/assignees`, { params, body: { users: [user] } })));
    const action = () =>
      edit(change, () => ok(api.DELETE(`${taskUrl}/assignees/{user}`, { params: { path: { ...params.path, user } } })));
    if (assignees.find((row) => row.user.id === user)?.review !== "pending") return action();
    return confirm({
      title: `Unassign ${option.label}?`,
      text: "Their report, which waits for review, is withdrawn.",
      submit: "Unassign",
      action,
    });
  }

  function toggleReviewer(option: Option) {
    const reviewers = togglePerson(task.reviewers, personOf(option));
    const adds = reviewers.length > task.reviewers.length;
    return edit({ task, fields: { reviewers } }, () =>
      patchLatest(task, (now) => ({ reviewers: withOrWithout(idsOf(now.reviewers), option.id, adds) })),
    );
  }

  function toggleLabel({ id }: Option) {
    const adds = !task.labels.includes(id);
    return edit({ task, fields: { labels: toggled(task.labels, id) } }, () =>
      patchLatest(task, (now) => ({ labels: withOrWithout(now.labels, id, adds) })),
    );
  }

  function transfer(option: Option) {
    const action = () =>
      edit({ task, fields: { owner: personOf(option) } }, () =>
        ok(api.POST(`${taskUrl}/transfer`, { params, body: { user: option.id } })),
      );
    confirm({
      title: `Give ${task.key} to ${option.label}?`,
      text: "They run it and its subtasks from then on.",
      submit: "Transfer",
      action,
    });
  }

  function moveTo(option: Option) {
    const collectionId = collectionIdOf(option);
    const detail = { collection: collectionId ? { id: collectionId, name: option.label } : null, phase: null };
    return edit({ task, fields: { collectionId }, detail }, () => patch(task, { collectionId }));
  }

  return (
    <dl className="properties">
      <PickedProperty
        name="Status"
        editable={allowedColumns.length > 0}
        options={columnOptions(columns.filter(({ id }) => id === task.columnId || allowedColumns.includes(id)))}
        selected={[task.columnId]}
        onPick={move}
      >
        <StatusIcon status={task.status} cancelled={task.signOff?.outcome === "cancelled"} />
        {columns.find(({ id }) => id === task.columnId)?.name}
      </PickedProperty>
      <PickedProperty
        name="Priority"
        editable={canEdit("priority")}
        options={priorityOptions}
        selected={[task.priority]}
        onPick={({ id }) => set({ priority: id as Priority })}
      >
        <PriorityIcon priority={task.priority} /> {capitalize(task.priority)}
      </PickedProperty>
      <PickedProperty
        name="Assignees"
        editable={can("assign") || can("unassign")}
        multiple
        options={optionsOf(task.assignees)}
        source={can("assign") ? taskCandidates(params.path, "task") : undefined}
        selected={idsOf(task.assignees)}
        onPick={toggleAssignee}
      >
        {people(task.assignees)}
      </PickedProperty>
      <PickedProperty
        name="Reviewers"
        editable={canEdit("reviewers")}
        multiple
        options={optionsOf(task.reviewers)}
        source={taskCandidates(params.path, "reviewer")}
        selected={idsOf(task.reviewers)}
        onPick={toggleReviewer}
      >
        {people(task.reviewers)}
      </PickedProperty>
      <PickedProperty
        name="Owner"
        editable={can("transfer")}
        source={taskCandidates(params.path, "owner")}
        onPick={transfer}
      >
        <PersonName person={task.owner} />
      </PickedProperty>
      <TypedProperty
        name="Start date"
        editable={canEdit("startDate")}
        type="date"
        value={task.startDate ?? ""}
        onSave={(day) => set({ startDate: day || null })}
      >
        {task.startDate && formatDay(task.startDate)}
      </TypedProperty>
      <TypedProperty
        name="Due date"
        editable={canEdit("dueDate")}
        type="date"
        value={task.dueDate ?? ""}
        onSave={(day) => set({ dueDate: day || null })}
      >
        {task.dueDate && <DueDate card={task} timeZone={project.timezone} />}
      </TypedProperty>
      <TypedProperty
        name="Points"
        editable={canEdit("points")}
        type="number"
        value={String(task.points)}
        onSave={(points) => set({ points: Number(points) })}
      >
        {task.points > 0 && task.points}
      </TypedProperty>
      <PickedProperty
        name="Labels"
        editable={canEdit("labels")}
        multiple
        creates
        options={task.labels.map(labelOption)}
        source={projectLabels(projectPath(project))}
        selected={task.labels}
        onPick={toggleLabel}
      >
        {task.labels.length > 0 && <Labels labels={task.labels} />}
      </PickedProperty>
      <PickedProperty
        name="Collection"
        editable={canEdit("collectionId")}
        options={[noCollection]}
        source={projectCollections(projectPath(project), "open")}
        selected={[task.collectionId ?? noCollection.id]}
        onPick={moveTo}
      >
        {collection && (
          <span className="row" title={phase?.name}>
            <Folder className="muted" /> <span className="truncate">{collection.name}</span>
          </span>
        )}
      </PickedProperty>
    </dl>
  );
}
