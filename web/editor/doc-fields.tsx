import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Field } from "./controls";
import { useEditor } from "./editor";
import type { Arguments, Documentation } from "./types";

/** Text that has tags in it is edited with them, so that none is lost. */
export function Words(props: { target: Arguments; wording: Documentation; part: keyof Documentation; label: string; note?: string; rows?: number; isBare?: boolean; asMarkup?: boolean }): VNode {
  const editor = useEditor();
  const { text, hasMarkup } = props.wording[props.part];
  const isMarkup = hasMarkup || props.asMarkup;
  return (
    <Field {...props} value={props.asMarkup && !hasMarkup ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : text}
      isCode={isMarkup || props.part === "altIdent"} placeholder={props.isBare ? "Description" : undefined}
      onCommit={(value) => editor.edit("wording", { ...props.target, part: props.part, value, ...isMarkup && { markup: "yes" } })} />
  );
}

export function Documentation({ target, wording }: { target: Arguments; wording: Documentation }): VNode {
  const [asMarkup, setMarkup] = useState(false);
  const editor = useEditor();
  const { text, hasMarkup } = wording.desc;
  /** Tags that were typed before are meant as tags. */
  const toggle = (): void => {
    setMarkup(!asMarkup);
    if (!asMarkup && /<\/\w+>/.test(text)) void editor.edit("wording", { ...target, part: "desc", value: text, markup: "yes" });
  };
  return (
    <>
      <Words target={target} wording={wording} part="desc" label="Description" rows={3} asMarkup={asMarkup} />
      <label class="check note">
        <input type="checkbox" checked={hasMarkup || asMarkup} disabled={hasMarkup} onChange={toggle} />
        With TEI tags, such as &lt;gi&gt;
      </label>
      <div class="pair">
        <Words target={target} wording={wording} part="gloss" label="Full name" note="What an abbreviated name stands for." />
        <Words target={target} wording={wording} part="altIdent" label="Alternative name" note="Documents then use this name instead." />
      </div>
    </>
  );
}
