import { createContext, type ComponentChildren } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { query, asFault, type ApiError, post } from "./api";
import type { Shell } from "./shell";
import type { Arguments, State, Views } from "./types";

/** The page's side of the session. It sends commands one at a time, and tells the views to catch up. */
export class Editor {
  state: State | null = null;
  fault: ApiError | null = null;
  dialog: ComponentChildren = null;
  waiting = 0;
  hasTrialBeside = false;
  /** Documentation is written in this language. It is empty for that of the manual. */
  proseLanguage = "";
  readonly views = new Set<() => Promise<void>>();
  /** Each sends something that has been typed. */
  readonly pendingInputs = new Set<() => void>();
  /** What was typed and refused, by its screen and its field. */
  readonly refused = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly shell: Shell, private readonly redraw: () => void) {}

  show(changes: Partial<Pick<Editor, "state" | "fault" | "dialog" | "waiting" | "hasTrialBeside" | "proseLanguage">>): void {
    Object.assign(this, changes);
    this.redraw();
  }

  /** Runs a task after all earlier ones. Gives its fault, which is shown unless it has the code `expected`. */
  enqueue(task: () => Promise<void>, expected = ""): Promise<ApiError | null> {
    for (const send of this.pendingInputs) {
      this.pendingInputs.delete(send);
      send();
    }
    this.show({ waiting: this.waiting + 1 });
    const outcome = this.queue.then(task).then(() => null, asFault).then((fault) => {
      this.show({ waiting: this.waiting - 1, fault: fault?.code === expected ? null : fault });
      if (fault?.code === "stale") this.poll();
      return fault;
    });
    this.queue = outcome;
    return outcome;
  }

  /** With a `basis`, it is refused if the ODD is no longer at that revision. */
  run(command: string, details: Arguments | File = {}, expected = "", basis?: () => number | undefined): Promise<ApiError | null> {
    return this.enqueue(async () => {
      const body = details instanceof File || !basis ? details : { revision: String(basis()), ...details };
      await this.adopt(await (await post(this.shell, command, body)).json() as State);
    }, expected);
  }

  /** A name means the same after a change from elsewhere, but the path of a block may not. */
  edit(action: string, details: Arguments): Promise<ApiError | null> {
    return this.run("edit", { action, ...details }, "", "path" in details ? () => this.state?.revision : undefined);
  }

  /** Notices changes on disk and in other windows, but not under a hand that is typing. */
  poll(): void {
    this.queue = this.queue.then(async () => {
      if (this.pendingInputs.size > 0) return;
      await this.adopt(await query(this.shell, "state"));
      if (this.fault?.code === "offline") this.show({ fault: null });
    }).catch((error: unknown) => { this.show({ fault: asFault(error) }); });
  }

  private async adopt(state: State): Promise<void> {
    const before = this.state;
    if (JSON.stringify(before) !== JSON.stringify(state)) this.show({ state });
    if (before?.revision !== state.revision) await Promise.all([...this.views].map((load) => load()));
  }
}

export const EditorContext = createContext<{ editor: Editor } | null>(null);

export function useEditor(): Editor {
  const context = useContext(EditorContext);
  if (!context) throw new Error("there is no editor");
  return context.editor;
}

export interface View<Data> { data: Data | null; fault: ApiError | null }

/** An answer that is kept up to date. With a delay, it waits for a pause, and no command waits for it. */
export function useView<Name extends keyof Views>(name: Name, details: Arguments = {}, delay = 0): View<Views[Name]> {
  const editor = useEditor();
  const question = JSON.stringify(details);
  const [view, setView] = useState<View<Views[Name]>>({ data: null, fault: null });
  useEffect(() => {
    let latest = 0;
    let timer = 0;
    const load = async (): Promise<void> => {
      const turn = ++latest;
      const next = await query(editor.shell, name, details).then((data) => ({ data, fault: null }), (error: unknown) => ({ data: null, fault: asFault(error) }));
      if (turn === latest) setView(next);
    };
    const follow = async (): Promise<void> => {
      clearTimeout(timer);
      if (delay > 0) timer = window.setTimeout(() => void load(), delay);
      else await load();
    };
    editor.views.add(follow);
    void follow();
    return () => {
      ++latest;
      clearTimeout(timer);
      editor.views.delete(follow);
    };
  }, [name, question]);
  return view;
}
