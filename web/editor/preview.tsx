import type { VNode } from "preact";
import { Problem } from "./controls";
import { useEditor, useView } from "./editor";

/** The frame grows with its page, and its links are taken away, since there is nothing that they could lead to. */
function fit(frame: HTMLIFrameElement): void {
  const body = frame.contentDocument?.body;
  if (!body) return;
  for (const link of body.querySelectorAll("a")) link.removeAttribute("href");
  new ResizeObserver(() => { frame.style.height = `${String(Math.ceil(body.getBoundingClientRect().height) + 2)}px`; }).observe(body);
}

export function Preview({ name }: { name: string }): VNode {
  const { data, fault } = useView("preview", { key: name, language: useEditor().proseLanguage }, 1);
  return (
    <section>
      <p class="note">This is its page of the manual, in the language that is chosen under Documentation. To get the whole manual, choose Download.</p>
      <Problem fault={fault} />
      {data !== null && <iframe class="preview" title={`The manual's page for ${name}`} sandbox="allow-same-origin" srcdoc={data} onLoad={(event) => { fit(event.currentTarget); }} />}
    </section>
  );
}
