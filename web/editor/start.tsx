import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Labelled, Problem, Section, Title } from "./controls";
import { useEditor, useView } from "./editor";
import { begin } from "./files";

export function OddCards({ names }: { names: string[] }): VNode {
  const editor = useEditor();
  return (
    <div class="cards">
      {names.map((name) => <button key={name} type="button" class="card" onClick={() => void begin(editor, "open", { name })}><b class="name">{name}</b></button>)}
    </div>
  );
}

function FromDocuments({ release }: { release: string }): VNode {
  const editor = useEditor();
  const [folder, setFolder] = useState("");
  return (
    <Section title="Start from your documents" note="The ODD will allow just the elements, attributes and values that the documents in the project's folder use."
      tools={<button type="button" onClick={() => void begin(editor, "infer", { folder, release })}>Read the documents</button>}>
      <Labelled label="Only those in the subfolder">
        {(own) => <input {...own} class="short" placeholder="all folders" value={folder} onInput={(event) => { setFolder(event.currentTarget.value); }} />}
      </Labelled>
    </Section>
  );
}

export function Start(): VNode {
  const editor = useEditor();
  const { data, fault } = useView("start");
  const [release, setRelease] = useState("");
  return (
    <div class="page roomy">
      <Title>Open or start an ODD</Title>
      <p class="lead">An ODD says which elements and attributes your texts may use. Oddsmith makes the schemas and the manual from it.</p>
      <Problem fault={fault} />
      <editor.shell.OwnFiles start={data} />
      <Labelled label="Release to start from" note="Such as 4.11.0 for the TEI, or 5.0 for MEI. A release is downloaded once, and then kept.">
        {(own) => <input {...own} class="short" placeholder="the default" value={release} onInput={(event) => { setRelease(event.currentTarget.value); }} />}
      </Labelled>
      {[...new Set(data?.presets.map((each) => each.group))].map((group) => (
        <Section key={group} title={group === "TEI" ? "Start from the TEI" : "Start from something else"}>
          <div class="cards">
            {data?.presets.filter((each) => each.group === group).map(({ name, title, description }) => (
              <button key={name} type="button" class="card" onClick={() => void begin(editor, "preset", { name, release })}><b>{title}</b> <span>{description}</span></button>
            ))}
          </div>
        </Section>
      ))}
      <FromDocuments release={release} />
    </div>
  );
}
