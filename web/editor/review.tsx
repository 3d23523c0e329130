import type { ComponentChildren, VNode } from "preact";
import { Problem, Section, sentence, Title, Where } from "./controls";
import { useEditor, useView, type View } from "./editor";
import { href, isKind } from "./route";
import type { Change, Diagnostic, Findings, List, Remark } from "./types";

/** The name of an element stands in brackets or quotes, and that of a class has a dot. Other words are only words. */
function withLinks(text: string, list: List | null): ComponentChildren {
  return text.split(/(<[^\s<>]+>|'[^\s']+'|[\p{L}_][\p{L}\p{N}_-]*(?:\.[\p{L}\p{N}_-]+)+)/u).map((piece, index) => {
    const name = piece.replace(/^[<']|[>']$/g, "");
    const entry = index % 2 === 0 ? undefined : list?.items.find((each) => each.name === name && (each.kind === "element" || !piece.startsWith("<")));
    // These tags name the parts of the ODD, even where the source has them too.
    const isOddMarkup = entry?.module === "tagdocs" && entry.standing === "absent";
    return entry && !isOddMarkup ? <a key={index} href={href(entry.kind, entry.key)}>{piece}</a> : piece;
  });
}

function Remarks({ remarks, list }: { remarks: Remark[]; list: List | null }): VNode {
  return (
    <ul class="remarks">
      {remarks.map((each, index) => (
        <li key={index} class={each.depth === 0 && remarks[index + 1]?.depth ? "leading" : ""} style={{ marginInlineStart: `${String(each.depth)}rem` }}>
          {withLinks(each.text, list)} <Where place={each.place} />{each.hint && <p class="note">{sentence(each.hint)}</p>}
        </li>
      ))}
    </ul>
  );
}

export function Why({ subject, list }: { subject: string; list: List }): VNode {
  const { data, fault } = useView("explain", { query: subject }, 1);
  return <section class="why" aria-label="Explanation"><Problem fault={fault} />{data && <Remarks remarks={data} list={list} />}</section>;
}

function Fixes({ diagnostic: { fixes = [], basis, subject } }: { diagnostic: Diagnostic }): VNode | null {
  const editor = useEditor();
  if (fixes.length === 0 && !subject) return null;
  return (
    <div class="fixes">
      {fixes.map((title, fix) => (
        <button key={title} type="button" onClick={(event) => { if (event.detail < 2) void editor.run("fix", { ...basis, fix: String(fix) }); }}>{sentence(title).replace(/\.$/, "")}</button>
      ))}
      {subject && <a href={href(subject.kind, subject.key)}>Open {subject.key}</a>}
    </div>
  );
}

export function Diagnostics({ all, where }: { all: Diagnostic[]; where?: (each: Diagnostic) => ComponentChildren }): VNode {
  return (
    <ul class="diagnostics">
      {all.map((each, index) => (
        <li key={index} class={each.severity}>
          <span class="severity">{each.severity}</span>
          <div>{sentence(each.message)}{each.hint && <p class="note">{sentence(each.hint)}</p>}<Fixes diagnostic={each} /></div>
          {where?.(each) ?? <Where place={each.place} />}
        </li>
      ))}
    </ul>
  );
}

function Unclean(): VNode {
  return (
    <p class="explanation">
      “Unclean” is the TEI's word for a schema that accepts something which its source does not. It is no error, and most projects have it.
      The usual causes are a new attribute, element or value with no namespace of its own, and a required part that was removed or made optional.
      It matters if others will check your files against the source's own schema. The causes in this ODD are listed below.
    </p>
  );
}

const reasons = {
  excesses: "Not allowed by the source", doubts: "Perhaps not allowed by the source", additions: "Added in other namespaces", renames: "Renamed",
} as const;

export function FindingsPage({ view: { data, fault }, list }: { view: View<Findings>; list: List | null }): VNode {
  return (
    <div class="page">
      <Title>Findings</Title>
      <Problem fault={fault} />
      {data && (
        <>
          <p class="lead"><span class={`standing ${data.standing || "faulty"}`}>{data.standing || "has errors"}</span> {data.meaning}</p>
          {data.standing === "unclean" && <Unclean />}
          <Section title="Errors and warnings" note={data.diagnostics.length === 0 ? "There are none." : undefined}><Diagnostics all={data.diagnostics} /></Section>
          {Object.entries(reasons).map(([name, title]) => {
            const remarks = data[name as keyof typeof reasons];
            return remarks.length > 0 && <Section key={name} title={title}><Remarks remarks={remarks} list={list} /></Section>;
          })}
        </>
      )}
    </div>
  );
}

const modes = { select: "Taken from the source", change: "Changed", replace: "Replaced", add: "New", delete: "Deleted" };

function ChangeRow({ change }: { change: Change }): VNode {
  const editor = useEditor();
  const { key, kind } = change;
  const text = <><b class="name">{key || "A grammar"}</b> <span class="tag">{kind.replace("-", " ")}</span> <span class="phrases">{change.phrases.join("; ")}</span></>;
  return (
    <li>
      {isKind(kind) ? <a href={href(kind, key)}>{text}</a> : <div>{text}</div>}
      <Where place={change.place} />
      {change.canRevert && <button type="button" class="quiet" aria-label={`Revert ${key}`} onClick={() => void editor.edit("revert", { key })}>Revert</button>}
    </li>
  );
}

export function Changes(): VNode {
  const { data, fault } = useView("changes");
  return (
    <div class="page">
      <Title>Changes</Title>
      <p class="lead">All that this ODD says, saved or not.</p>
      <Problem fault={fault} />
      {Object.entries(modes).map(([mode, title]) => {
        const changes = data?.filter((each) => each.mode === mode) ?? [];
        return changes.length > 0 && (
          <Section key={mode} title={title}><ul class="entries">{changes.map((each, index) => <ChangeRow key={index} change={each} />)}</ul></Section>
        );
      })}
    </div>
  );
}
