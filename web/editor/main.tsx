// The page of `oddsmith edit`, whose engine is the program that serves it.
import { ApiError } from "./api";
import { startEditor } from "./app";
import { FolderFiles } from "./folder-files";
import type { Arguments } from "./types";

/** The address of the page holds the token, so relative ones carry it. */
function send(route: string, body: Arguments | File): Promise<Response> {
  const isFile = body instanceof File;
  return fetch(`api/${route}${isFile ? `?name=${encodeURIComponent(body.name)}` : ""}`, {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw isFile
      ? new ApiError("unsent", "the file could not be sent", "it may be larger than 32 MB")
      : new ApiError("offline", "the editor's program does not answer", "start it again with 'oddsmith edit', and use its new address");
  });
}

startEditor({ send, OwnFiles: FolderFiles, whereItSaves: "It goes into the folder of the project.", whereCopiesGo: "in the hidden folder .replaced" });
