import { useInfiniteQuery } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, ok } from "@/api/client";
import { pagedQuery } from "@/api/paging";
import type { Task } from "@/api/types";
import { TaskRow } from "@/features/task/TaskRow";
import { addDays, today } from "@/lib/dates";
import { Section } from "@/ui/Page";
import { Empty, Paged } from "@/ui/states";

const myTasksQuery = pagedQuery(keys.myTasks, (cursor) =>
  ok(api.GET("/v1/me/tasks", { params: { query: { cursor, open: true, running: true, limit: 30 } } })),
);

function groupOf({ dueDate }: Task): string {
  if (!dueDate) return "No due date";
  if (dueDate < today()) return "Overdue";
  if (dueDate === today()) return "Today";
  return dueDate <= addDays(today(), 7) ? "Next 7 days" : "Later";
}

export function MyTasks() {
  return (
    <Section title="Your tasks">
      <div className="panel my-tasks">
        <Paged
          query={useInfiniteQuery(myTasksQuery)}
          empty={<Empty title="No open tasks">Tasks that are assigned to you show up here.</Empty>}
        >
          {(tasks) =>
            [...new Set(tasks.map(groupOf))].map((group) => (
              <div key={group}>
                <h3>{group}</h3>
                <ul className="rows">
                  {tasks
                    .filter((task) => groupOf(task) === group)
                    .map((task) => (
                      <TaskRow key={task.org + task.key} withParent card={task} />
                    ))}
                </ul>
              </div>
            ))
          }
        </Paged>
      </div>
    </Section>
  );
}
