import { useState } from "react";
import { queryClient } from "@/api/cache";
import { messageOf } from "@/api/errors";
import type { ProjectPath } from "@/api/types";
import { configQuery } from "@/features/auth/queries";
import { giveUp, upload } from "./upload";

export type Upload = {
  key: string;
  file: File;
  /** From 0 to 1. */
  progress: number;
  error?: string;
  /** Resolves to the upload's id, or to nothing if it failed. */
  id: Promise<string | undefined>;
};

export type Uploads = ReturnType<typeof useUploads>;

/** Files on their way to the file store. With `attach`, each is attached as it arrives, and then leaves the list. */
export function useUploads({ org, project }: ProjectPath, attach?: (uploadId: string) => Promise<unknown>) {
  const path = { org, project };
  const [items, setItems] = useState<Upload[]>([]);
  const change = (key: string, fields: Partial<Upload>) =>
    setItems((all) => all.map((item) => (item.key === key ? { ...item, ...fields } : item)));
  const forget = (key: string) => setItems((all) => all.filter((item) => item.key !== key));

  async function send(key: string, file: File): Promise<string | undefined> {
    let id: string | undefined;
    try {
      const { maxUploadBytes } = await queryClient.fetchQuery(configQuery);
      id = await upload(path, file, maxUploadBytes, (progress) => change(key, { progress: Math.min(progress, 0.99) }));
      if (attach) await attach(id).then(() => forget(key));
      change(key, { progress: 1 });
      return id;
    } catch (error) {
      if (id) giveUp(path, id);
      change(key, { error: messageOf(error) });
      return undefined;
    }
  }

  function add(files: File[]): void {
    const added = files.map((file) => {
      const key = crypto.randomUUID();
      return { key, file, progress: 0, id: send(key, file) };
    });
    setItems((all) => [...all, ...added]);
  }

  return {
    items,
    add,
    retry({ key, file }: Upload): void {
      forget(key);
      add([file]);
    },
    remove({ key, id }: Upload): void {
      forget(key);
      void id.then((uploadId) => uploadId && giveUp(path, uploadId));
    },
    /** Waits for all of them. It throws if one has failed, so that nothing is handed in without it. */
    ids: () =>
      Promise.all(
        items.map(async ({ file, id }) => {
          const uploadId = await id;
          if (!uploadId) throw new Error(`${file.name} was not uploaded. Try it again, or remove it.`);
          return uploadId;
        }),
      ),
  };
}
