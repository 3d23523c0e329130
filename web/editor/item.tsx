import type { VNode } from "preact";
import { AttributeForm } from "./attribute";
import { Attributes } from "./attributes";
import { Content } from "./blocks";
import { Constraints } from "./constraints";
import { Badge, Field, Icon, IconButton, Problem, Section, Title } from "./controls";
import { decide, pick } from "./dialogs";
import { useEditor, useView } from "./editor";
import { SourceDocumentation } from "./examples";
import { create, optionsOf, tick } from "./list";
import { Preview } from "./preview";
import { Why } from "./review";
import { href, kinds, sourceHref } from "./route";
import type { Item, List } from "./types";
import { Documentation } from "./doc-fields";

function Classes({ item, list }: { item: Item; list: List }): VNode {
  const editor = useEditor();
  const entry = (key: string) => list.items.find((each) => each.key === key);
  const choose = async (title: string, isOwner: boolean): Promise<void> => {
    const taken = [item.key, ...isOwner ? item.members : item.classes.filter((each) => each.isPresent).map((each) => each.key)];
    const other = await pick(editor, title, optionsOf(list, isOwner ? ["element", item.kind] : ["model-class"]).filter((each) => !taken.includes(each.value)));
    if (other) await editor.edit("join", isOwner ? { key: other, class: item.key } : { key: item.key, class: other });
  };
  const row = (key: string, isPresent: boolean, details: { key: string; class: string }): VNode => (
    <li key={key} class={isPresent ? "" : "absent"}>
      <a href={href(entry(key)?.kind ?? "element", key)}><b class="name">{key}</b> <span class="summary">{entry(key)?.summary}</span></a>
      <IconButton icon={isPresent ? "remove" : "undo"} label={`${isPresent ? "Remove" : "Restore"} ${key}`} onClick={() => editor.edit(isPresent ? "leave" : "join", details)} />
    </li>
  );
  return (
    <>
      {item.kind !== "attribute-class" && (
        <Section title="Model classes" note="It may stand wherever a content model names one of these."
          tools={<button type="button" onClick={() => void choose("Join a model class", false)}><Icon name="add" />Join a class</button>}>
          <ul class="entries">{item.classes.map((each) => row(each.key, each.isPresent, { key: item.key, class: each.key }))}</ul>
        </Section>
      )}
      {item.kind !== "element" && (
        <Section title="Members" tools={<button type="button" onClick={() => void choose("Add a member", true)}><Icon name="add" />Add a member</button>}>
          <ul class="entries">{item.members.map((key) => row(key, true, { key, class: item.key }))}</ul>
        </Section>
      )}
    </>
  );
}

function Heading({ item, list }: { item: Item; list: List }): VNode {
  const editor = useEditor();
  const revert = async (): Promise<void> => {
    const files = list.items.find((each) => each.key === item.key)?.sharedIn ?? [];
    const shared = files.length === 0 ? "" : `, also from ${files.join(", ")}, which other schemas may use`;
    if (await decide(editor, `Revert ${item.key}?`, `All your changes to it will be deleted${shared}. Undo brings them back.`, ["Revert"])) await editor.edit("revert", { key: item.key });
  };
  return (
    <>
      <a class="back narrow" href={href(item.kind)}><Icon name="back" />{kinds[item.kind].many}</a>
      <p class="kicker">{kinds[item.kind].one}{item.module && ` in the module ${item.module}`}{item.name !== item.key && `, declared as ${item.key}`} <Badge standing={item.standing} /></p>
      <div class="section-head">
        <Title><span class="name">{item.kind === "element" ? `<${item.name}>` : item.name}</span></Title>
        {item.place.isOwn && <a class="button quiet" href={sourceHref(item.place)}>Show in source</a>}
        <button type="button" class="quiet" onClick={() => void create(editor, item.kind, list, item)}>Copy</button>
        {item.standing === "changed" && <button type="button" onClick={() => void revert()}>Revert to source</button>}
        {item.standing === "absent" && <button type="button" class="primary" onClick={() => void tick(editor, item, true)}>Add to the schema</button>}
      </div>
      <p class="lead">
        {item.summary || "It has no description yet."} {item.guidelines !== "" && <a href={item.guidelines} target="_blank" rel="noreferrer">Read about it in the Guidelines.</a>}
      </p>
    </>
  );
}

function tabsOf(item: Item, list: List, attribute: string): Record<string, [string, VNode] | null> {
  const { key, kind, attributes, content } = item;
  const chosen = attributes && [...attributes.own, ...attributes.groups.flatMap((each) => each.attributes)]
    .find((each) => each.id === attribute && each.standing !== "absent");
  return {
    documentation: ["Documentation", <About item={item} />],
    attributes: attributes && ["Attributes", chosen ? <AttributeForm key={attribute} item={item} attribute={chosen} list={list} /> : <Attributes item={item} {...attributes} list={list} />],
    content: content && ["Content", <Content item={item} {...content} list={list} />],
    classes: kind === "macro" || kind === "datatype" ? null : [kind === "element" ? "Classes" : "Members", <Classes item={item} list={list} />],
    constraints: ["Constraints", <Constraints holder={key} isElement={kind === "element"} constraints={item.constraints} />],
    preview: ["Preview", <Preview name={key} />],
    why: ["Why", <Why subject={key} list={list} />],
  };
}

function About({ item }: { item: Item }): VNode {
  const editor = useEditor();
  return (
    <section>
      {item.kind === "element" && item.standing === "new" && (
        <Field label="Namespace" isCode value={item.ns} onCommit={(value) => editor.edit("namespace", { key: item.key, value })} />
      )}
      <Documentation target={{ key: item.key }} wording={item.wording} />
    </section>
  );
}

export function ItemPage(props: { name: string; tab: string; attribute: string; list: List }): VNode {
  const { data: item, fault } = useView("item", { key: props.name });
  if (!item) return <div class="page"><a class="back narrow" href={href("element")}><Icon name="back" />Elements</a><Problem fault={fault} /></div>;
  if (item.standing === "absent")
    return <div class="page"><Heading item={item} list={props.list} /><SourceDocumentation name={item.key} /><Why subject={item.key} list={props.list} /></div>;
  const tabs = tabsOf(item, props.list, props.attribute);
  const current = tabs[props.tab] ? props.tab : "documentation";
  return (
    <div class="page">
      <Heading item={item} list={props.list} />
      <nav class="tabs" aria-label={`Parts of ${item.key}`}>
        {Object.entries(tabs).map(([name, tab]) => tab && (
          <a key={name} href={href(item.kind, item.key, name)} aria-current={name === current ? "page" : undefined}>{tab[0]}</a>
        ))}
      </nav>
      {tabs[current]?.[1]}
    </div>
  );
}
