// The engine as JavaScript sees it. src/app/wasm/bindings.cpp defines these functions.
import createModule from "emscripten-module";
import type { EditorResponse, Host, OpenOdd } from "./host";

export interface EditorSession {
  request(route: string, body: string | Uint8Array, name: string): EditorResponse;
  document(): OpenOdd | null;
  reloadSources(): void;
  /** Frees its memory. */
  delete(): void;
}

export interface Engine {
  /** Returns the exit status. */
  runCommand(words: string[], host: Host, expandsWildcards: boolean): number;
  EditorSession: new (host: Host) => EditorSession;
}

export function startEngine(module: WebAssembly.Module): Promise<Engine> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(module, imports).then(receive, reject);
    };
    createModule({ instantiateWasm }).then(resolve, reject);
  });
}
