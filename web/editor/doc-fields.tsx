import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Field, Problem, Select } from "./controls";
import { fillIn } from "./dialogs";
import { useEditor, useView } from "./editor";
import { Examples } from "./examples";
import { languageNames } from "./languages";
import type { Arguments, Documentation, Prose, Text } from "./types";

type Part = keyof Documentation | "remarks" | "valDesc";

/** Text that has tags in it is edited with them, so that none is lost. */
export function Words(props: { target: Arguments; words: Text; part: Part; label: string; note?: string; rows?: number; isBare?: boolean; asMarkup?: boolean }): VNode {
  const editor = useEditor();
  const { text, hasMarkup } = props.words;
  const isMarkup = hasMarkup || props.asMarkup;
  return (
    <Field {...props} value={props.asMarkup && !hasMarkup ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : text}
      isCode={isMarkup || props.part === "altIdent"} placeholder={props.isBare ? "Description" : undefined}
      onCommit={(value) => editor.edit("wording", { ...props.target, part: props.part, value, ...isMarkup && { markup: "yes" } })} />
  );
}

/** A field of several lines, with the choice whether it takes tags. */
function Paragraphs(props: { target: Arguments; words: Text; part: Part; label: string; note?: string; choice: string }): VNode {
  const [asMarkup, setMarkup] = useState(false);
  const editor = useEditor();
  const { text, hasMarkup } = props.words;
  /** Tags that were typed before are meant as tags. */
  const toggle = (): void => {
    setMarkup(!asMarkup);
    if (!asMarkup && /<\/\w+>/.test(text)) void editor.edit("wording", { ...props.target, part: props.part, value: text, markup: "yes" });
  };
  const rows = text.split("\n").reduce((sum, line) => sum + 1 + Math.floor(line.length / 80), 0);
  return (
    <>
      <Words {...props} rows={Math.max(3, Math.min(14, rows))} asMarkup={asMarkup} />
      <label class="check note">
        <input type="checkbox" checked={hasMarkup || asMarkup} disabled={hasMarkup} onChange={toggle} />
        {props.choice}
      </label>
    </>
  );
}

function LanguageChoice({ written }: { written: string[] }): VNode {
  const editor = useEditor();
  const other = "…";
  const options: Record<string, string> = { "": "As in the manual" };
  for (const tag of new Set([...Object.keys(languageNames), ...written, editor.proseLanguage].filter(Boolean)))
    options[tag] = `${languageNames[tag] ?? tag}${written.includes(tag) ? "" : " (nothing yet)"}`;
  const choose = async (tag: string): Promise<void> => {
    const questions = [{ name: "tag", label: "Code of the language", note: "Such as nl, pt or ar." }];
    const chosen = tag === other ? (await fillIn(editor, "Another language", "Choose", questions, () => Promise.resolve(null)))?.["tag"]?.trim() : tag;
    if (chosen !== undefined) editor.show({ proseLanguage: chosen });
  };
  return <div class="pair"><Select label="Language" value={editor.proseLanguage} options={{ ...options, [other]: "Another language…" }} onCommit={choose} /><span /></div>;
}

function Fields({ target, language, wording, prose }: { target: Arguments; language: string; wording: Documentation; prose: Prose }): VNode {
  const translated = { ...target, language };
  return (
    <>
      <Paragraphs target={translated} words={prose.desc} part="desc" label="Description" choice="With TEI tags, such as <gi>"
        note={language !== "" && wording.desc.text !== prose.desc.text ? `In the manual: ${wording.desc.text}` : undefined} />
      <div class="pair">
        <Words target={translated} words={prose.gloss} part="gloss" label="Full name" note="What an abbreviated name stands for." />
        <Words target={target} words={wording.altIdent} part="altIdent" label="Alternative name" note="Documents then use this name instead." />
      </div>
      {"attribute" in target && (
        <Paragraphs target={translated} words={prose.valDesc} part="valDesc" label="Description of the values" note="What a value should look like, in words."
          choice="Description of the values with TEI tags" />
      )}
      <Paragraphs target={translated} words={prose.remarks} part="remarks" label="Remarks" note="Advice for encoders. An empty line starts a new paragraph." choice="Remarks with TEI tags" />
      <Examples target={translated} examples={prose.examples} />
    </>
  );
}

/** Each language has fields of its own, so that nothing typed for one is sent for another. */
function InLanguage(props: { target: Arguments; language: string; wording: Documentation }): VNode {
  const { data, fault } = useView("prose", { ...props.target, language: props.language });
  return data ? <Fields {...props} prose={data} /> : <Problem fault={fault} />;
}

export function Documentation(props: { target: Arguments; wording: Documentation }): VNode {
  const editor = useEditor();
  return (
    <>
      <LanguageChoice written={useView("prose", props.target).data?.languages ?? []} />
      <InLanguage key={editor.proseLanguage} language={editor.proseLanguage} {...props} />
    </>
  );
}
