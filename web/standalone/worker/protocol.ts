// The messages between the page and the worker in which the engine runs. Each call gets one answer.
import type { EditorRequest, EditorResponse, Failure, OpenOdd, WrittenFile } from "../../engine/host";

export type Call =
  | { kind: "start"; module: WebAssembly.Module }
  /** Starts a new session, on no files but these. */
  | { kind: "reset"; files: Map<string, Blob> }
  | { kind: "put"; path: string; file: Blob }
  | { kind: "supply"; url: string; outcome: Uint8Array | Failure }
  | { kind: "request"; request: EditorRequest; reloadsSources: boolean };

export interface Reply {
  response: EditorResponse;
  document: OpenOdd | null;
  /** The engine needs these addresses, and has failed for want of them. */
  wanted: string[];
  written: WrittenFile[];
  /** These files were read, and had not been reported since they were put there. */
  read: WrittenFile[];
}

export type Answer = { reply: Reply | null } | { crash: string };
