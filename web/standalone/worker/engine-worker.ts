// Runs the editor's session on files in memory, away from the page's thread.
import { type EditorSession, type Engine, startEngine } from "../../engine/engine";
import { type EditorRequest, type Failure, messageOf } from "../../engine/host";
import { MemoryHost } from "../../engine/memory-host";
import type { Answer, Call, Reply } from "./protocol";

function readBlob(file: Blob): Uint8Array | Failure {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
  } catch {
    return { cause: "it has changed since its folder was opened, so open the folder again" };
  }
}

class Project {
  readonly host = new MemoryHost();
  readonly session: EditorSession;
  private readonly read = new Map<string, Uint8Array>();
  private readonly reported = new WeakSet<Uint8Array>();

  constructor(engine: Engine, files: Map<string, Blob>) {
    for (const [path, file] of files) this.put(path, file);
    this.session = new engine.EditorSession(this.host);
  }

  put(path: string, file: Blob): void {
    let outcome: Uint8Array | Failure | undefined;
    const bytes = (): Uint8Array | Failure => {
      outcome ??= readBlob(file);
      if (!("cause" in outcome) && !this.reported.has(outcome)) this.read.set(path, outcome);
      return outcome;
    };
    this.host.put(path, { size: file.size, bytes });
  }

  request({ route, body, name }: EditorRequest, reloadsSources: boolean): Reply {
    if (reloadsSources) this.session.reloadSources();
    const response = this.session.request(route, body, name);
    // The search for ODDs looks into every XML file, and the open ODD needs few of them.
    const isNeeded = (path: string): boolean => route !== "start" || path.endsWith(".odd");
    const read = [...this.read].filter(([path]) => isNeeded(path)).map(([path, bytes]) => ({ path, bytes }));
    for (const { bytes } of read) this.reported.add(bytes);
    this.read.clear();
    const wanted = [...this.host.wanted];
    this.host.wanted.clear();
    return { response, document: this.session.document(), wanted, written: this.host.written.splice(0), read };
  }
}

let engine: Engine | undefined;
let project: Project | undefined;

async function handle(call: Call): Promise<Reply | null> {
  if (call.kind === "start") engine = await startEngine(call.module);
  if (call.kind === "reset" && engine) {
    project?.session.delete();
    project = new Project(engine, call.files);
  }
  if (call.kind === "put") project?.put(call.path, call.file);
  if (call.kind === "supply") project?.host.downloads.set(call.url, call.outcome);
  return call.kind === "request" ? project?.request(call.request, call.reloadsSources) ?? null : null;
}

function answer(message: Answer): void {
  postMessage(message);
}

addEventListener("message", (event: MessageEvent<Call>) => {
  handle(event.data).then((reply) => { answer({ reply }); }, (error: unknown) => { answer({ crash: messageOf(error) }); });
});
