import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { addAttribute } from "./attributes";
import { Badge, Count, Field, Icon, IconButton, Labelled, Section, Select } from "./controls";
import { decide, pick } from "./dialogs";
import { useEditor } from "./editor";
import { optionsOf } from "./list";
import { Why } from "./review";
import { go, href } from "./route";
import type { Arguments, Attribute, Item, List } from "./types";
import { Documentation, Words } from "./doc-fields";

const usages = { opt: "Optional", rec: "Recommended", req: "Required" };
const opennesses = { open: "Open: these are samples", semi: "Semi-open: these, or others", closed: "Closed: only these" };

function Type({ target, type, list }: { target: Arguments; type: Attribute["type"]; list: List }): VNode {
  const editor = useEditor();
  const choose = async (): Promise<void> => {
    const chosen = await pick(editor, "Choose a datatype", [
      { value: ":", name: "Any text", summary: "", isCode: false },
      ...optionsOf(list, ["datatype"]).map((each) => ({ ...each, value: `${each.value}:` })),
      ...list.types.map((name) => ({ value: `:${name}`, name, summary: "", tag: "XML Schema" })),
    ]);
    const [datatype = "", name = ""] = chosen?.split(":") ?? [];
    if (chosen) await editor.edit("type", { ...target, datatype, name });
  };
  const shown = type.isOther ? "Written in RELAX NG" : type.datatype || type.name || "Any text";
  return (
    <>
      <div class="pair">
        <Labelled label="Datatype" note={list.items.find((each) => each.key === type.datatype)?.summary}>
          {(own) => <button {...own} type="button" class="chooser" aria-label={`Datatype: ${shown}`} onClick={() => void choose()}>{shown}</button>}
        </Labelled>
        <Count label="Number of values" min={type.min} max={type.max} names={["One", "None or one", "One or more", "Any number"]}
          onCommit={(min, max) => editor.edit("count", { ...target, min, max })} />
      </div>
      {type.name !== "" && (
        <Field label="Pattern" isCode value={type.restriction} note="A regular expression that the whole value must match."
          onCommit={(restriction) => editor.edit("type", { ...target, name: type.name, restriction })} />
      )}
    </>
  );
}

function Values({ target, attribute }: { target: Arguments; attribute: Attribute }): VNode {
  const editor = useEditor();
  const [value, setValue] = useState("");
  const drop = async (): Promise<void> => {
    if (await decide(editor, "Remove the list?", "Its values and their descriptions go with it. Undo brings them back.", ["Remove"]))
      await editor.edit("openness", { ...target, value: "none" });
  };
  const add = async (): Promise<void> => {
    const several = [...new Set(value.split(/[,;，、]/.test(value) ? /[,;，、]/ : /\s/).map((each) => each.trim()).filter(Boolean))];
    const asSeveral = `Add ${String(several.length)} values`;
    const choice = several.length < 2 ? "" : await decide(editor, "One value or several?", `This can become the values ${several.map((each) => `“${each}”`).join(", ")}.`, ["Add it as one value", asSeveral], "primary");
    if (choice === null) return;
    setValue("");
    const fault = await (choice === asSeveral ? editor.edit("add-values", { ...target, value: several.join("\n") }) : editor.edit("add-value", { ...target, value }));
    if (fault) setValue(value);
  };
  return (
    <Section title="Values" tools={attribute.values.length > 0 && <button type="button" class="quiet" onClick={() => void drop()}>Remove the list</button>}>
      <div class="pair">
        <Select label="Kind of list" value={attribute.openness} options={attribute.values.length > 0 ? opennesses : { none: "No list", ...opennesses }} onCommit={(kind) => editor.edit("openness", { ...target, value: kind })} />
        <Field label="Default" isCode value={attribute.default} suggestions={attribute.values.map((each) => each.value)}
          onCommit={(text) => editor.edit("default", { ...target, value: text })} />
      </div>
      <ul class="values">
        {attribute.values.map((each) => (
          <li key={each.value}>
            <b class="name value">{each.value}</b>
            <Words target={{ ...target, item: each.value }} words={each.wording.desc} part="desc" label={`Description of ${each.value}`} isBare />
            <IconButton icon="remove" label={`Remove ${each.value}`} onClick={() => editor.edit("remove-value", { ...target, value: each.value })} />
          </li>
        ))}
      </ul>
      <form class="inline" onSubmit={(event) => { event.preventDefault(); void add(); }}>
        <input class="code" aria-label="New value" placeholder="New value" value={value} onInput={(event) => { setValue(event.currentTarget.value); }} />
        <button type="submit"><Icon name="add" />Add value</button>
      </form>
    </Section>
  );
}

export function AttributeForm({ item, attribute, list }: { item: Item; attribute: Attribute; list: List }): VNode {
  const editor = useEditor();
  const [asksWhy, setAsksWhy] = useState(false);
  const target = { key: item.key, attribute: attribute.id };
  const move = async (value: string) => {
    const fault = await editor.edit("namespace", { ...target, value });
    if (!fault) go(item.kind, item.key, "attributes", `${attribute.name} ${value.trim()}`.trim());
    return fault;
  };
  return (
    <>
      <a class="back" href={href(item.kind, item.key, "attributes")}><Icon name="back" />All attributes</a>
      <Section title={<><span class="name attribute large">@{attribute.name}</span> <Badge standing={attribute.standing} /></>} tools={(
        <>
          <button type="button" class="quiet" aria-expanded={asksWhy} onClick={() => { setAsksWhy(!asksWhy); }}>Why</button>
          <button type="button" class="quiet" onClick={() => void addAttribute(editor, item, list, attribute)}>Copy attribute</button>
          {attribute.standing === "changed" && <button type="button" onClick={() => void editor.edit("revert-attribute", target)}>Revert attribute</button>}
        </>
      )}>
        {asksWhy && <Why subject={`${item.key}/@${attribute.name}`} list={list} />}
        <div class="pair">
          <Select label="Usage" value={attribute.usage} options={usages} onCommit={(value) => editor.edit("usage", { ...target, value })} />
          {attribute.standing === "new" && <Field label="Namespace" isCode value={attribute.ns} placeholder="none" onCommit={move} />}
        </div>
        <Type target={target} type={attribute.type} list={list} />
      </Section>
      <Values target={target} attribute={attribute} />
      <Section title="Documentation"><Documentation target={target} wording={attribute.wording} /></Section>
    </>
  );
}
