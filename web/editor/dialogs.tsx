import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ApiError } from "./api";
import { IconButton, Labelled, Problem } from "./controls";
import { type Editor, useEditor } from "./editor";
import type { Arguments } from "./types";

export function Dialog(props: { title: string; onClose: () => void; children: ComponentChildren }): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>("input, .body button")?.focus();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onCancel={props.onClose}>
      <div class="section-head"><h2 id={id}>{props.title}</h2><IconButton icon="remove" label="Close" onClick={props.onClose} /></div>
      <div class="body">{props.children}</div>
    </dialog>
  );
}

/** Shows a dialog until it gives an answer, or null. */
function prompt<Answer>(editor: Editor, title: string, body: (answer: (value: Answer | null) => void) => VNode): Promise<Answer | null> {
  return new Promise((resolve) => {
    const answer = (value: Answer | null): void => {
      editor.show({ dialog: null });
      resolve(value);
    };
    editor.show({ fault: null, dialog: <Dialog key={title} title={title} onClose={() => { answer(null); }}>{body(answer)}</Dialog> });
  });
}

export function decide(editor: Editor, title: string, text: string, choices: string[], look: "danger" | "primary" = "danger"): Promise<string | null> {
  return prompt(editor, title, (answer) => (
    <>
      <p>{text}</p>
      <div class="buttons">
        <button type="button" onClick={() => { answer(null); }}>Cancel</button>
        {choices.map((each) => <button key={each} type="button" class={look === "primary" && each !== choices.at(-1) ? "" : look} onClick={() => { answer(each); }}>{each}</button>)}
      </div>
    </>
  ));
}

export interface Option { value: string; name: string; summary: string; tag?: string; isCode?: boolean }

/** Names that are the query come first, then those that start with it or hold it, then descriptions. */
export function matching<Each>(all: Each[], query: string, texts: (each: Each) => [string, string]): Each[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === "") return all;
  const rank = (each: Each): number => {
    const [name = "", summary = ""] = texts(each).map((text) => text.toLowerCase());
    return [name === wanted, name.startsWith(wanted), name.includes(wanted), summary.includes(wanted)].indexOf(true);
  };
  return all.map((each) => ({ each, rank: rank(each) })).filter((one) => one.rank >= 0).sort((a, b) => a.rank - b.rank).map((one) => one.each);
}

function Picker({ options, answer }: { options: Option[]; answer: (value: string) => void }): VNode {
  const id = useId();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const all = matching(options, query, (each) => [each.name, each.summary]);
  const shown = all.slice(0, 100);
  useLayoutEffect(() => document.getElementById(`${id}-${String(active)}`)?.scrollIntoView({ block: "nearest" }), [active, query]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || !shown[active]) return;
    event.preventDefault();
    if (step === 0) answer(shown[active].value);
    else setActive((active + step + shown.length) % shown.length);
  };
  return (
    <>
      <input role="combobox" aria-label="Search" placeholder="Search" aria-expanded aria-controls={id} autocomplete="off" value={query}
        aria-activedescendant={shown[active] && `${id}-${String(active)}`} onKeyDown={onKeyDown}
        onInput={(event) => { setQuery(event.currentTarget.value); setActive(0); }} />
      <ul class="options" role="listbox" id={id} aria-label="Choices" tabIndex={0} onKeyDown={onKeyDown}>
        {shown.map((each, index) => (
          <li key={each.value} role="option" id={`${id}-${String(index)}`} aria-selected={index === active} onClick={() => { answer(each.value); }}>
            <b class={each.isCode === false ? "" : "name"}>{each.name}</b> <span class="tag">{each.tag}</span> <span class="summary">{each.summary}</span>
          </li>
        ))}
      </ul>
      {all.length === 0 && <p class="note">Nothing matches. Only what is ticked in the lists can be chosen.</p>}
      {all.length > shown.length && <p class="note">Type to find the other {all.length - shown.length}.</p>}
    </>
  );
}

export function pick(editor: Editor, title: string, options: Option[]): Promise<string | null> {
  return prompt(editor, title, (answer) => <Picker options={options} answer={answer} />);
}

export interface Question { name: string; label: string; value?: string; note?: string; suggestions?: string[] }
type Submit = (answers: Arguments) => Promise<ApiError | null>;

function Form(props: { questions: Question[]; verb: string; submit: Submit; answer: (answers: Arguments | null) => void }): VNode {
  const editor = useEditor();
  const send = async (form: HTMLFormElement): Promise<void> => {
    const answers = Object.fromEntries(new FormData(form)) as Arguments;
    if (editor.waiting === 0 && !await props.submit(answers)) props.answer(answers);
  };
  return (
    <form onSubmit={(event) => { event.preventDefault(); void send(event.currentTarget); }}>
      {props.questions.map(({ name, value, suggestions, ...labelling }) => (
        <Labelled key={name} {...labelling}>{(own) => (
          <>
            <input {...own} name={name} defaultValue={value} autocomplete="off" spellcheck={false} list={`${own.id}-list`} />
            <datalist id={`${own.id}-list`}>{suggestions?.map((each) => <option key={each} value={each} />)}</datalist>
          </>
        )}</Labelled>
      ))}
      <Problem fault={editor.fault} />
      <div class="buttons">
        <button type="button" onClick={() => { props.answer(null); }}>Cancel</button>
        <button type="submit" class="primary">{props.verb}</button>
      </div>
    </form>
  );
}

/** It stays open for as long as the answers are refused. */
export async function fillIn(editor: Editor, title: string, verb: string, questions: Question[], submit: Submit): Promise<Arguments | null> {
  const answers = await prompt<Arguments>(editor, title, (answer) => <Form questions={questions} verb={verb} submit={submit} answer={answer} />);
  editor.show({ fault: null });
  return answers;
}
