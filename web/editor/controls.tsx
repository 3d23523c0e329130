import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { ApiError } from "./api";
import { useEditor } from "./editor";
import { sourceHref } from "./route";
import type { Place, ChangeStatus } from "./types";

const icons = {
  logo: "M9 7l-5 5 5 5M15 7l5 5-5 5",
  add: "M12 5v14M5 12h14",
  remove: "M6 6l12 12M18 6L6 18",
  undo: "M9 14L4 9l5-5M4 9h10a6 6 0 010 12h-3",
  redo: "M15 14l5-5-5-5M20 9H10a6 6 0 000 12h3",
  up: "M12 19V5M6 11l6-6 6 6",
  down: "M12 5v14M6 13l6 6 6-6",
  move: "M5 4v8a4 4 0 004 4h10M15 12l4 4-4 4",
  wrap: "M8 4H5v16h3M16 4h3v16h-3",
  back: "M15 5l-7 7 7 7",
  download: "M12 4v11M7 10l5 5 5-5M5 20h14",
};

export function Icon({ name }: { name: keyof typeof icons }): VNode {
  return <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={icons[name]} /></svg>;
}

/** One that has nothing to do keeps the focus, which a disabled one would lose. A double click removes only once. */
export function IconButton(props: { icon: keyof typeof icons; label: string; isIdle?: boolean; onClick: () => unknown }): VNode {
  return (
    <button type="button" class="quiet square" aria-label={props.label} title={props.label} aria-disabled={props.isIdle}
      onClick={(event) => { if (!props.isIdle && (event.detail < 2 || props.icon !== "remove")) props.onClick(); }}>
      <Icon name={props.icon} />
    </button>
  );
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) || text === "" ? "" : ".");
}

export function Badge({ standing }: { standing: ChangeStatus }): VNode | null {
  return standing === "changed" || standing === "new" ? <span class={`badge ${standing}`}>{standing}</span> : null;
}

export function Problem({ fault }: { fault: ApiError | null }): VNode | null {
  return fault && <p class="problem" role="alert">{sentence(fault.message)} {sentence(fault.hint)}</p>;
}

export function Where({ place }: { place: Place }): VNode | null {
  if (place.line === 0) return null;
  const file = place.included === "" ? "" : `${place.included.split("/").pop() ?? ""}, `;
  if (place.isOwn) return <a class="where" href={sourceHref(place)}>{file}line {place.line}</a>;
  return <span class="where" title={place.file}>{place.file.split("/").pop()}:{place.line}</span>;
}

export function Section(props: { title: ComponentChildren; note?: string; tools?: ComponentChildren; children?: ComponentChildren }): VNode {
  return (
    <section>
      <div class="section-head"><h2>{props.title}</h2>{props.tools}</div>
      {props.note && <p class="note">{props.note}</p>}
      {props.children}
    </section>
  );
}

/** It takes the focus, so that the keyboard goes on from the new screen. */
export function Title({ children }: { children: ComponentChildren }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (!document.activeElement?.matches("input, textarea, select, .cm-content")) heading.current?.focus({ preventScroll: true });
  }, []);
  return <h1 ref={heading} tabIndex={-1}>{children}</h1>;
}

interface Labelling { label: string; note?: string; isBare?: boolean }
type Commit = (value: string) => Promise<ApiError | null>;

export function Labelled(props: Labelling & { children: (attributes: { id: string; "aria-describedby"?: string }) => VNode }): VNode {
  const id = useId();
  return (
    <div class={props.isBare ? "bare" : "field"}>
      <label for={id} class={props.isBare ? "hidden" : ""}>{props.label}</label>
      {props.children(props.note ? { id, "aria-describedby": `${id}-note` } : { id })}
      {props.note && <p class="note" id={`${id}-note`}>{props.note}</p>}
    </div>
  );
}

/** What is typed is sent when the field is left. If it is refused, it stays there to be mended. */
export function Field(props: Labelling & {
  value: string; onCommit: Commit; placeholder?: string; isCode?: boolean; rows?: number; suggestions?: string[];
  /** It is told of the text while that is typed and not yet sent, and then of null. */
  onDraft?: (text: string | null) => void;
}): VNode {
  const editor = useEditor();
  const [place] = useState(`${location.hash} ${editor.proseLanguage} ${props.label} ${props.value}`);
  const kept = editor.refused.get(place);
  const [draft, setDraft] = useState<{ text: string; isRefused?: boolean } | null>(kept === undefined ? null : { text: kept, isRefused: true });
  const unsent = useRef<(() => void) | null>(null);
  const forget = (): void => {
    if (unsent.current) editor.pendingInputs.delete(unsent.current);
    unsent.current = null;
  };
  const type = (text: string): void => {
    forget();
    setDraft({ text });
    unsent.current = () => {
      forget();
      const sent = text === props.value ? Promise.resolve(null) : props.onCommit(text);
      void sent.then((fault) => {
        if (fault) editor.refused.set(place, text);
        else editor.refused.delete(place);
        if (!unsent.current) setDraft(fault && { text, isRefused: true });
      });
    };
    editor.pendingInputs.add(unsent.current);
  };
  useEffect(() => () => unsent.current?.(), []);
  useEffect(() => props.onDraft?.(draft?.text ?? null), [draft?.text]);
  const common = {
    "class": props.isCode ? "code" : "",
    "value": draft?.text ?? props.value,
    "placeholder": props.placeholder,
    "spellcheck": !props.isCode,
    "aria-invalid": draft?.isRefused,
    "onInput": (event: Event) => { type((event.target as HTMLInputElement).value); },
    "onBlur": () => unsent.current?.(),
    "onKeyDown": (event: KeyboardEvent) => {
      if (event.key === "Enter" && !props.rows) unsent.current?.();
      if (event.key !== "Escape") return;
      forget();
      editor.refused.delete(place);
      setDraft(null);
    },
  };
  return (
    <Labelled {...props}>{(own) => props.rows ? <textarea {...own} {...common} rows={props.rows} dir={props.isCode ? undefined : "auto"} /> : (
      <>
        <input {...own} {...common} autocomplete="off" list={props.suggestions && `${own.id}-list`} />
        {props.suggestions && <datalist id={`${own.id}-list`}>{props.suggestions.map((each) => <option key={each} value={each} />)}</datalist>}
      </>
    )}</Labelled>
  );
}

/** Shows a choice at once, while the server is asked. */
function useHope<Value>(value: Value, commit: (value: Value) => Promise<unknown>): [Value, (next: Value) => void] {
  const [hope, setHope] = useState<{ value: Value } | null>(null);
  return [hope ? hope.value : value, (next) => {
    const own = { value: next };
    setHope(own);
    void commit(next).then(() => { setHope((now) => now === own ? null : now); });
  }];
}

export function Select(props: Labelling & { value: string; options: Record<string, string>; onCommit: (value: string) => Promise<unknown> }): VNode {
  const [value, choose] = useHope(props.value, props.onCommit);
  const options = Object.hasOwn(props.options, value) ? props.options : { ...props.options, [value]: value };
  return (
    <Labelled {...props}>{(own) => (
      <select {...own} value={value} onChange={(event) => { choose(event.currentTarget.value); }}>
        {Object.entries(options).map(([each, text]) => <option key={each} value={each}>{text}</option>)}
      </select>
    )}</Labelled>
  );
}

export function Tick(props: { label: string; isOn: boolean | "partly"; tabIndex?: number; onCommit: (isOn: boolean) => Promise<unknown> }): VNode {
  const [isOn, choose] = useHope(props.isOn, (next) => props.onCommit(next === true));
  return (
    <input type="checkbox" aria-label={props.label} tabIndex={props.tabIndex} checked={isOn === true} indeterminate={isOn === "partly"}
      onChange={(event) => { choose(event.currentTarget.checked); }} />
  );
}

/** How often something may come. */
export function Count(props: Labelling & { min: string; max: string; names: string[]; onCommit: (min: string, max: string) => Promise<ApiError | null> }): VNode {
  const usual = ["1 1", "0 1", "1 unbounded", "0 unbounded"];
  const [isExact, setExact] = useState(false);
  const now = `${props.min} ${props.max}`;
  const showsNumbers = isExact || !usual.includes(now);
  const choose = async (choice: string): Promise<void> => {
    const [min = "", max] = choice.split(" ");
    setExact(max === undefined);
    if (max !== undefined) await props.onCommit(min, max);
  };
  const options = Object.fromEntries([...usual, "exact"].map((each, index) => [each, props.names[index] ?? "from … to …"]));
  return (
    <div class="count">
      <Select {...props} value={showsNumbers ? "exact" : now} options={options} onCommit={choose} />
      {showsNumbers && <Field label="At least" isBare={props.isBare} value={props.min}
        onCommit={(min) => props.onCommit(min, Number(min) > Number(props.max) ? min : props.max)} />}
      {showsNumbers && <Field label="At most" isBare={props.isBare} value={props.max.replace("unbounded", "")} placeholder="any"
        onCommit={(max) => props.onCommit(props.min, max.trim() || "unbounded")} />}
    </div>
  );
}

export function FileButton({ label, onFile }: { label: string; onFile: (file: File) => unknown }): VNode {
  const take = (input: HTMLInputElement): void => {
    if (input.files?.[0]) onFile(input.files[0]);
    input.value = "";
  };
  return <label class="button">{label}<input type="file" class="hidden" onChange={(event) => { take(event.currentTarget); }} /></label>;
}
