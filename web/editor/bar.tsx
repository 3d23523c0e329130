import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { download } from "./api";
import { Icon, IconButton } from "./controls";
import { Dialog } from "./dialogs";
import { useEditor } from "./editor";
import { save, saveAs } from "./files";
import { href, kinds } from "./route";
import type { Findings, Kind, List, State } from "./types";

const formats: Record<string, [string, string, string][]> = {
  "Schemas": [
    ["rng", "RELAX NG", "The most exact. Take this if in doubt."],
    ["rnc", "RELAX NG compact", "The same, easier to read."],
    ["xsd", "W3C XML Schema", "It may allow a little more."],
    ["dtd", "DTD", "It may allow more."],
    ["modular-dtd", "Modular DTD", "In the manner of TEI P4."],
    ["sch", "Schematron", "The constraints alone."],
  ],
  "Manuals": [
    ["html", "HTML", "One page."],
    ["site", "Web site", "With a search box."],
    ["markdown", "Markdown", "For MkDocs and GitHub."],
    ["tei", "TEI Lite", "For further processing."],
    ["docx", "Word", "For colleagues to comment on."],
    ["latex", "LaTeX", "For print."],
  ],
  "ODD": [
    ["source", "This ODD", "As it would be saved."],
    ["odd", "Compiled ODD", "With all that it takes from its source."],
  ],
};

function Downloads(): VNode {
  const editor = useEditor();
  const close = (): void => { editor.show({ dialog: null }); };
  return (
    <Dialog title="Download" onClose={close}>
      {Object.entries(formats).map(([group, all]) => (
        <section key={group}>
          <h3>{group}</h3>
          <div class="cards">
            {all.map(([format, name, note]) => (
              <button key={format} type="button" class="card" onClick={() => { close(); void editor.enqueue(() => download(editor.shell, format)); }}>
                <b>{name}</b> <span>{note}</span>
              </button>
            ))}
          </div>
        </section>
      ))}
    </Dialog>
  );
}

export function Bar({ state, findings }: { state: State; findings: Findings | null }): VNode {
  const editor = useEditor();
  return (
    <header class="bar">
      <a class="brand" href={href("open")} aria-label="Oddsmith: open another ODD"><Icon name="logo" /><span>Oddsmith</span></a>
      {state.isOpen && (
        <>
          <p class="file"><b>{state.file}</b> <span role="status">{state.isSaved ? "saved" : "not saved"}</span></p>
          {findings && <a class={`standing ${findings.standing || "faulty"}`} href={href("findings")} title={findings.meaning}>{findings.standing || "has errors"}</a>}
          <div class="tools">
            <IconButton icon="undo" label="Undo" isIdle={!state.canUndo} onClick={() => editor.run("undo")} />
            <IconButton icon="redo" label="Redo" isIdle={!state.canRedo} onClick={() => editor.run("redo")} />
            <button type="button" onClick={() => { editor.show({ dialog: <Downloads /> }); }}><Icon name="download" />Download</button>
            <button type="button" onClick={() => void saveAs(editor)}>Save as</button>
            <button type="button" class={state.isSaved ? "" : "primary"} onClick={() => void save(editor)}>Save</button>
          </div>
        </>
      )}
    </header>
  );
}

export function Navigation({ screen, list, findings }: { screen: string; list: List | null; findings: Findings | null }): VNode {
  const link = (name: string, text: string, count?: number, isUrgent = false): VNode => (
    <a key={name} href={href(name)} aria-current={name === screen ? "page" : undefined}>
      {text} {count !== undefined && <span class={isUrgent ? "number urgent" : "number"}>{count}</span>}
    </a>
  );
  useEffect(() => document.querySelector(".screens [aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" }), [screen]);
  const ticked = (kind: Kind): number | undefined => list?.items.filter((each) => each.kind === kind && each.standing !== "absent").length;
  const faults = findings?.diagnostics.filter((each) => each.severity !== "note").length;
  return (
    <nav class="screens" aria-label="Screens">
      {link("settings", "Settings")}
      <p>Schema</p>
      {Object.entries(kinds).map(([kind, { many }]) => link(kind, many, ticked(kind as Kind)))}
      {link("constraints", "Constraints")}
      <p>Review</p>
      {link("changes", "Changes")}
      {link("findings", "Findings", faults, Boolean(faults))}
      {link("trial", "Try a document")}
      {link("source", "Source")}
      <p>Project</p>
      {link("open", "Open or start")}
    </nav>
  );
}
