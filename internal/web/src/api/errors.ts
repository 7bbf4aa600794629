import { capitalize, words } from "@/lib/text";
import type { FieldError, Problem } from "./types";

/** A request that the server refused or, with status 0, that got no answer. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly fields: FieldError[];
  readonly requestId?: string;

  /** The gateway's own refusals are no problem documents, so every part may be missing. */
  constructor(status: number, problem: Partial<Problem> = {}) {
    super(problem.detail ?? fallbackMessage(status));
    this.status = status;
    this.code = problem.code ?? "";
    this.fields = problem.errors ?? [];
    this.requestId = problem.requestId;
  }

  /** Whether the same request may succeed a moment later. */
  get temporary(): boolean {
    return this.status === 0 || this.status >= 500;
  }
}

function fallbackMessage(status: number): string {
  if (status === 0) return "Signoff cannot be reached. Check your connection, then try again.";
  if (status === 429) return "Signoff is getting too many requests. Wait a moment, then try again.";
  return `The server answered with status ${status}. Try again in a moment.`;
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiError && statuses.includes(error.status);
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof ApiError && error.code === code;
}

/** Turns `body.dueDate` and `must be a date` into `Due date must be a date.` */
export function describeField({ location, message }: FieldError): string {
  const name = /([a-z]+)(\[\d+\])?$/i.exec(location)?.[1] ?? "";
  const isPredicate = /^(must|is|may|cannot|needs|has) /.test(message) && name !== "body";
  const text = isPredicate ? `${words(name)} ${message}` : message;
  return capitalize(text) + (text.endsWith(".") ? "" : ".");
}

/** What to tell the user about any failure. */
export function messageOf(error: unknown): string {
  if (hasCode(error, "not_found")) return "It is no longer there. Someone may have deleted it.";
  // The detail of such a refusal names each field by its place in the request.
  if (error instanceof ApiError && error.fields.some(({ location }) => error.message.includes(location))) {
    return error.fields.map(describeField).join(" ");
  }
  return error instanceof Error ? error.message : "Something went wrong. Try again.";
}
