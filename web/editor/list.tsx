import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Badge, Icon, Select, Tick } from "./controls";
import { decide, fillIn, matching, type Option } from "./dialogs";
import { type Editor, useEditor } from "./editor";
import { go, href, kinds } from "./route";
import type { Entry, Kind, List } from "./types";

export function optionsOf(list: List, wanted: Kind[]): Option[] {
  return list.items.filter((each) => wanted.includes(each.kind) && each.standing !== "absent").sort(byName)
    .map((each) => ({ value: each.key, name: each.name, summary: each.summary, tag: wanted.length > 1 ? kinds[each.kind].one : each.module }));
}

function byName(a: Entry, b: Entry): number {
  return a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1;
}

export async function tick(editor: Editor, { key, standing, sharedIn = [] }: Entry, isOn: boolean): Promise<void> {
  const loss = standing === "new" ? `${key} is declared in this ODD. All that is said about it will be deleted.` : `Your changes to ${key} will be deleted.`;
  const kept = `It leaves this schema. What ${sharedIn.join(", ")} says about it stays, since other schemas may use that. Your other changes to it will be deleted.`;
  if (!isOn && standing !== "selected" && !await decide(editor, `Remove ${key}?`, `${sharedIn.length > 0 ? kept : loss} Undo brings it back.`, ["Remove"])) return;
  await editor.edit(isOn ? "select" : "deselect", { key });
}

async function tickModule(editor: Editor, module: string, list: List, isOn: boolean): Promise<void> {
  const present = list.items.filter((each) => each.module === module && (each.standing === "selected" || each.standing === "changed"));
  const changed = present.filter((each) => each.standing === "changed" && !each.sharedIn?.length).map((each) => each.key);
  const loss = changed.length > 0 ? ` Your changes to ${changed.join(", ")} will be deleted.` : "";
  const text = `Its elements, classes and datatypes leave the schema: ${String(present.length)} in all.${loss} Undo brings them back.`;
  if (isOn || await decide(editor, `Remove the module ${module}?`, text, ["Remove"])) await editor.edit(isOn ? "select-module" : "deselect-module", { module });
}

export async function create(editor: Editor, kind: Kind, list: List, like?: Entry): Promise<void> {
  const keys = list.items.filter((each) => each.kind === kind).map((each) => each.key);
  const answers = await fillIn(editor, `New ${kinds[kind].one.toLowerCase()}`, "Create", [
    { name: "name", label: "Name" },
    { name: "like", label: "Copy of", value: like?.key, suggestions: keys, note: "Leave it empty to start with a blank one." },
    { name: "module", label: "Module", value: like?.module, suggestions: Object.keys(list.modules), note: "Where it is listed in the manual. It may be empty." },
    ...kind === "element" ? [{ name: "ns", label: "Namespace", value: editor.state?.settings?.namespace, note: "One of your own keeps it apart from the source's elements." }] : [],
  ], (given) => editor.edit("create", { kind, ...given }));
  if (answers) go(kind, answers["name"]?.trim() ?? "");
}

/** The arrows go from row to row, so that Tab can pass the list by. */
function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: Infinity, Home: -Infinity }[event.key];
  if (step === undefined) return;
  const target = event.target as HTMLElement;
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll(".row")];
  const row = rows[Math.max(0, Math.min(rows.length - 1, rows.findIndex((each) => each.contains(target)) + step))];
  (row?.querySelector<HTMLElement>(target.localName) ?? row?.querySelector("input"))?.focus();
  event.preventDefault();
}

function Rows({ list, shown, current, isByModule }: { list: List; shown: Entry[]; current: string; isByModule: boolean }): VNode {
  const editor = useEditor();
  const [focused, setFocused] = useState(current);
  const rows = useRef<HTMLDivElement>(null);
  const isWhole = shown.length === list.items.filter((each) => each.kind === shown[0]?.kind).length;
  useEffect(() => {
    if (isWhole) rows.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [current, isWhole, isByModule]);
  const stop = shown.some((each) => each.key === focused) ? focused : shown[0]?.key;
  const row = (entry: Entry): VNode => (
    <div key={entry.key} class={`row ${entry.standing}`} onFocusIn={() => { setFocused(entry.key); }}>
      <Tick label={`Include ${entry.key}`} isOn={entry.standing !== "absent"} tabIndex={entry.key === stop ? 0 : -1} onCommit={(isOn) => tick(editor, entry, isOn)} />
      <a href={href(entry.kind, entry.key)} tabIndex={entry.key === stop ? 0 : -1} aria-current={entry.key === current ? "page" : undefined}>
        <b class="name">{entry.name}</b> {entry.name !== entry.key && <span class="note">{entry.key}</span>} <Badge standing={entry.standing} /> {!isByModule && <span class="tag">{entry.module}</span>}
        <span class="summary">{entry.summary}</span>
      </a>
    </div>
  );
  const heading = (module: string): VNode => {
    const all = list.items.filter((each) => each.module === module && each.kind === shown[0]?.kind && each.standing !== "new");
    const count = all.filter((each) => each.standing !== "absent").length;
    return (
      <div class="row module" title={list.modules[module]}>
        {module !== "" && all.length > 0 && (
          <Tick label={`Include the module ${module}`} isOn={count === all.length || (count > 0 && "partly")} tabIndex={-1}
            onCommit={(isOn) => tickModule(editor, module, list, isOn)} />
        )}
        <b>{module || "No module"}</b> {all.length > 0 && <span class="tag">{count} of {all.length}</span>}
      </div>
    );
  };
  return (
    <div class="rows" ref={rows} onKeyDown={moveFocus}>
      {isByModule
        ? [...new Set(shown.map((each) => each.module))].sort().map((module) => (
          <div key={module}>{heading(module)}{shown.filter((each) => each.module === module).map(row)}</div>
        ))
        : shown.map(row)}
      {shown.length === 0 && <p class="empty">Nothing matches.</p>}
    </div>
  );
}

const filters: Record<string, [string, (entry: Entry) => boolean]> = {
  all: ["All", () => true],
  ticked: ["Ticked", (entry) => entry.standing !== "absent"],
  unticked: ["Not ticked", (entry) => entry.standing === "absent"],
  own: ["Changed or new", (entry) => entry.standing === "changed" || entry.standing === "new"],
};

export function ItemList({ kind, list, current }: { kind: Kind; list: List; current: string }): VNode {
  const editor = useEditor();
  const [query, setQuery] = useState("");
  const [order, setOrder] = useState("name");
  const [filter, setFilter] = useState("all");
  // An ordinary effect runs after the next paint, and would erase what has been typed by then.
  useLayoutEffect(() => { setQuery(""); }, [kind]);
  const all = list.items.filter((each) => each.kind === kind && filters[filter]?.[1](each)).sort(byName);
  const shown = matching(all, query, (each) => [each.key === query.trim() ? each.key : each.name, `${each.key} ${each.module} ${each.summary}`]);
  const setting = (set: (value: string) => void) => (value: string): Promise<void> => { set(value); return Promise.resolve(); };
  return (
    <section class="list" aria-label={kinds[kind].many}>
      <div class="list-tools">
        <input type="search" id="filter" aria-label="Filter" placeholder={`Filter ${kinds[kind].many.toLowerCase()}`} value={query}
          onInput={(event) => { setQuery(event.currentTarget.value); }} />
        <button type="button" onClick={() => void create(editor, kind, list)}><Icon name="add" />New</button>
        <Select isBare label="Show" value={filter} options={Object.fromEntries(Object.entries(filters).map(([name, [text]]) => [name, text]))} onCommit={setting(setFilter)} />
        <Select isBare label="Order" value={order} options={{ name: "By name", module: "By module" }} onCommit={setting(setOrder)} />
      </div>
      <Rows key={kind} list={list} shown={shown} current={current} isByModule={order === "module"} />
    </section>
  );
}
