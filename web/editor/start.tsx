import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Labelled, Problem, Section, Select, Title } from "./controls";
import { useEditor, useView } from "./editor";
import { begin } from "./files";
import type { Arguments, StartScreen } from "./types";

export function OddCards({ names }: { names: string[] }): VNode {
  const editor = useEditor();
  return (
    <div class="cards">
      {names.map((name) => <button key={name} type="button" class="card" onClick={() => void begin(editor, "open", { name })}><b class="name">{name}</b></button>)}
    </div>
  );
}

function TextInput(props: { label: string; note?: string; placeholder?: string; value: string; onInput: (value: string) => void }): VNode {
  return (
    <Labelled label={props.label} note={props.note}>
      {(own) => <input {...own} placeholder={props.placeholder} value={props.value} onInput={(event) => { props.onInput(event.currentTarget.value); }} />}
    </Labelled>
  );
}

function FromDocuments({ project }: { project: Arguments }): VNode {
  const editor = useEditor();
  const [folder, setFolder] = useState("");
  return (
    <Section title="Start from your documents" note="The ODD will allow just the elements, attributes and values that the documents in the project's folder use."
      tools={<button type="button" onClick={() => void begin(editor, "infer", { folder, ...project })}>Read the documents</button>}>
      <div class="short"><TextInput label="Only those in the subfolder" placeholder="all folders" value={folder} onInput={setFolder} /></div>
    </Section>
  );
}

const OTHER_RELEASE = "other";

/** A release of one vocabulary has no presets of the other. */
function Presets({ presets, project }: { presets: StartScreen["presets"]; project: Arguments }): VNode {
  const editor = useEditor();
  const vocabulary = /^(tei|mei):/.exec(project["release"] ?? "")?.[1]?.toUpperCase();
  const titles: Record<string, string> = { TEI: "Start from the TEI", MEI: "Start from MEI" };
  return (
    <>
      {[...new Set(presets.map((each) => each.group))].filter((group) => !vocabulary || group === vocabulary).map((group) => (
        <Section key={group} title={titles[group] ?? "Start from something else"}>
          <div class="cards">
            {presets.filter((each) => each.group === group).map(({ name, title, description }) => (
              <button key={name} type="button" class="card" onClick={() => void begin(editor, "preset", { name, ...project })}><b>{title}</b> <span>{description}</span></button>
            ))}
          </div>
        </Section>
      ))}
    </>
  );
}

export function Start(): VNode {
  const editor = useEditor();
  const { data, fault } = useView("start");
  const [title, setTitle] = useState("");
  const [publisher, setPublisher] = useState("");
  const [listed, setListed] = useState("");
  const [typed, setTyped] = useState("");
  const project = { title, publisher, release: listed === OTHER_RELEASE ? typed : listed };
  const releases = Object.fromEntries(data?.releases.map((each) => [each, each.toUpperCase().replace(":", " ")]) ?? []);
  return (
    <div class="page roomy">
      <Title>Open or start an ODD</Title>
      <p class="lead">An ODD says which elements and attributes your texts may use. Oddsmith makes the schemas and the manual from it.</p>
      <Problem fault={fault} />
      <editor.shell.OwnFiles start={data} />
      <Section title="Start a new ODD" note="Give it a title, and then choose a preset below. You can change all of this later.">
        <div class="pair">
          <TextInput label="Title of your guidelines" value={title} onInput={setTitle} />
          <TextInput label="Publisher of your guidelines" note="Your project or your institution." value={publisher} onInput={setPublisher} />
          <Select label="Release to start from" note="It is downloaded once, and then kept." value={listed} options={{ "": "The default", ...releases, [OTHER_RELEASE]: "Another…" }}
            onCommit={(value) => { setListed(value); return Promise.resolve(); }} />
          {listed === OTHER_RELEASE && <TextInput label="Number or file" note="Such as 4.8.0. For your documents, also a source file." value={typed} onInput={setTyped} />}
        </div>
      </Section>
      <Presets presets={data?.presets ?? []} project={project} />
      <FromDocuments project={project} />
    </div>
  );
}
