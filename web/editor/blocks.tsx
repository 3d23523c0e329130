import type { VNode } from "preact";
import { Count, Field, Icon, IconButton, Section, Select } from "./controls";
import { decide, type Option, pick } from "./dialogs";
import { useEditor } from "./editor";
import { optionsOf } from "./list";
import { href } from "./route";
import type { Arguments, Block, Item, List } from "./types";

const groups: Record<string, string> = { sequence: "In this order", alternate: "One of", interleave: "In any order" };
const leaves: Record<string, string> = { textNode: "Text", empty: "Nothing", anyElement: "Any element", valList: "One of these values" };
const references: Record<string, string> = { elementRef: "element", classRef: "class", macroRef: "macro", dataRef: "datatype", dataName: "XML Schema type" };

function options(names: Record<string, string>, tag: string): Option[] {
  return Object.entries(names).map(([value, name]) => ({ value, name, summary: "", tag, isCode: false }));
}

function groupsIn(blocks: Block[]): Block[] {
  return blocks.flatMap((each) => each.members ? [each, ...groupsIn(each.members)] : []);
}

function nameOf(block: Block): string {
  return block.name || (groups[block.kind] ?? leaves[block.kind] ?? block.kind);
}

interface Tree { item: Item; list: List; all: Block[] }

function useBlocks({ item }: Tree) {
  const editor = useEditor();
  const edit = (action: string, details: Arguments) => editor.edit(action, { key: item.key, ...details });
  /** Makes an element a place where a dragged block can be dropped. */
  const dropping = (to: string, index: number) => ({
    onDragOver: (event: DragEvent) => {
      event.preventDefault();
      event.stopPropagation();
      (event.currentTarget as Element).classList.add("over");
    },
    onDragLeave: (event: DragEvent) => { (event.currentTarget as Element).classList.remove("over"); },
    onDrop: (event: DragEvent) => {
      event.preventDefault();
      event.stopPropagation();
      (event.currentTarget as Element).classList.remove("over");
      const path = event.dataTransfer?.getData("application/x-block");
      if (path) void edit("move-block", { path, to, index: String(index) });
    },
  });
  return { editor, edit, dropping };
}

function Adder({ tree, parent }: { tree: Tree; parent: Block | null }): VNode {
  const { editor, edit, dropping } = useBlocks(tree);
  const add = async (): Promise<void> => {
    const chosen = await pick(editor, "Add to the content", [
      ...options(groups, "Group"),
      ...options(leaves, ""),
      ...optionsOf(tree.list, ["element", "model-class", "macro", "datatype"]).map((each) => ({ ...each, value: `reference ${each.value}` })),
      ...tree.list.types.map((name) => ({ value: `dataName ${name}`, name, summary: "", tag: "XML Schema" })),
    ]);
    const [kind = "", value = ""] = chosen?.split(" ") ?? [];
    if (chosen) await edit("insert-block", { path: parent?.path ?? "", kind, value });
  };
  return (
    <button type="button" class="adder" aria-label={parent ? `Add to the group ${nameOf(parent)}` : "Add to the content"} onClick={() => void add()}
      {...dropping(parent?.path ?? "", (parent?.members ?? tree.all).length)}><Icon name="add" />Add</button>
  );
}

function Tools({ tree, block, parent, index, count }: { tree: Tree; block: Block; parent: string; index: number; count: number }): VNode {
  const { editor, edit } = useBlocks(tree);
  const { path } = block;
  const name = nameOf(block);
  const others = groupsIn(tree.all).filter((each) => each.path !== parent && !`${each.path}.`.startsWith(`${path}.`));
  /** The focus goes with the block. */
  const step = async (by: number): Promise<void> => {
    if (await edit("move-block", { path, to: parent, index: String(by < 0 ? index - 1 : index + 2) })) return;
    const moved = [parent, String(index + by)].filter(Boolean).join(".");
    document.querySelector<HTMLElement>(`[data-path="${moved}"] .block-tools > :nth-child(${by < 0 ? "1" : "2"})`)?.focus();
  };
  const move = async (): Promise<void> => {
    const to = await pick(editor, `Move ${name} into`, others.map((each) => ({ value: each.path, name: nameOf(each), summary: each.members?.map(nameOf).join(", ") ?? "", isCode: false })));
    if (to) await edit("move-block", { path, to, index: "1000000" });
  };
  const wrap = async (): Promise<void> => {
    const kind = await pick(editor, `Put ${name} into a new group`, options(groups, ""));
    if (kind) await edit("wrap-block", { path, kind });
  };
  return (
    <div class="block-tools">
      <IconButton icon="up" label={`Move ${name} up`} isIdle={index === 0} onClick={() => step(-1)} />
      <IconButton icon="down" label={`Move ${name} down`} isIdle={index === count - 1} onClick={() => step(1)} />
      <IconButton icon="move" label={`Move ${name} into another group`} isIdle={others.length === 0} onClick={move} />
      <IconButton icon="wrap" label={`Put ${name} into a new group`} onClick={wrap} />
      <IconButton icon="remove" label={`Remove ${name}`} onClick={() => edit("remove-block", { path })} />
    </div>
  );
}

function Label({ tree, block }: { tree: Tree; block: Block }): VNode {
  const { edit } = useBlocks(tree);
  const { path, kind, name } = block;
  const entry = tree.list.items.find((each) => each.key === name);
  if (block.members) return <Select isBare label="Kind of group" value={kind} options={groups} onCommit={(chosen) => edit("set-block", { path, kind: chosen })} />;
  return (
    <>
      {entry ? <a class="name" draggable={false} href={href(entry.kind, name)} title={entry.summary}>{name}</a> : <b class={name && "name"}>{nameOf(block)}</b>}
      <span class="tag">{block.isAbsent ? "not in the schema" : references[kind]}</span>
      {(kind === "valList" || kind === "dataName") && (
        <Field isBare isCode label={kind === "valList" ? "Values" : "Pattern"} placeholder={kind === "valList" ? "values, with spaces between" : "pattern"}
          value={block.value} onCommit={(value) => edit("set-block", { path, value })} />
      )}
    </>
  );
}

function Blocks({ tree, parent }: { tree: Tree; parent: Block | null }): VNode {
  const { edit, dropping } = useBlocks(tree);
  const blocks = parent?.members ?? tree.all;
  return (
    <ol class="blocks">
      {blocks.map((block, index) => (
        <li key={block.path} data-path={block.path} class={`block ${block.kind} ${block.isAbsent ? "absent" : ""}`}>
          <div class="block-head" {...dropping(parent?.path ?? "", index)}>
            <span class="grip" draggable title="Drag to move" onDragStart={(event) => event.dataTransfer?.setData("application/x-block", block.path)} />
            <Label tree={tree} block={block} />
            {block.takesCount && (
              <Count isBare label={`How often: ${nameOf(block)}`} min={block.min} max={block.max} names={["once", "optional", "one or more", "any number"]}
                onCommit={(min, max) => edit("set-block", { path: block.path, min, max })} />
            )}
            <Tools tree={tree} block={block} parent={parent?.path ?? ""} index={index} count={blocks.length} />
          </div>
          {block.members && <Blocks tree={tree} parent={block} />}
        </li>
      ))}
      <li><Adder tree={tree} parent={parent} /></li>
    </ol>
  );
}

export function Content({ item, blocks, markup, list }: { item: Item; blocks: Block[] | null; markup: string; list: List }): VNode {
  const editor = useEditor();
  const clear = async (): Promise<void> => {
    if (await decide(editor, "Start again?", `The content of ${item.key} becomes empty. Undo brings it back.`, ["Start again"])) await editor.edit("clear-content", { key: item.key });
  };
  return (
    <Section title="Content model" note={blocks ? "What it may hold, from top to bottom." : "This model uses parts of RELAX NG that have no block. Change it in the source, or start again."}
      tools={<button type="button" class="quiet" onClick={() => void clear()}>Start again</button>}>
      {blocks ? <Blocks tree={{ item, list, all: blocks }} parent={null} /> : <pre tabIndex={0}>{markup}</pre>}
    </Section>
  );
}
