import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Badge, Field, Icon, IconButton, Problem, Section, Select, Title } from "./controls";
import { fillIn } from "./dialogs";
import { useEditor, useView } from "./editor";
import type { Constraint } from "./types";

const tests = { assert: "It must be true", report: "It must be false" };
const roles = { "": "An error", "warning": "A warning", "information": "Information" };

function Card({ holder, constraint }: { holder: string; constraint: Constraint }): VNode {
  const editor = useEditor();
  const [asMarkup, setMarkup] = useState(false);
  const { name, standing, rule } = constraint;
  const target = { key: holder, name };
  const of = (part: string, value: string) => ({ value, onCommit: (next: string) => editor.edit("set-constraint", { ...target, part, value: next }) });
  const isPresent = standing !== "absent";
  return (
    <li class="constraint">
      <div class={`group-head ${standing}`}>
        <h3><span class="name">{name}</span> <Badge standing={standing} /></h3>
        {isPresent && rule && <button type="button" class="quiet" aria-pressed={asMarkup} onClick={() => { setMarkup(!asMarkup); }}>Markup</button>}
        {standing === "changed" && <button type="button" class="quiet" onClick={() => void editor.edit("revert-constraint", target)}>Revert</button>}
        <IconButton icon={isPresent ? "remove" : "undo"} label={`${isPresent ? "Delete" : "Restore"} ${name}`}
          onClick={() => editor.edit(isPresent ? "delete-constraint" : "revert-constraint", target)} />
      </div>
      {isPresent && (
        <div class="constraint-body">
          {constraint.summary && <p class="note">{constraint.summary}</p>}
          {rule && !asMarkup ? (
            <>
              <div class="pair"><Field label="For each" isCode {...of("context", rule.context)} /><Field label="Test" isCode {...of("test", rule.test)} /></div>
              <div class="pair"><Select label="Outcome" options={tests} {...of("kind", rule.kind)} /><Select label="If not" options={roles} {...of("role", rule.role)} /></div>
              <Field label="Message" rows={2} {...of("message", rule.message)} />
            </>
          ) : <Field label="Schematron" isCode rows={Math.min(16, constraint.markup.split("\n").length + 1)} {...of("markup", constraint.markup)} />}
        </div>
      )}
    </li>
  );
}

export function Constraints({ holder, isElement, constraints }: { holder: string; isElement: boolean; constraints: Constraint[] }): VNode {
  const editor = useEditor();
  const add = () => fillIn(editor, "New constraint", "Create", [
    { name: "name", label: "Name" },
    { name: "context", label: "For each", note: isElement ? `Leave it empty for each ${holder}.` : "An XPath pattern, such as tei:div/tei:head." },
    { name: "test", label: "Test", note: "An XPath expression that must be true, such as @when or @notBefore." },
    { name: "message", label: "Message", note: "What an encoder is told if it is not." },
  ], (given) => editor.edit("add-constraint", { key: holder, ...given }));
  return (
    <Section title="Schematron rules" note="They say what a content model cannot, such as that one attribute needs another."
      tools={<button type="button" onClick={() => void add()}><Icon name="add" />New constraint</button>}>
      <ul class="entries">{constraints.map((each) => <Card key={each.name} holder={holder} constraint={each} />)}</ul>
    </Section>
  );
}

export function SchemaConstraints(): VNode {
  const { data, fault } = useView("item");
  return (
    <div class="page">
      <Title>Constraints</Title>
      <p class="lead">These belong to the schema as a whole. Those of an element are on its own page.</p>
      <Problem fault={fault} />
      {data && <Constraints holder="" isElement={false} constraints={data.constraints} />}
    </div>
  );
}
