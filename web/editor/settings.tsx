import type { VNode } from "preact";
import { Field, Section, Select, Title } from "./controls";
import { useEditor } from "./editor";
import { languageNames } from "./languages";
import { href } from "./route";
import type { SettingName, State } from "./types";

const languages = { "": "The default (English)", ...languageNames };

export function Settings({ state, settings }: { state: State; settings: Record<SettingName, string> }): VNode {
  const editor = useEditor();
  const of = (name: SettingName) => ({ value: settings[name], onCommit: (value: string) => editor.edit("setting", { name, value }) });
  return (
    <div class="page">
      <div class="section-head"><Title>Settings</Title><a class="button primary" href={href("element")}>Choose elements</a></div>
      {state.schemas.length > 1 && (
        <Select label="Schema" note="This file declares several." value={String(state.schemas.indexOf(settings.ident))}
          options={Object.fromEntries(state.schemas.entries())} onCommit={(index) => editor.run("choose", { index })} />
      )}
      <Section title="About this ODD">
        <div class="pair">
          <Field label="Title" {...of("title")} />
          <Field label="Identifier" isCode note="Downloads are named after it." {...of("ident")} />
        </div>
        <div class="pair">
          <Field label="Author" {...of("author")} />
          <Field label="Publisher" {...of("publisher")} />
        </div>
      </Section>
      <Section title="Schema">
        <div class="pair">
          <Field label="Source" isCode placeholder={state.sources.join(" ") || "none"} suggestions={["tei:current", "tei:4.11.0", "mei:5.1"]}
            note="A release, such as tei:4.11.0, or another ODD. With a number, your schema stays as it is when the TEI moves on." {...of("source")} />
          <Field label="Root elements" isCode placeholder="TEI teiCorpus" note="What a document may start with, with spaces between." {...of("start")} />
        </div>
        <Field label="Namespace for what you add" isCode note="New elements and attributes are offered this one." {...of("namespace")} />
        <div class="pair">
          <Field label="Namespace of the whole schema" isCode placeholder="that of the source" note="Leave it empty to stay with the TEI." {...of("ns")} />
          <Field label="Prefix" isCode note="For the names of patterns in RELAX NG." {...of("prefix")} />
        </div>
      </Section>
      <Section title="Languages">
        <div class="pair">
          <Select label="Language of descriptions" note="Here, and in the manual." options={languages} {...of("docLang")} />
          <Select label="Language of names" note="Where elements and attributes have names in several." options={languages} {...of("targetLang")} />
        </div>
      </Section>
    </div>
  );
}
