// The engine's completion and hover, which a language server gives to other editors, in CodeMirror.
import { autocompletion, type Completion as Option, type CompletionContext, type CompletionResult, snippet, startCompletion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import { render, type VNode } from "preact";
import { query } from "./api";
import type { Shell } from "./shell";
import type { Completion, Hover } from "./types";

function templateOf({ insertion }: Completion): string {
  return insertion.map((part) => part.isTabStop ? "${}" : part.text.replace(/[{}]/g, "\\$&")).join("");
}

/** `rest` is how many characters after the cursor it replaces. Those before it may have changed since. */
function toOption(item: Completion, rest: number, offset: number): Option {
  const apply = (view: EditorView, option: Option, from: number, to: number): void => {
    const shift = to - offset;
    if (item.otherEdit) view.dispatch({ changes: { ...item.otherEdit, from: item.otherEdit.from + shift, to: item.otherEdit.to + shift } });
    snippet(templateOf(item))(view, option, from, to + rest);
    if (item.leadsOn) startCompletion(view);
  };
  return { label: item.label, detail: item.detail, info: item.description, boost: -item.rank, apply };
}

async function complete(shell: Shell, context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/<[^>]*/)) return null;
  const found = await query(shell, "complete", { text: context.state.doc.toString(), offset: String(context.pos) }).catch(() => null);
  if (!found) return null;
  return { from: found.from, options: found.items.map((item) => toOption(item, found.to - context.pos, context.pos)), validFor: /^[\w.-]*$/ };
}

function Description({ hover }: { hover: Hover }): VNode {
  return (
    <div class="hover">
      <p><code>{hover.title}</code> {hover.detail}</p>
      {[hover.description, hover.allowed].map((text) => text && <p>{text}</p>)}
      {hover.values.length > 0 && <ul>{hover.values.map(([value, meaning]) => <li><code>{value}</code> {meaning}</li>)}</ul>}
      {hover.example && <pre>{hover.example}</pre>}
    </div>
  );
}

async function describe(shell: Shell, view: EditorView, offset: number): Promise<Tooltip | null> {
  const hover = await query(shell, "hover", { text: view.state.doc.toString(), offset: String(offset) }).catch(() => null);
  if (!hover) return null;
  const dom = document.createElement("div");
  render(<Description hover={hover} />, dom);
  return { pos: hover.from, end: hover.to, create: () => ({ dom }) };
}

export function documentServices(shell: Shell): Extension {
  return [autocompletion({ override: [(context) => complete(shell, context)] }), hoverTooltip((view, offset) => describe(shell, view, offset))];
}
