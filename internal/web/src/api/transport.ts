import createClient from "openapi-fetch";
import { ApiError } from "./errors";
import type { paths } from "./schema";
import type { Problem } from "./types";

// Longer than the gateway waits for a function, so only a dead connection runs into it.
const timeoutMs = 35_000;

export async function send(request: Request): Promise<Response> {
  try {
    const response = await fetch(request, { signal: AbortSignal.timeout(timeoutMs) });
    // A connection can also break in the middle of the body.
    await response.clone().arrayBuffer();
    return response;
  } catch {
    throw new ApiError(0);
  }
}

/** The client for routes that need no sign-in. */
export const publicApi = createClient<paths>({ fetch: send });

type Answer<Data> = { data?: Data; error?: unknown; response: Response };

/** Returns an answer's data, or throws its refusal as an ApiError. */
export async function ok<Data>(request: Promise<Answer<Data>>): Promise<Data> {
  const { data, error, response } = await request;
  if (!response.ok) throw new ApiError(response.status, typeof error === "object" ? (error as Partial<Problem>) : {});
  return data as Data;
}
