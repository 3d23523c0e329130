import { download, type Progress } from "../engine/download";
import type { Failure } from "../engine/host";

/** Some servers answer every address that they lack with their own front page. */
function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 200)));
}

/** Returns the number of the TEI's release that an address is of, if it has one. */
export function releaseIn(url: string): string | undefined {
  return /\/P5\/(\d+\.\d+\.\d+)\//.exec(url)?.[1];
}

/** Every release of the TEI has the same file name, so a user can easily take the wrong one. */
export async function isOfOtherRelease(file: Blob, url: string): Promise<boolean> {
  const edition = /<edition[ >].*?<\/edition>/s.exec(await file.slice(0, 20_000).text())?.[0].replace(/<[^>]*>/g, "");
  const stated = /\d+\.\d+\.\d+/.exec(edition ?? "")?.[0];
  const wanted = url.endsWith("/p5subset.xml") ? releaseIn(url) : undefined;
  return stated !== undefined && wanted !== undefined && stated !== wanted;
}

/** Gets a file from the folder sources/ beside the page, where it lies under its host and path, or else from its own address. */
export async function obtainSource(url: string, onProgress: Progress): Promise<Uint8Array | Failure> {
  if (!/^https?:\/\//i.test(url)) return { cause: "it is not an address of HTTP or HTTPS" };
  const { host, pathname } = new URL(url);
  const copy = await download(`sources/${host}${pathname}`, onProgress);
  if (!("cause" in copy) && !isWebPage(copy)) return copy;
  return download(url, onProgress);
}
