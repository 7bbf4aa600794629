import { Stamp, UserRound, UserRoundCog } from "lucide-react";
import { api, ok } from "@/api/client";
import { taskPath, taskUrl } from "@/api/paths";
import type { Card, Person } from "@/api/types";
import { projectCandidates, taskCandidates } from "@/features/people/candidates";
import { idsOf, optionsOf } from "@/features/people/options";
import { count } from "@/lib/text";
import { Button } from "@/ui/Button";
import { confirm } from "@/ui/Dialog";
import { Picker, type Option } from "@/ui/Picker";
import type { Bulk } from "./useBulk";

/** Those whom all of the tasks have. They are ticked, and picking one takes them off. */
function shared(cards: Card[], role: "assignees" | "reviewers"): Person[] {
  return cards[0]?.[role].filter(({ id }) => cards.every((card) => idsOf(card[role]).includes(id))) ?? [];
}

/** Sets who works on the selected tasks, who reviews them and who owns them. */
export function BulkPeople({ bulk: { path, cards, can, apply, writeEach } }: { bulk: Bulk }) {
  const assignees = shared(cards, "assignees");
  const reviewers = shared(cards, "reviewers");
  // Whoever may own one task may own any, but a task's candidates leave out its own owner.
  const sample = cards.find(({ allowedActions }) => allowedActions.includes("transfer"));
  const ownersDiffer = cards.some(({ owner }) => owner.id !== sample?.owner.id);

  const transfer = ({ id, label }: Option) =>
    confirm({
      title: `Give ${count(cards.length, "task")} to ${label}?`,
      text: "They run these and their subtasks from then on.",
      submit: "Transfer",
      action: () =>
        writeEach(cards, (card) =>
          ok(api.POST(`${taskUrl}/transfer`, { params: { path: taskPath(card) }, body: { user: id } })),
        ),
    });

  return (
    <>
      {can("assign", "unassign") && (
        <Picker
          label="Assign"
          options={optionsOf(assignees)}
          source={projectCandidates(path, "assignee")}
          selected={idsOf(assignees)}
          onPick={({ id }) => apply(idsOf(assignees).includes(id) ? { unassign: [id] } : { assign: [id] })}
        >
          <Button tone="quiet" icon={<UserRound />}>
            Assign
          </Button>
        </Picker>
      )}
      {sample && (
        <>
          <Picker
            label="Reviewers"
            options={optionsOf(reviewers)}
            source={projectCandidates(path, "reviewer")}
            selected={idsOf(reviewers)}
            onPick={({ id }) =>
              apply(idsOf(reviewers).includes(id) ? { removeReviewers: [id] } : { addReviewers: [id] })
            }
          >
            <Button tone="quiet" icon={<Stamp />}>
              Reviewers
            </Button>
          </Picker>
          <Picker
            label="Give to"
            options={ownersDiffer ? optionsOf([sample.owner]) : []}
            source={taskCandidates(taskPath(sample), "owner")}
            onPick={transfer}
          >
            <Button tone="quiet" icon={<UserRoundCog />}>
              Owner
            </Button>
          </Picker>
        </>
      )}
    </>
  );
}
