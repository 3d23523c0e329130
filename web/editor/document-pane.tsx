import { history, historyKeymap } from "@codemirror/commands";
import { keymap, placeholder } from "@codemirror/view";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { post } from "./api";
import { Code } from "./code";
import { FileButton, Problem, Title } from "./controls";
import { documentServices } from "./document-services";
import { useEditor, useView } from "./editor";
import { Messages } from "./source";

/** A document too large for the browser's storage is just not kept. */
function keep(text: string): void {
  try {
    sessionStorage.setItem("trial", text);
  } catch {
    sessionStorage.removeItem("trial");
  }
}

export function DocumentPane({ isBeside = false }: { isBeside?: boolean }): VNode {
  const editor = useEditor();
  const [text, setText] = useState(() => sessionStorage.getItem("trial") ?? "");
  const { data, fault } = useView("validate", { text }, 200);
  const holder = useRef<HTMLDivElement>(null);
  const code = useRef<Code | null>(null);
  const isEmpty = text.trim() === "";
  const diagnostics = isEmpty ? [] : data?.diagnostics ?? [];
  const skeleton = isEmpty ? "" : data?.skeleton.map((name) => `<${name}>`).join("") ?? "";
  const take = (): void => {
    setText(code.current?.text ?? "");
    keep(code.current?.text ?? "");
  };
  useEffect(() => {
    if (holder.current) code.current = new Code(holder.current, "The document", text, take, [
      history(), keymap.of(historyKeymap), documentServices(editor.shell), placeholder("Paste a document or a part of one here, or type one."),
    ]);
    return () => code.current?.view.destroy();
  }, []);
  useEffect(() => code.current?.mark(diagnostics), [data, isEmpty]);
  const open = (file: File) => editor.enqueue(async () => {
    code.current?.follow("");
    code.current?.follow(await (await post(editor.shell, "decode", file)).json() as string);
    take();
  });
  return (
    <div class="workbench">
      <div class="section-head">
        {isBeside ? <h2>Your document</h2> : <Title>Try a document</Title>}
        <FileButton label="Open a document" onFile={open} />
        <button type="button" class="widest" aria-pressed={isBeside} onClick={() => { editor.show({ hasTrialBeside: !isBeside }); }}>Keep beside the forms</button>
      </div>
      <div class="code-view" ref={holder} />
      {skeleton !== "" && <p class="note skeleton">This is a fragment, so it is tried inside <span class="name">{skeleton}</span>.</p>}
      {fault ? <Problem fault={fault} /> : (
        <Messages all={diagnostics} code={code.current} good={isEmpty ? "It is checked as you type, and whenever the schema changes." : data ? `The ${skeleton === "" ? "document" : "fragment"} is valid.` : ""} />
      )}
    </div>
  );
}
