import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Code } from "./code";
import { Problem, Select, Where } from "./controls";
import { decide } from "./dialogs";
import { useEditor, useView } from "./editor";
import { Diagnostics } from "./review";
import { go } from "./route";
import type { Diagnostic, Findings } from "./types";

export function Messages({ all, code, good, file = "" }: { all: Diagnostic[]; code: Code | null; good: string; file?: string }): VNode {
  const where = ({ place }: Diagnostic): VNode | null => place.isOwn && place.included === file && place.line > 0
    ? <button type="button" class="quiet where" onClick={() => code?.goTo(place)}>line {place.line}</button>
    : place.isOwn ? <Where place={place} /> : null;
  return (
    <section class="messages" aria-label="Messages" tabIndex={0}>
      <p class={all.length === 0 ? "good" : "hidden"} role="status">{all.length === 0 ? good : `${String(all.length)} found`}</p>
      <Diagnostics all={all} where={where} />
    </section>
  );
}

function FileChoice({ file }: { file: string }): VNode | null {
  const { state } = useEditor();
  if (!state || Object.keys(state.includes).length === 0) return null;
  const choose = (next: string): Promise<void> => {
    go("source", "0", next);
    return Promise.resolve();
  };
  return <div class="section-head"><Select isBare label="File" value={file} options={{ "": state.file ?? "", ...state.includes }} onCommit={choose} /></div>;
}

/** Undoing is the server's, so that the forms and the text have one history. */
export function Source({ file, line, findings }: { file: string; line: number; findings: Findings | null }): VNode {
  const editor = useEditor();
  const { data, fault } = useView("text", { file });
  const holder = useRef<HTMLDivElement>(null);
  const code = useRef<Code | null>(null);
  /** The text that the server has last been sent, until it has taken all that was typed. */
  const typed = useRef<string | null>(null);
  const basis = useRef<number | undefined>(undefined);
  useEffect(() => {
    if (!data || !holder.current) return;
    let timer = 0;
    const send = (): void => {
      clearTimeout(timer);
      editor.pendingInputs.delete(send);
      const text = own.text;
      typed.current = text;
      void editor.run("type", { file, text }, "stale", () => basis.current).then(async (refusal) => {
        if (refusal?.code === "stale") await settle(text);
        else if (!refusal) basis.current = editor.state?.revision;
        if (!refusal && own.text === text) typed.current = null;
      });
    };
    const settle = async (text: string): Promise<void> => {
      const choice = await decide(editor, "The ODD has changed elsewhere", "It was changed in another window, or on disk, while you typed here.", ["Take that version", "Keep mine"]);
      if (choice === "Keep mine") await editor.run("type", { file, text });
      if (!choice) return;
      typed.current = null;
      editor.poll();
      await editor.enqueue(() => Promise.resolve());
    };
    const own = code.current = new Code(holder.current, "The text of the ODD", data.text, () => {
      typed.current ??= "";
      editor.pendingInputs.add(send);
      clearTimeout(timer);
      timer = window.setTimeout(send, 300);
    });
    return () => {
      if (editor.pendingInputs.has(send)) send();
      own.view.destroy();
    };
  }, [data !== null]);
  useEffect(() => {
    if (!data || typed.current !== null) return;
    code.current?.follow(data.text);
    basis.current = data.revision;
  }, [data, editor.waiting]);
  useEffect(() => { if (findings && typed.current === null) code.current?.mark(findings.diagnostics.filter((each) => each.place.included === file)); }, [findings, data !== null]);
  useEffect(() => { if (line > 0) code.current?.goTo({ line }); }, [line, data !== null]);
  return (
    <div class="workbench">
      <h1 class="hidden">Source</h1>
      <FileChoice file={file} />
      <Problem fault={fault} />
      <div class="code-view source" ref={holder} />
      <Messages all={findings?.diagnostics ?? []} code={code.current} file={file} good={findings ? "No errors or warnings." : ""} />
    </div>
  );
}
