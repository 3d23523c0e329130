import type { VNode } from "preact";
import { FileButton, Section } from "./controls";
import { useEditor } from "./editor";
import { begin } from "./files";
import { OddCards } from "./start";
import type { StartScreen } from "./types";

/** The part of the start screen for an engine that works in a folder on disk. */
export function FolderFiles({ start }: { start: StartScreen | null }): VNode {
  const editor = useEditor();
  return (
    <Section title="Open your ODD" note={start?.files.length === 0 ? `There is no ODD in ${start.folder}.` : `In ${start?.folder ?? "…"}`}
      tools={<FileButton label="Open a copy from another folder" onFile={(file) => begin(editor, "upload", file)} />}>
      <OddCards names={start?.files ?? []} />
    </Section>
  );
}
