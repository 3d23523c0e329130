import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { history, historyKeymap } from "@codemirror/commands";
import { keymap, placeholder } from "@codemirror/view";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { query, post } from "./api";
import { Code } from "./code";
import { FileButton, Problem, Title } from "./controls";
import { useEditor, useView } from "./editor";
import type { Shell } from "./shell";
import { Messages } from "./source";

/** Offers what the schema allows: an element after "<", an attribute in a tag, a value in quotes. */
async function complete(shell: Shell, context: CompletionContext): Promise<CompletionResult | null> {
  const before = context.state.sliceDoc(0, context.pos);
  const tag = before.slice(before.lastIndexOf("<"));
  if (!/^<(?![/!?])[^>]*$/.test(tag)) return null;
  const quoted = /([\w:.-]+)="([^"]*)$/.exec(tag);
  const word = quoted?.[2] ?? /[\w:.-]*$/.exec(tag)?.[0] ?? "";
  const isElement = tag.length === word.length + 1;
  const text = before.slice(0, before.length - (quoted?.[0].length ?? word.length + Number(isElement)));
  const choices = (await query(shell, "complete", { text }).catch(() => [])).filter((each) => each.isAttribute !== isElement);
  const options = quoted
    ? choices.find((each) => each.name === quoted[1])?.values.map((label) => ({ label })) ?? []
    : choices.map((each) => ({ label: each.name, info: each.summary, boost: Number(each.isNeeded), apply: isElement ? each.name : `${each.name}="` }));
  return { from: context.pos - word.length, options, validFor: /^[\w:.-]*$/ };
}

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
  const take = (): void => {
    setText(code.current?.text ?? "");
    keep(code.current?.text ?? "");
  };
  useEffect(() => {
    if (holder.current) code.current = new Code(holder.current, "The document", text, take, [
      history(), keymap.of(historyKeymap), autocompletion({ override: [(context) => complete(editor.shell, context)] }), placeholder("Paste a document here, or type one."),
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
      {fault ? <Problem fault={fault} /> : (
        <Messages all={diagnostics} code={code.current} good={isEmpty ? "It is checked as you type, and whenever the schema changes." : data ? "The document is valid." : ""} />
      )}
    </div>
  );
}
