import type { Shell } from "./shell";
import type { Arguments, Views } from "./types";

export class ApiError extends Error {
  constructor(readonly code: string, message: string, readonly hint = "") {
    super(message);
  }
}

export function asFault(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError("page", error instanceof Error ? error.message : String(error));
}

export async function post(shell: Shell, route: string, body: Arguments | File): Promise<Response> {
  const response = await shell.send(route, body);
  if (response.ok) return response;
  if (response.headers.get("Content-Type") !== "application/json") throw new ApiError("refused", (await response.text()).trim());
  const { code, message, hint } = await response.json() as ApiError;
  throw new ApiError(code, message, hint);
}

export async function query<Name extends keyof Views>(shell: Shell, name: Name, details: Arguments = {}): Promise<Views[Name]> {
  return await (await post(shell, name, details)).json() as Views[Name];
}

export function offerDownload(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => { URL.revokeObjectURL(link.href); }, 60_000);
}

export async function download(shell: Shell, format: string): Promise<void> {
  const response = await post(shell, "download", { format });
  // The shell has saved it.
  if (response.status === 204) return;
  const name = /"(.*)"/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "schema";
  offerDownload(await response.blob(), decodeURIComponent(name));
}
