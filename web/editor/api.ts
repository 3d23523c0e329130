import type { Arguments, Views } from "./types";

export class ApiError extends Error {
  constructor(readonly code: string, message: string, readonly hint = "") {
    super(message);
  }
}

export function asFault(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError("page", error instanceof Error ? error.message : String(error));
}

/** The address of the page holds the token, so relative ones carry it. */
export async function post(route: string, body: Arguments | File): Promise<Response> {
  const isFile = body instanceof File;
  const response = await fetch(`api/${route}${isFile ? `?name=${encodeURIComponent(body.name)}` : ""}`, {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw isFile
      ? new ApiError("unsent", "the file could not be sent", "it may be larger than 32 MB")
      : new ApiError("offline", "the editor's program does not answer", "start it again with 'oddsmith edit', and use its new address");
  });
  if (response.ok) return response;
  if (response.headers.get("Content-Type") !== "application/json") throw new ApiError("refused", (await response.text()).trim());
  const { code, message, hint } = await response.json() as ApiError;
  throw new ApiError(code, message, hint);
}

export async function query<Name extends keyof Views>(name: Name, details: Arguments = {}): Promise<Views[Name]> {
  return await (await post(name, details)).json() as Views[Name];
}

export async function download(format: string): Promise<void> {
  const response = await post("download", { format });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = /"(.*)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "schema";
  link.click();
  setTimeout(() => { URL.revokeObjectURL(link.href); }, 60_000);
}
