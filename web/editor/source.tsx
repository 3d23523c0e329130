import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Code } from "./code";
import { Problem } from "./controls";
import { decide } from "./dialogs";
import { useEditor, useView } from "./editor";
import { Diagnostics } from "./review";
import type { Diagnostic, Findings } from "./types";

export function Messages({ all, code, good }: { all: Diagnostic[]; code: Code | null; good: string }): VNode {
  const where = ({ place }: Diagnostic): VNode | null => place.isOwn && place.line > 0
    ? <button type="button" class="quiet where" onClick={() => code?.goTo(place)}>line {place.line}</button>
    : null;
  return (
    <section class="messages" aria-label="Messages" tabIndex={0}>
      <p class={all.length === 0 ? "good" : "hidden"} role="status">{all.length === 0 ? good : `${String(all.length)} found`}</p>
      <Diagnostics all={all} where={where} />
    </section>
  );
}

/** Undoing is the server's, so that the forms and the text have one history. */
export function Source({ line, findings }: { line: number; findings: Findings | null }): VNode {
  const editor = useEditor();
  const { data, fault } = useView("text");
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
      void editor.run("type", { text }, "stale", () => basis.current).then(async (refusal) => {
        if (refusal?.code === "stale") await settle(text);
        else if (!refusal) basis.current = editor.state?.revision;
        if (!refusal && own.text === text) typed.current = null;
      });
    };
    const settle = async (text: string): Promise<void> => {
      const choice = await decide(editor, "The ODD has changed elsewhere", "It was changed in another window, or on disk, while you typed here.", ["Take that version", "Keep mine"]);
      if (choice === "Keep mine") await editor.run("type", { text });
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
  useEffect(() => { if (findings && typed.current === null) code.current?.mark(findings.diagnostics); }, [findings, data !== null]);
  useEffect(() => { if (line > 0) code.current?.goTo({ line }); }, [line, data !== null]);
  return (
    <div class="workbench">
      <h1 class="hidden">Source</h1>
      <Problem fault={fault} />
      <div class="code-view source" ref={holder} />
      <Messages all={findings?.diagnostics ?? []} code={code.current} good={findings ? "No errors or warnings." : ""} />
    </div>
  );
}
