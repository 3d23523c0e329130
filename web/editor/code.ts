import { defaultKeymap } from "@codemirror/commands";
import { xml } from "@codemirror/lang-xml";
import { foldGutter, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { type Extension, Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Diagnostic, Place } from "./types";

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.angleBracket], color: "var(--accent)" },
  { tag: tags.attributeName, color: "var(--attribute)" },
  { tag: [tags.attributeValue, tags.character], color: "var(--value)" },
  { tag: [tags.comment, tags.processingInstruction, tags.documentMeta], color: "var(--faint)", fontStyle: "italic" },
]);

/** A CodeMirror view of XML, with the compiler's messages in place. */
export class Code {
  readonly view: EditorView;

  constructor(parent: Element, label: string, text: string, onTyping: () => void, more: Extension = []) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        more, lineNumbers(), foldGutter(), lintGutter(), highlightActiveLine(), xml(), syntaxHighlighting(colours), EditorView.lineWrapping,
        keymap.of([...defaultKeymap, ...searchKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label, "tabindex": "0" }),
        EditorView.updateListener.of((update) => {
          if (update.transactions.some((each) => each.docChanged && !each.annotation(Transaction.remote))) onTyping();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces only the stretch that differs, and shows it. */
  follow(next: string): void {
    const now = this.text;
    if (now === next) return;
    let start = 0;
    let end = 0;
    while (start < now.length && now[start] === next[start]) ++start;
    while (end < Math.min(now.length, next.length) - start && now.at(-1 - end) === next.at(-1 - end)) ++end;
    this.view.dispatch({
      changes: { from: start, to: now.length - end, insert: next.slice(start, next.length - end) },
      selection: { anchor: now === "" ? 0 : next.length - end },
      scrollIntoView: true,
      annotations: Transaction.remote.of(true),
    });
  }

  mark(diagnostics: Diagnostic[]): void {
    const marks = diagnostics.filter((each) => each.place.isOwn && each.place.line > 0).map((each) => {
      const from = this.offsetOf(each.place);
      const word = /^<?[^\s<>"'=]*/.exec(this.view.state.sliceDoc(from, from + 80))?.[0] ?? "";
      const severity = each.severity === "note" ? "info" as const : each.severity;
      return { from, to: from + word.length, severity, message: [each.message, each.hint].filter(Boolean).join("\n") };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  goTo(place: Pick<Place, "line" | "column">): void {
    const anchor = this.offsetOf(place);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** Columns count characters, and CodeMirror their halves. */
  private offsetOf({ line, column = 1 }: Pick<Place, "line" | "column">): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return from + Array.from(text).slice(0, Math.max(0, column - 1)).join("").length;
  }
}
