import { api, ok } from "@/api/client";
import { ApiError } from "@/api/errors";
import { projectUrl } from "@/api/paths";
import type { ProjectPath } from "@/api/types";
import { formatSize } from "@/lib/text";

const uploadsUrl = `${projectUrl}/uploads` as const;

async function sha256(file: File): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", await file.arrayBuffer());
  return [...new Uint8Array(hash)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** By XMLHttpRequest, since fetch tells nothing of an upload's progress. */
function put(
  url: string,
  headers: Record<string, string>,
  file: File,
  onProgress: (share: number) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", url);
    for (const [name, value] of Object.entries(headers)) {
      // The browser sets it, and logs an error for a script that tries.
      if (name.toLowerCase() !== "content-length") request.setRequestHeader(name, value);
    }
    request.upload.addEventListener("progress", ({ loaded, total }) => onProgress(loaded / total));
    request.addEventListener("loadend", () => {
      // 412 says that the file has arrived already.
      if (request.status === 200 || request.status === 412) resolve();
      else reject(new ApiError(request.status));
    });
    request.send(file);
  });
}

/** Sends a file to the file store, and returns the id to attach it by. */
export async function upload(
  path: ProjectPath,
  file: File,
  maxBytes: number,
  onProgress: (share: number) => void,
): Promise<string> {
  if (file.size === 0) throw new Error("The file is empty.");
  // Checked before hashing, which reads all of it into memory.
  if (file.size > maxBytes) throw new Error(`A file can have at most ${formatSize(maxBytes)}.`);
  const body = { name: file.name, size: file.size, contentType: file.type, sha256: await sha256(file) };
  const { id, url, headers } = await ok(api.POST(uploadsUrl, { params: { path }, body }));
  try {
    await put(url, headers, file, onProgress);
  } catch (error) {
    giveUp(path, id);
    throw error;
  }
  return id;
}

/** Frees the room of an upload that will not be attached. If that fails, the server erases it within a day. */
export function giveUp(path: ProjectPath, uploadId: string): void {
  api.DELETE(`${uploadsUrl}/{uploadId}`, { params: { path: { ...path, uploadId } } }).catch(() => undefined);
}
