import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Badge, Icon, IconButton, Section } from "./controls";
import { decide, fillIn, matching, pick } from "./dialogs";
import { type Editor, useEditor } from "./editor";
import { optionsOf } from "./list";
import { go, href } from "./route";
import type { Attribute, Group, Item, List } from "./types";

export async function addAttribute(editor: Editor, item: Item, list: List, like?: Attribute): Promise<void> {
  const holders = optionsOf(list, ["element", "attribute-class"]).map((each) => each.value);
  const answers = await fillIn(editor, "New attribute", "Create", [
    { name: "name", label: "Name" },
    { name: "ns", label: "Namespace", value: editor.state?.sources.length ? editor.state.settings?.namespace : "", note: "With none, it is written without a prefix, as the source's are." },
    { name: "like-attribute", label: "Copy of the attribute", value: like?.id, note: "Leave it empty to start with a blank one." },
    { name: "like", label: "As it is on", value: item.key, suggestions: holders },
  ], (given) => editor.edit("add-attribute", { key: item.key, ...given, ...!given["like-attribute"]?.trim() && { like: "" } }));
  if (answers) go(item.kind, item.key, "attributes", [answers["name"]?.trim(), answers["ns"]?.trim()].filter(Boolean).join(" "));
}

function Row({ item, attribute }: { item: Item; attribute: Attribute }): VNode {
  const editor = useEditor();
  const { id, name, standing } = attribute;
  const isPresent = standing !== "absent";
  const toggle = async (): Promise<void> => {
    const losesWork = standing === "changed" || standing === "new";
    if (losesWork && !await decide(editor, `Delete @${name}?`, "What this ODD says about it will be deleted. Undo brings it back.", ["Delete"])) return;
    await editor.edit(isPresent ? "delete-attribute" : "restore-attribute", { key: item.key, attribute: id });
  };
  const text = (
    <>
      <b class="name attribute">@{name}</b> <Badge standing={standing} />
      <span class="tag">{[!isPresent && "deleted", attribute.usage === "req" && "required", attribute.openness === "closed" && "closed list"].filter(Boolean).join(", ")}</span>
      <span class="summary">{attribute.summary}</span>
    </>
  );
  return (
    <li class={standing}>
      {isPresent ? <a href={href(item.kind, item.key, "attributes", id)}>{text}</a> : <div>{text}</div>}
      <IconButton icon={isPresent ? "remove" : "undo"} label={`${isPresent ? "Delete" : "Restore"} @${name}`} onClick={toggle} />
    </li>
  );
}

/** With more inherited attributes than this, each class starts folded. */
const LONG_LIST = 12;

function FromClass({ item, group, startsOpen }: { item: Item; group: Group; startsOpen: boolean }): VNode {
  const editor = useEditor();
  const [choice, setChoice] = useState<boolean | null>(null);
  const isOpen = choice ?? (startsOpen || group.attributes.some((each) => each.standing === "changed"));
  const present = group.attributes.filter((each) => each.standing !== "absent").map((each) => `@${each.name}`);
  return (
    <li class="group">
      <div class={group.isPresent ? "group-head" : "group-head absent"}>
        {group.attributes.length > 0 && (
          <button type="button" class="quiet square fold" aria-label={`Attributes of ${group.key}`} aria-expanded={isOpen} onClick={() => { setChoice(!isOpen); }}><Icon name="back" /></button>
        )}
        <h3>
          <a class="name" href={href("attribute-class", group.key, "attributes")}>{group.key}</a> {group.via && <span class="tag">through {group.via}</span>}
          {!isOpen && <span class="tag folded">{present.join(" ")}</span>}
        </h3>
        <IconButton icon={group.isPresent ? "remove" : "undo"} label={`${group.isPresent ? "Delete" : "Restore"} ${group.key}`}
          onClick={() => editor.edit(group.isPresent ? "delete-group" : "restore-group", { key: item.key, class: group.key })} />
      </div>
      {isOpen && <ul>{group.attributes.map((each) => <Row key={each.id} item={item} attribute={each} />)}</ul>}
    </li>
  );
}

export function Attributes({ item, own, groups, list }: { item: Item; own: Attribute[]; groups: Group[]; list: List }): VNode {
  const editor = useEditor();
  const [query, setQuery] = useState("");
  const wanted = query.trim().replace(/^@/, "");
  const filtered = (all: Attribute[]): Attribute[] => matching(all, wanted, (each) => [each.name, each.summary]);
  const shown = groups
    .map((each) => each.key.toLowerCase().includes(wanted.toLowerCase()) ? each : { ...each, attributes: filtered(each.attributes) })
    .filter((each) => wanted === "" || each.attributes.length > 0);
  const listClass = wanted === "" ? "entries" : "entries filtered";
  const inherited = groups.flatMap((each) => each.attributes).length;
  const join = async (): Promise<void> => {
    const taken = [item.key, ...groups.filter((each) => each.isPresent && each.via === "").map((each) => each.key)];
    const chosen = await pick(editor, "Join an attribute class", optionsOf(list, ["attribute-class"]).filter((each) => !taken.includes(each.value)));
    if (chosen) await editor.edit("join", { key: item.key, class: chosen });
  };
  return (
    <>
      {(own.length + inherited > LONG_LIST || query !== "") && (
        <input type="search" class="attribute-filter" aria-label="Filter attributes" placeholder="Filter attributes" value={query} onInput={(event) => { setQuery(event.currentTarget.value); }} />
      )}
      <Section title="Its own" tools={<button type="button" onClick={() => void addAttribute(editor, item, list)}><Icon name="add" />New attribute</button>}>
        <ul class={listClass}>{filtered(own).map((each) => <Row key={each.id} item={item} attribute={each} />)}</ul>
      </Section>
      <Section title="From classes" note={`A change here holds for ${item.key} alone. To change an attribute everywhere, open its class.`}
        tools={<button type="button" onClick={() => void join()}><Icon name="add" />Join a class</button>}>
        <ul class={listClass}>{shown.map((each) => <FromClass key={`${each.key} ${String(wanted === "")}`} item={item} group={each} startsOpen={wanted !== "" || inherited <= LONG_LIST} />)}</ul>
      </Section>
    </>
  );
}
