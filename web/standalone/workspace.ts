import { ApiError } from "../editor/api";
import { type EditorRequest, messageOf, type WrittenFile } from "../engine/host";
import { Disk } from "./disk";
import type { EngineClient } from "./engine-client";
import { projectFolder, Selection } from "./selection";
import { isOfOtherRelease, obtainSource } from "./sources";
import type { Draft, ProjectStorage } from "./storage";
import type { Reply } from "./worker/protocol";

/** These change the session, and answer with its state. One that has succeeded must not be sent again. */
const commands = new Set(["open", "upload", "preset", "infer", "edit", "fix", "type", "undo", "redo", "choose", "save", "load"]);

export function jsonRequest(route: string, details: Record<string, string> = {}): EditorRequest {
  return { route, body: JSON.stringify(details), name: "" };
}

function jsonOf({ response }: Reply): unknown {
  return JSON.parse(new TextDecoder().decode(response.body));
}

export interface Notices {
  loading: { url: string; received: number } | null;
  /** The engine needs this source, and it could not be had. */
  missing: { url: string; wasWrongFile: boolean } | null;
  storageFailure: string;
}

/** It stands between the page and the engine, and does what the machine does for `oddsmith edit`: files, downloads and keeping work. */
export class Workspace {
  folderName = "";
  notices: Notices = { loading: null, missing: null, storageFailure: "" };
  onNotice: () => void = () => undefined;
  private disk = new Disk(new Selection().handles);
  private sources = new Map<string, Blob>();
  private readonly filesInUse = new Set<string>();
  private draft: Draft | null = null;
  /** A command that has failed for want of a source is sent again when that comes. */
  private refusedForSource: EditorRequest | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly engine: EngineClient, private readonly storage: ProjectStorage | null) {}

  /** Goes on where the last visit ended. */
  restore(): Promise<void> {
    return this.inTurn(async () => {
      const { storage } = this;
      if (!storage) this.notify({ storageFailure: "the browser gives this page no storage" });
      const [sources, project, files, draft] = await Promise.all([storage?.sources(), storage?.project(), storage?.files(), storage?.draft()]);
      this.sources = sources ?? this.sources;
      await this.reset({ name: project?.name ?? "", handles: project?.handles ?? new Selection().handles, files: files ?? new Map<string, Blob>() });
      if (draft) await this.reopen(draft);
    });
  }

  /** Puts other files in the place of the project. Returns the names of the ODDs among them. */
  replaceProject(selection: Selection): Promise<string[]> {
    return this.inTurn(async () => {
      await this.keep((storage) => storage.startProject({ name: selection.name, handles: selection.handles }));
      await this.reset(selection);
      return (jsonOf(await this.ask(jsonRequest("start"))) as { files: string[] }).files;
    });
  }

  send(request: EditorRequest): Promise<Reply> {
    // This cannot wait for its turn, or the browser would not count it as a result of the click.
    const permission = request.route === "save" ? this.disk.askToWrite(this.draft?.path ?? "") : undefined;
    return this.inTurn(async () => {
      await permission;
      if (["state", "save", "load"].includes(request.route)) await this.followDisk(request);
      const reply = await this.askWithSources(request);
      if (commands.has(request.route) || request.route === "state") await this.keepDraft(request.route, reply);
      await this.save(reply.written.filter(({ path }) => path.startsWith(projectFolder)));
      return reply;
    });
  }

  /** Takes the source that is missing from a file, or else tries once more to download it. */
  supplySource(url: string, file?: Blob): Promise<void> {
    return this.inTurn(async () => {
      if (file && await isOfOtherRelease(file, url)) {
        this.notify({ missing: { url, wasWrongFile: true } });
        return;
      }
      this.notify({ missing: null });
      if (file) await this.engine.call({ kind: "supply", url, outcome: new Uint8Array(await file.arrayBuffer()) });
      else await this.obtain(url);
      const hasArrived = !this.notices.missing;
      const request = this.refusedForSource ?? jsonRequest("state");
      const known = this.sources.size;
      await this.keepDraft(request.route, await this.askWithSources(request, true));
      // The engine keeps a source only if it can use it.
      if (hasArrived && this.sources.size === known) this.notify({ missing: { url, wasWrongFile: true } });
    });
  }

  private inTurn<Value>(task: () => Promise<Value>): Promise<Value> {
    const outcome = this.queue.then(task);
    this.queue = outcome.catch(() => undefined);
    return outcome;
  }

  private notify(changes: Partial<Notices>): void {
    this.notices = { ...this.notices, ...changes };
    this.onNotice();
  }

  private async keep(step: (storage: ProjectStorage) => Promise<void>): Promise<void> {
    if (this.storage) await step(this.storage).catch((error: unknown) => { this.notify({ storageFailure: messageOf(error) }); });
  }

  private async reset({ name, handles, files }: Pick<Selection, "name" | "handles" | "files">): Promise<void> {
    this.folderName = name;
    this.disk = new Disk(handles, files);
    this.draft = null;
    this.refusedForSource = null;
    this.filesInUse.clear();
    this.notify({ missing: null });
    await this.engine.call({ kind: "reset", files: new Map([...this.sources, ...files]) });
  }

  /** The unsaved work in each file is applied as one change, so that it can be undone. */
  private async reopen(draft: Draft): Promise<void> {
    const name = draft.path.slice(projectFolder.length);
    const opened = draft.origin ? null : await this.askWithSources(jsonRequest("open", { name }));
    if (opened?.response.status !== 200)
      await this.askWithSources({ route: "upload", body: draft.origin ?? draft.bytes, name: name.slice(name.lastIndexOf("/") + 1) });
    const text = jsonOf(await this.ask({ route: "decode", body: draft.bytes, name }));
    if (typeof text === "string") await this.askWithSources(jsonRequest("type", { text }));
    for (const [file, text] of Object.entries(draft.unsavedIncludes ?? {})) await this.askWithSources(jsonRequest("type", { file, text }));
    this.draft = draft;
  }

  private async ask(request: EditorRequest, reloadsSources = false): Promise<Reply> {
    const reply = await this.engine.call({ kind: "request", request, reloadsSources });
    if (!reply) throw new Error("the engine has no project");
    for (const { path, bytes } of [...reply.read, ...reply.written]) {
      if (path.startsWith(projectFolder)) {
        this.filesInUse.add(path);
        await this.keep((storage) => storage.keepFile(path, bytes));
      } else if (!this.sources.has(path)) {
        this.sources.set(path, new Blob([bytes]));
        await this.keep((storage) => storage.keepSource(path, bytes));
      }
    }
    return reply;
  }

  private async askWithSources(request: EditorRequest, reloadsSources = false): Promise<Reply> {
    let next = request;
    let reply = await this.ask(next, reloadsSources);
    const { written } = reply;
    while (reply.wanted.length > 0) {
      for (const url of reply.wanted) await this.obtain(url);
      if (commands.has(next.route) && reply.response.status === 200) next = jsonRequest("state");
      reply = await this.ask(next, true);
      written.push(...reply.written);
    }
    if (commands.has(request.route)) this.refusedForSource = reply.response.status !== 200 && this.notices.missing ? request : null;
    return { ...reply, written };
  }

  private async obtain(url: string): Promise<void> {
    this.notify({ loading: { url, received: 0 } });
    const outcome = await obtainSource(url, (received) => { this.notify({ loading: { url, received } }); })
      .catch((error: unknown) => ({ cause: messageOf(error) }));
    this.notify({ loading: null, ...("cause" in outcome && { missing: { url, wasWrongFile: false } }) });
    await this.engine.call({ kind: "supply", url, outcome });
  }

  /** Shows the engine what other programs have done to its files, and any file that a save would overwrite. */
  private async followDisk(request: EditorRequest): Promise<void> {
    const { name } = JSON.parse(request.body as string) as { name?: string };
    const target = name === undefined || !this.draft ? [] : [this.draft.path.replace(/[^/]*$/, () => name)];
    for (const path of [...this.filesInUse, ...target]) {
      const file = await this.disk.readIfChanged(path);
      if (file) await this.engine.call({ kind: "put", path, file });
    }
  }

  private async keepDraft(route: string, reply: Reply): Promise<void> {
    if (reply.response.status !== 200 || !reply.document) return;
    const { bytes, unsavedIncludes } = reply.document;
    const path = projectFolder + reply.document.path;
    const { hasFile } = jsonOf(reply) as { hasFile: boolean };
    const before = this.draft;
    const isNew = ["upload", "preset", "infer"].includes(route);
    if (route === "state" && before && indexedDB.cmp(before.bytes, bytes) === 0) return;
    const draft = { path, bytes, origin: hasFile ? null : (isNew ? null : before?.origin) ?? bytes, unsavedIncludes };
    this.draft = draft;
    await this.keep((storage) => storage.keepDraft(draft));
  }

  private async save(files: WrittenFile[]): Promise<void> {
    let isInPlace = true;
    for (const file of files) isInPlace = await this.disk.save(file) && isInPlace;
    if (!isInPlace) throw new ApiError("unsaved", "the browser could not write the file, and has downloaded it instead", "put the download in its place");
  }
}
