// The programs under test, each on a port of its own and with an empty data folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

export const repository = join(import.meta.dirname, "../../../..");

export type Server = { url: string; stop: () => Promise<void> };

/** Resolves once the program has printed a line that matches `ready`. Stopping it throws if it fails. */
async function start(program: string, args: string[], ready: RegExp): Promise<Server> {
  const child = spawn(join(repository, ".build", program), [...args, "--addr", "127.0.0.1:0"], {
    cwd: repository,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (chunk: Buffer) => (log = (log + chunk.toString()).slice(-20_000)));
  const closed = once(child, "close");
  process.on("exit", () => child.kill());

  async function stop() {
    child.kill();
    const [code] = await closed;
    if (code !== 0) throw new Error(`${program} ended with ${String(code)}:\n${log}`);
  }

  let url = "";
  for await (const line of createInterface(child.stdout)) {
    url ||= /^listening on (\S+)/.exec(line)?.[1] ?? "";
    if (!ready.test(line)) continue;
    child.stdout.resume();
    return { url, stop };
  }
  await closed;
  throw new Error(`${program} did not start:\n${log}`);
}

export async function serveDemo(): Promise<Server> {
  const data = mkdtempSync(join(tmpdir(), "signoff-web-"));
  const { url, stop } = await start("signoff", ["serve", "--demo", "--data", data], /Ctrl-C/);
  return { url, stop: () => stop().finally(() => rmSync(data, { recursive: true })) };
}

export function rehearse(): Promise<Server> {
  return start("rehearse", ["--web-app", "--sign-up", "open"], /^listening on/);
}
