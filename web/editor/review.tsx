import type { ComponentChildren, VNode } from "preact";
import { Problem, Section, sentence, Title, Where } from "./controls";
import { useEditor, useView, type View } from "./editor";
import { href, isKind } from "./route";
import type { Change, Diagnostic, Findings, Remark } from "./types";

function Remarks({ remarks }: { remarks: Remark[] }): VNode {
  return (
    <ul class="remarks">
      {remarks.map((each, index) => (
        <li key={index} class={each.depth === 0 && remarks[index + 1]?.depth ? "leading" : ""} style={{ marginInlineStart: `${String(each.depth)}rem` }}>
          {each.text} <Where place={each.place} />{each.hint && <p class="note">{sentence(each.hint)}</p>}
        </li>
      ))}
    </ul>
  );
}

export function Why({ subject }: { subject: string }): VNode {
  const { data, fault } = useView("explain", { query: subject }, 1);
  return <section class="why" aria-label="Explanation"><Problem fault={fault} />{data && <Remarks remarks={data} />}</section>;
}

export function Diagnostics({ all, where }: { all: Diagnostic[]; where?: (each: Diagnostic) => ComponentChildren }): VNode {
  return (
    <ul class="diagnostics">
      {all.map((each, index) => (
        <li key={index} class={each.severity}>
          <span class="severity">{each.severity}</span>
          <div>{sentence(each.message)}{each.hint && <p class="note">{sentence(each.hint)}</p>}</div>
          {where?.(each) ?? <Where place={each.place} />}
        </li>
      ))}
    </ul>
  );
}

const reasons = {
  excesses: "Not allowed by the source", doubts: "Perhaps not allowed by the source", additions: "Added in other namespaces", renames: "Renamed",
} as const;

export function FindingsPage({ view: { data, fault } }: { view: View<Findings> }): VNode {
  return (
    <div class="page">
      <Title>Findings</Title>
      <Problem fault={fault} />
      {data && (
        <>
          <p class="lead"><span class={`standing ${data.standing || "faulty"}`}>{data.standing || "has errors"}</span> {data.meaning}</p>
          <Section title="Errors and warnings" note={data.diagnostics.length === 0 ? "There are none." : undefined}><Diagnostics all={data.diagnostics} /></Section>
          {Object.entries(reasons).map(([name, title]) => {
            const remarks = data[name as keyof typeof reasons];
            return remarks.length > 0 && <Section key={name} title={title}><Remarks remarks={remarks} /></Section>;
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
