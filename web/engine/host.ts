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

export interface EditorRequest { route: string; body: string | Uint8Array; name: string }
export interface EditorResponse { status: number; body: Uint8Array; fileName: string }

/** src/app/lsp/server.hpp says what these mean. It prints its messages through the Host. */
export interface LanguageServer {
  /** Returns the exit status once the editor has told it to end. */
  receive(bytes: Uint8Array): number | undefined;
  hasWork(): boolean;
  work(): void;
  /** Returns the milliseconds until it is due again. */
  poll(): number;
  takeDownloads(): string[];
  reportDownload(url: string, received: number): void;
  finishDownload(url: string, bytes: Uint8Array): void;
  failDownload(url: string, cause: string, isTransient: boolean): void;
}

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
  /** Only the command `lsp` needs it. It returns at once, and drives the server from then on. */
  serveLanguage?(server: LanguageServer): void;
  /** Only the command `edit` needs these two. The first waits, and returns null when the page is closed. */
  nextEditorRequest?(): EditorRequest | null;
  replyToEditor?(response: EditorResponse): void;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The open ODD as it would be saved, with the text of each included file that has unsaved changes. */
export interface OpenOdd extends WrittenFile { unsavedIncludes: Record<string, string> }
