import { download, type Progress } from "../engine/download";
import type { Failure } from "../engine/host";

/** Some servers answer every address that they lack with their own front page. */
function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 200)));
}

/** Gets a file from the folder sources/ beside the page, where it lies under its host and path, or else from its own address. */
export async function obtainSource(url: string, onProgress: Progress): Promise<Uint8Array | Failure> {
  if (!/^https?:\/\//i.test(url)) return { cause: "it is not an address of HTTP or HTTPS" };
  const { host, pathname } = new URL(url);
  const copy = await download(`sources/${host}${pathname}`, onProgress);
  if (!("cause" in copy) && !isWebPage(copy)) return copy;
  return download(url, onProgress);
}
