import { render, type VNode } from "preact";
import { useEffect, useErrorBoundary, useMemo, useState } from "preact/hooks";
import { asFault } from "./api";
import { Bar, Navigation } from "./bar";
import { SchemaConstraints } from "./constraints";
import { IconButton, Problem, sentence, Title } from "./controls";
import { Editor, EditorContext, useEditor, useView, type View } from "./editor";
import { save } from "./files";
import { ItemPage } from "./item";
import { ItemList } from "./list";
import { Changes, Diagnostics, FindingsPage } from "./review";
import { href, isKind, kinds, useRoute } from "./route";
import { Settings } from "./settings";
import type { Shell } from "./shell";
import { Source } from "./source";
import { Start } from "./start";
import { DocumentPane } from "./document-pane";
import type { Findings, List, State } from "./types";

function onKey(editor: Editor, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const isInText = target.matches("input:not([type=checkbox]), textarea, .cm-content");
  const key = (event.ctrlKey || event.metaKey ? "^" : "") + event.key.toLowerCase();
  const hasOwnUndo = isInText && !target.closest(".source") && (editor.pendingInputs.size > 0 || target.matches("[type=search], .cm-content, form *"));
  if (!editor.state?.isOpen || editor.dialog) return;
  if (key === "^s") void save(editor);
  else if ((key === "^z" || key === "^y") && !hasOwnUndo) void editor.run(key === "^y" || event.shiftKey ? "redo" : "undo");
  else if (key === "/" && !isInText) document.getElementById("filter")?.focus();
  else return;
  event.preventDefault();
}

function Screen({ route, state, list, findings }: { route: string[]; state: State; list: List | null; findings: View<Findings> }): VNode | null {
  const [screen = "", name = "", tab = "", attribute = ""] = route;
  if (screen === "open") return <Start />;
  if (screen === "source") return <Source key={tab} file={tab} line={Number(name)} findings={findings.data} />;
  if (screen === "findings") return <FindingsPage view={findings} list={list} />;
  if (screen === "trial") return <DocumentPane />;
  if (!state.settings) {
    const lacksFile = findings.data?.diagnostics.some(({ code }) => code === "no-source" || code === "unreadable-file");
    return (
      <div class="page">
        <Title>{lacksFile ? "This ODD needs another file" : "This ODD does not compile"}</Title>
        {lacksFile
          ? <p class="lead">The forms come when that file is there. If its name is wrong, <a href={href("source")}>correct it in the source</a>.</p>
          : <p class="lead">The forms come back when it does. <a href={href("source")}>Correct it in the source</a>, or undo.</p>}
        <Diagnostics all={findings.data?.diagnostics ?? []} />
      </div>
    );
  }
  if (screen === "changes") return <Changes />;
  if (screen === "constraints") return <SchemaConstraints />;
  if (!isKind(screen)) return <Settings state={state} settings={state.settings} />;
  return list && (
    <div class={name === "" ? "split" : "split has-item"}>
      <ItemList kind={screen} list={list} current={name} />
      <div class="detail">
        {name === "" ? (
          <div class="empty">
            <h1>{kinds[screen].many}</h1>
            <p>Tick what your texts need. Choose a name to read about it or to change it.</p>
            <p>Order the list by module to take or drop a whole module. <kbd>/</kbd> goes to the filter, and the arrow keys go through the list.</p>
          </div>
        ) : <ItemPage key={name} name={name} tab={tab} attribute={attribute} list={list} />}
      </div>
    </div>
  );
}

function Desk({ state }: { state: State }): VNode {
  const editor = useEditor();
  const given = useRoute();
  const route = given[0] ? given : ["element"];
  const list = useView("list").data;
  const findings = useView("findings", {}, 150);
  const [error, retry] = useErrorBoundary() as [unknown, () => void];
  useEffect(retry, [given, state.revision]);
  return (
    <>
      <Bar state={state} findings={findings.data} />
      <Navigation screen={route[0] ?? ""} list={list} findings={findings.data} />
      <main aria-busy={editor.waiting > 0}>
        {editor.shell.Notices && <editor.shell.Notices />}
        {state.schemaSpecElsewhere !== undefined && (
          <p class="banner" role="status">
            The schemaSpec stands in {state.schemaSpecElsewhere}. The editor changes only XML files in the project's folder, so the forms can only show it. To change it, open that file.
          </p>
        )}
        {Boolean(state.changedOnDisk?.length) && (
          <p class="banner" role="alert">
            {state.changedOnDisk?.join(" and ")} has changed on disk. Saving will ask before it overwrites that.
            <button type="button" onClick={() => void editor.run("load")}>Load that version</button>
          </p>
        )}
        {error ? <div class="page"><Problem fault={asFault(error)} /></div> : <Screen key={isKind(route[0] ?? "") || route[0]} route={route} state={state} list={list} findings={findings} />}
      </main>
      {editor.hasTrialBeside && route[0] !== "trial" && <aside class="widest" aria-label="Your document"><DocumentPane isBeside /></aside>}
    </>
  );
}

function App({ shell }: { shell: Shell }): VNode {
  const [, setTurn] = useState(0);
  const editor = useMemo(() => new Editor(shell, () => { setTurn((turn) => turn + 1); }), []);
  const { state, fault } = editor;
  useEffect(() => {
    shell.onStart?.(editor);
    editor.poll();
    setInterval(() => { if (!document.hidden) editor.poll(); }, 2000);
    addEventListener("focus", () => { editor.poll(); });
    addEventListener("keydown", (event) => { onKey(editor, event); });
    addEventListener("beforeunload", (event) => { if (editor.pendingInputs.size + editor.refused.size > 0) event.preventDefault(); });
    addEventListener("unhandledrejection", (event) => { editor.show({ fault: asFault(event.reason) }); });
  }, []);
  document.title = state?.isOpen ? `${state.isSaved ? "" : "• "}${state.file ?? ""} – Oddsmith` : "Oddsmith";
  return (
    <EditorContext.Provider value={{ editor }}>
      {state && (state.isOpen ? <Desk state={state} /> : <><Bar state={state} findings={null} /><main class="alone" aria-busy={editor.waiting > 0}>{shell.Notices && <shell.Notices />}<Start /></main></>)}
      {editor.waiting > 0 && <div class="progress" />}
      {fault && !editor.dialog && (
        <div class="toast" role="alert">
          <p><b>{sentence(fault.message)}</b> {sentence(fault.hint)}</p>
          <IconButton icon="remove" label="Dismiss" onClick={() => { editor.show({ fault: null }); }} />
        </div>
      )}
      {editor.dialog}
    </EditorContext.Provider>
  );
}

export function startEditor(shell: Shell): void {
  const root = document.getElementById("app") ?? document.body;
  root.replaceChildren();
  render(<App shell={shell} />, root);
}
