import { useQuery } from "@tanstack/react-query";
import { api, ok } from "@/api/client";
import { taskPath, taskUrl } from "@/api/paths";
import type { Task } from "@/api/types";
import { groupsQuery } from "@/features/org/queries";
import { Dialog, useCloseDialog } from "@/ui/Dialog";
import { SelectField } from "@/ui/Field";
import { Form, type FormValues } from "@/ui/Form";
import { Empty, Loaded } from "@/ui/states";
import { saved } from "./queries";

export function AssignGroupDialog({ task }: { task: Task }) {
  const close = useCloseDialog();
  const groups = useQuery({
    ...groupsQuery(task.org),
    select: (all) => all.filter((group) => group.active && group.members.length > 0),
  });
  const assign = (values: FormValues) =>
    saved(
      ok(
        api.POST(`${taskUrl}/assignees`, {
          params: { path: taskPath(task) },
          body: { groupId: values.text("groupId") },
        }),
      ),
    ).then(close);
  return (
    <Dialog title="Assign a group" dismissable>
      <Loaded query={groups}>
        {(active) =>
          active.length === 0 ? (
            <Empty title="You have no groups">Make one in the organization’s settings.</Empty>
          ) : (
            <Form submit="Assign" onCancel={close} onSubmit={assign}>
              <SelectField
                label="Group"
                name="groupId"
                hint="Each of its members is assigned."
                choices={active.map(({ id, name }) => ({ id, label: name }))}
              />
            </Form>
          )
        }
      </Loaded>
    </Dialog>
  );
}
