import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isatty } from "node:tty";
import type { Failure, FileStatus, Host, OpenFile, Stream, WrittenFile } from "../../engine/host";
import { writeAtomically } from "./atomic-write";
import { downloadSync } from "./download";
import { serveLanguage } from "./language-server";
import { attempt, readFully, sleep, writeFully } from "./system-calls";

export const isWindows = process.platform === "win32";

export function withSlashes(path: string): string {
  return isWindows ? path.replaceAll("\\", "/") : path;
}

/** The engine tries such a path again with slashes, and so learns which folder the file is in. */
function hasForeignSlash(path: string): boolean {
  return withSlashes(path) !== path;
}

function realPathOf(path: string): string {
  const real = attempt(() => fs.realpathSync.native(path));
  if (typeof real === "string") return real;
  return dirname(path) === path ? resolve(path) : join(realPathOf(dirname(path)), basename(path));
}

const descriptors = { output: 1, error: 2 };

/** The Host that is the machine on which Node.js runs. */
export class NodeHost implements Host {
  readonly fetch = downloadSync;
  readonly sleep = sleep;
  readonly serveLanguage = serveLanguage;
  private readonly lostStreams = new Set<Stream>();

  status(path: string): FileStatus {
    const own = attempt(() => fs.lstatSync(path, { bigint: true, throwIfNoEntry: false }));
    if (!own || "cause" in own || hasForeignSlash(path)) return { kind: "absent", isLink: false };
    const isLink = own.isSymbolicLink();
    const found = isLink ? attempt(() => fs.statSync(path, { bigint: true })) : own;
    if ("cause" in found) return { kind: "absent", isLink };
    const kind = found.isFile() ? "regular" : found.isDirectory() ? "folder" : "other";
    return { kind, isLink, size: Number(found.size), device: BigInt.asUintN(64, found.dev), number: BigInt.asUintN(64, found.ino), version: found.ctimeNs };
  }

  open(path: string): OpenFile | Failure {
    // The engine reads a file more than once, which a pipe does not allow.
    if (this.status(path).kind === "other")
      return { cause: "the npm package reads no pipes or devices; the packages for macOS, Linux and pip do" };
    const descriptor = attempt(() => fs.openSync(path, "r"));
    if (typeof descriptor !== "number") return descriptor;
    return { read: (buffer) => attempt(() => readFully(descriptor, buffer)), close: () => attempt(() => { fs.closeSync(descriptor); }) };
  }

  list(folder: string): string[] | Failure {
    return attempt(() => fs.readdirSync(folder));
  }

  realPath(path: string): string {
    return withSlashes(realPathOf(path));
  }

  currentFolder(): string {
    return withSlashes(process.cwd());
  }

  write(files: WrittenFile[], mustOutlastPowerCut: boolean): Failure | undefined {
    const refused = files.find(({ path }) => hasForeignSlash(path));
    return refused ? { cause: "Windows does not allow this name", path: refused.path } : writeAtomically(files, mustOutlastPowerCut);
  }

  remove(path: string): Failure | undefined {
    return attempt(() => {
      if (this.status(path).kind === "folder") fs.rmdirSync(path);
      else fs.rmSync(path, { force: true });
      return undefined;
    });
  }

  environmentVariable(name: string): string {
    return process.env[name] ?? "";
  }

  cacheFolder(): string {
    const home = this.environmentVariable("HOME");
    const usual = isWindows ? this.environmentVariable("LOCALAPPDATA") : home && `${home}/.cache`;
    return withSlashes(this.environmentVariable("XDG_CACHE_HOME") || usual);
  }

  standardInput(): OpenFile {
    return { read: (buffer) => attempt(() => readFully(0, buffer)), close: () => undefined };
  }

  print(stream: Stream, bytes: Uint8Array): boolean {
    const failure = attempt(() => {
      // Only the stream of Node.js gives a console of Windows the UTF-16 that it takes.
      if (isWindows && this.isTerminal(stream)) (stream === "output" ? process.stdout : process.stderr).write(bytes);
      else writeFully(descriptors[stream], bytes);
      return undefined;
    });
    if (failure) this.lostStreams.add(stream);
    return !this.lostStreams.has(stream);
  }

  isTerminal(stream: Stream): boolean {
    return isatty(descriptors[stream]);
  }
}
