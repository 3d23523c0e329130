// What the engine asks of the world around it. src/platform/wasm/js_host.cpp makes these calls, and
// src/core/host/host.hpp says what each means. Paths have forward slashes on every system.

/** A method returns this instead of throwing, since the engine cannot catch an exception of JavaScript. */
export interface Failure {
  cause: string;
  path?: string;
  isMissing?: boolean;
  /** Another attempt may succeed. */
  isTransient?: boolean;
}

export type FileStatus =
  | { kind: "absent"; isLink: boolean }
  | { kind: "regular" | "folder" | "other"; isLink: boolean; size: number; device: bigint; number: bigint; version: bigint };

export interface OpenFile {
  /** Fills the buffer as far as the file goes, and returns the count of bytes. */
  read(buffer: Uint8Array): number | Failure;
  close(): void;
}

export interface WrittenFile { path: string; bytes: Uint8Array }

export type Stream = "output" | "error";

export interface Host {
  status(path: string): FileStatus;
  open(path: string): OpenFile | Failure;
  list(folder: string): string[] | Failure;
  realPath(path: string): string;
  currentFolder(): string;
  write(files: WrittenFile[], mustOutlastPowerCut: boolean): Failure | undefined;
  remove(path: string): Failure | undefined;
  fetch(url: string): Uint8Array | Failure;
  environmentVariable(name: string): string;
  cacheFolder(): string;
  sleep(milliseconds: number): void;
  standardInput(): OpenFile;
  print(stream: Stream, bytes: Uint8Array): boolean;
  isTerminal(stream: Stream): boolean;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
