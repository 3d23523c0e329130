import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Field, IconButton, Problem, Section, sentence } from "./controls";
import { useEditor, useView } from "./editor";
import type { Arguments, Example, Prose } from "./types";

function Verdict({ holder, markup }: { holder: string; markup: string }): VNode {
  const { data, fault } = useView("example", { key: holder, text: markup }, 200);
  return (
    <div class="verdict" role="status">
      {fault && <p class="note">It was not checked: {sentence(fault.message)}</p>}
      {data?.length === 0 && <p class="good">The grammar accepts this example.</p>}
      {data?.map((each, index) => <p key={index} class="bad">Line {each.place.line}: {sentence(each.message)} {sentence(each.hint)}</p>)}
    </div>
  );
}

/** It is checked while it is typed, and sent when it is left. One that is not valid is taken too. */
function ExampleField({ target, label, example }: { target: Arguments; label: string; example?: Example }): VNode {
  const editor = useEditor();
  const [draft, setDraft] = useState<string | null>(null);
  const markup = draft ?? example?.markup ?? "";
  const send = (value: string) => example ? editor.edit("set-example", { ...target, index: String(example.index), value }) : editor.edit("add-example", { ...target, value });
  return (
    <div class="example">
      <Field label={label} isCode rows={Math.max(3, Math.min(16, markup.split("\n").length + 1))} value={example?.markup ?? ""} onCommit={send} onDraft={setDraft}
        note={example ? example.comments.join(" ") || undefined : "Type or paste XML. It is added when you leave the field."} />
      {example && <IconButton icon="remove" label={`Remove ${label.toLowerCase()}`} onClick={() => editor.edit("remove-example", { ...target, index: String(example.index) })} />}
      {markup.trim() !== "" && <Verdict holder={target["key"] ?? ""} markup={markup} />}
    </div>
  );
}

function Quoted({ example }: { example: Example }): VNode {
  return <><pre tabIndex={0}>{example.markup}</pre>{example.comments.map((each) => <p key={each} class="note">{each}</p>)}</>;
}

export function Examples({ target, examples: { own, inherited } }: { target: Arguments; examples: Prose["examples"] }): VNode {
  const editor = useEditor();
  return (
    <Section title="Examples" note={inherited.length > 0 ? "Your own take the place of the source's in the same language. The manual leaves out those of the source that your schema does not accept." : undefined}>
      {own.map((each, number) => <ExampleField key={each.index} target={target} label={`Example ${String(number + 1)}`} example={each} />)}
      <ExampleField target={target} label="New example" />
      {inherited.map((each) => (
        <div key={each.index} class="quoted">
          <div class="section-head">
            <h3>From the source</h3>
            <button type="button" class="quiet" onClick={() => void editor.edit("add-example", { ...target, value: each.markup })}>Make it your own</button>
          </div>
          <Quoted example={each} />
          <Verdict holder={target["key"] ?? ""} markup={each.markup} />
        </div>
      ))}
    </Section>
  );
}

/** This is what helps to decide on a spec that is not in the schema. */
export function SourceDocumentation({ name }: { name: string }): VNode {
  const { data, fault } = useView("prose", { key: name });
  if (!data) return <Problem fault={fault} />;
  return (
    <>
      {data.examples.inherited.length > 0 && <Section title="Examples">{data.examples.inherited.map((each) => <div key={each.index} class="quoted"><Quoted example={each} /></div>)}</Section>}
      {data.remarksToRead.length > 0 && <Section title="Remarks">{data.remarksToRead.map((each) => <p key={each} class="explanation">{each}</p>)}</Section>}
    </>
  );
}
