// What each message from the socket makes the app read again.
import type { QueryKey } from "@tanstack/react-query";
import { keys, listLagMs, queryClient, refreshAfter } from "@/api/cache";
import type { ApiEvent, Notification, ProjectPath, SocketMessage } from "@/api/types";
import { mayLag } from "@/features/task/queries";
import { forgetCards, putCards, removeCards } from "./cards";
import { followCard } from "./details";

/** One change brings several messages, which share a read if they come within this time. */
const burstMs = 120;

function refreshSoon(...queryKeys: QueryKey[]): void {
  for (const queryKey of queryKeys) {
    refreshAfter(burstMs, queryKey);
    refreshAfter(listLagMs, queryKey);
  }
}

export function readProjectAgain(path: ProjectPath): void {
  forgetCards();
  void queryClient.invalidateQueries({ queryKey: keys.project(path) });
}

export function handleMessage(message: SocketMessage, path: ProjectPath | undefined): void {
  const { type, card, number, asOf, event, notification } = message;
  if (notification) handleNotification(notification);
  if (!path) return;
  if (event) handleEvent(event, path);
  if (type === "cards_expired") {
    readProjectAgain(path);
    // This is all that someone hears who has been removed from the organization.
    for (const key of [keys.orgs, keys.projects, keys.reviews]) refreshAfter(listLagMs, key);
  }
  if (card) putCards([card], asOf);
  if (type === "card_removed" && number) removeCards(path, [number], asOf);

  const changed = card?.number ?? number;
  if (!changed) return;
  if (card) setTimeout(() => void followCard(card), burstMs);
  else refreshAfter(burstMs, keys.task({ ...path, number: changed }));
  if (card?.parentNumber) refreshAfter(burstMs, keys.task({ ...path, number: card.parentNumber }));
  // The card shows at once. Only the server knows the totals, and what a filter now matches.
  refreshAfter(listLagMs, keys.cards(path));
  refreshAfter(listLagMs, keys.plan(path));
}

function handleNotification({ kind, type, org, project }: Notification): void {
  refreshSoon(keys.inbox);
  if (type === "import.finished" && project) refreshSoon(keys.project({ org, project }), keys.projects);
  if (kind === "review") refreshSoon(keys.reviews);
  if (kind === "membership") refreshSoon(keys.orgs, keys.projects, keys.allOrgs, keys.allProjects);
  if (kind === "assignment") refreshSoon(keys.projects);
  if (kind !== "comment" && kind !== "mention") refreshSoon(keys.myTasks);
}

function handleEvent({ type, data }: ApiEvent, path: ProjectPath): void {
  if (data.task) {
    const key = keys.task({ ...path, number: data.task.number });
    // A change to the task itself also comes as a card, which tells whether its detail is behind.
    refreshAfter(burstMs, key, type.startsWith("task.") ? mayLag : undefined);
    refreshAfter(listLagMs, key, mayLag);
  }
  if (type.startsWith("report.")) refreshSoon(keys.reviews);
  if (type.startsWith("phase.") || type.startsWith("collection.")) refreshSoon(keys.plan(path));
  if (type.startsWith("project.")) refreshSoon(keys.project(path), keys.projects);
  // Imported tasks have no events of their own.
  if (type === "import.finished") refreshSoon(keys.project(path), keys.projects, keys.myTasks);
}
