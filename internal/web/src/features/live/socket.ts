// The app's one socket. It brings the user's notices, and the changes of the project that was opened last.

import { useEffect } from "react";
import { keys, queryClient, refresh, refreshAfter } from "@/api/cache";
import { api, ok } from "@/api/client";
import { hasStatus } from "@/api/errors";
import { projectUrl } from "@/api/paths";
import type { ProjectPath, SocketMessage } from "@/api/types";
import { createStore } from "@/lib/store";
import { forgetCards, putCards, removeCards } from "./cards";
import { handleMessage, readProjectAgain } from "./messages";

// Well within the ten minutes after which API Gateway closes an idle socket.
const pingMs = 4 * 60_000;
const gapCheckMs = 15_000;
const longestWaitMs = 30_000;

/** True while the API cannot be reached. A socket that is merely blocked does not count. */
export const connectionLost = createStore(false);

let watched: ProjectPath | undefined;
let cursor: string | undefined;
let failures = 0;
let current: AbortController | undefined;

/** Holds the socket open until the returned function is called. */
export function keepConnected(): () => void {
  const listeners = new AbortController();
  addEventListener("online", () => connectAfter(0), listeners);
  addEventListener("offline", () => retry(), listeners);
  connectAfter(0);
  return () => {
    listeners.abort();
    current?.abort();
  };
}

/** Keeps what is shown of a project current. */
export function useLiveProject(path: ProjectPath): void {
  useEffect(() => {
    if (watched?.org === path.org && watched.project === path.project) return;
    if (watched) queryClient.removeQueries({ queryKey: keys.cards(watched), type: "inactive" });
    forgetCards();
    [watched, cursor, failures] = [path, undefined, 0];
    connectAfter(0);
  }, [path]);
}

/** Ends the connection, or the wait for one, that there is. */
function connectAfter(delayMs: number): void {
  current?.abort();
  const { signal } = (current = new AbortController());
  setTimeout(() => !signal.aborted && connect(signal).catch((error) => signal.aborted || fail(error)), delayMs);
}

function retry(): void {
  connectAfter(Math.min(longestWaitMs, 500 * 2 ** failures++) * (0.5 + Math.random() / 2));
}

function fail(error: unknown): void {
  connectionLost.set(hasStatus(error, 0));
  // The user has no part in the project, but their notices still matter.
  if (hasStatus(error, 403, 404, 422)) watched = undefined;
  retry();
}

async function connect(signal: AbortSignal): Promise<void> {
  const path = watched;
  const ticket = await ok(api.POST("/v1/realtime/tickets", { body: path ? { ...path, cards: true } : {} }));
  if (signal.aborted) return;
  connectionLost.set(false);
  // Whatever happened since the last connection is missed, so each retry reads again.
  if (failures > 0) void queryClient.invalidateQueries({ predicate: ({ queryKey }) => !queryKey.includes("cards") });

  const socket = new WebSocket(ticket.url ?? "");
  const ping = setInterval(() => socket.readyState === WebSocket.OPEN && socket.send("ping"), pingMs);
  signal.addEventListener("abort", () => {
    clearInterval(ping);
    // Closing it while it connects would put a warning in the console.
    if (socket.readyState === WebSocket.CONNECTING) socket.addEventListener("open", () => socket.close());
    else socket.close();
  });
  socket.addEventListener("message", ({ data }) => handleMessage(JSON.parse(data) as SocketMessage, path), { signal });
  socket.addEventListener("close", retry, { signal });
  await new Promise((resolve) => socket.addEventListener("open", resolve, { signal }));

  // No cursor covers a comment that came between a task's read and this moment. That is rare, so this can wait.
  if (path) refreshAfter(gapCheckMs, keys.tasks(path));
  cursor ??= ticket.cursor;
  if (path && queryClient.getQueryCache().find({ queryKey: keys.cards(path), exact: false }))
    await catchUp(path, signal);
  failures = 0;
}

/** Reads the changes that no socket was there for. */
async function catchUp(path: ProjectPath, signal: AbortSignal): Promise<void> {
  const answer = await api.GET(`${projectUrl}/changes`, { params: { path, query: { since: cursor } } });
  if (signal.aborted) return;
  if (answer.response.status === 410) {
    cursor = undefined;
    return readProjectAgain(path);
  }
  const changes = await ok(Promise.resolve(answer));
  putCards(changes.cards, changes.asOf);
  removeCards(path, changes.removed, changes.asOf);
  // After thousands of changes, one read of what is on screen costs less than a read of them all.
  cursor = changes.more ? undefined : changes.cursor;
  if (changes.more || failures > 0) void refresh(keys.cards(path));
}
