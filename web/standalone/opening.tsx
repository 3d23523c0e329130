import type { VNode } from "preact";
import { ApiError } from "../editor/api";
import { Section } from "../editor/controls";
import { type Editor, useEditor } from "../editor/editor";
import { mayDiscard } from "../editor/files";
import { go } from "../editor/route";
import { OddCards } from "../editor/start";
import type { StartScreen } from "../editor/types";
import { fileNameOf, supplySource } from "./notices";
import { fromDrop, fromFiles, fromHandles, projectFolder, type Selection } from "./selection";
import type { Workspace } from "./workspace";

async function openSelection(editor: Editor, workspace: Workspace, selection: Selection): Promise<void> {
  const [first, ...others] = selection.files;
  const isFolder = selection.name !== "";
  if (!first && !isFolder) throw new ApiError("refused", "there is no file to open");
  if (!await mayDiscard(editor)) return;
  let odds: string[] = [];
  if (await editor.enqueue(async () => { odds = await workspace.replaceProject(selection); })) return;
  editor.refused.clear();
  // The new session counts its revisions from the start, so nothing of the old one may stay on the screen.
  editor.show({ state: null });
  const [name] = odds;
  if (name !== undefined && odds.length === 1) await editor.run("open", { name });
  else if (first && others.length === 0 && !isFolder) await editor.run("upload", new File([first[1]], fileNameOf(first[0])));
  go(editor.state?.isOpen ? "element" : "open");
  editor.poll();
}

/** A drop anywhere opens the files, unless the page is waiting for a source and this may be it. */
export function acceptDrops(editor: Editor, workspace: Workspace): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => { if (hasFiles(event)) event.preventDefault(); });
  addEventListener("drop", (event) => {
    // The source and the trial document take a dropped file as text.
    if (!event.dataTransfer || !hasFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    const isOnBanner = (event.target as Element).closest(".banner") !== null;
    void fromDrop(event.dataTransfer).then((selection) => {
      const url = workspace.notices.missing?.url;
      const [only] = selection.files.size === 1 ? selection.files.values() : [];
      // A browser calls a second download "p5subset (1).xml".
      const stem = projectFolder + fileNameOf(url ?? "").replace(/\.\w+$/, "");
      if (url !== undefined && only && (isOnBanner || [...selection.files.keys()].some((path) => path.startsWith(stem))))
        return supplySource(editor, workspace, url, only);
      return openSelection(editor, workspace, selection);
    });
  });
}

interface ChooserProps {
  label: string;
  isFolder: boolean;
  /** Only this way of choosing lets the page save to the same file, and only some browsers have it. */
  pick: (() => Promise<Selection>) | undefined;
  onChosen: (selection: Selection) => Promise<void>;
}

function Chooser({ label, isFolder, pick, onChosen }: ChooserProps): VNode {
  const ignoreCancel = (error: unknown): void => {
    if (!(error instanceof DOMException && error.name === "AbortError")) throw error;
  };
  if (pick) return <button type="button" onClick={() => void pick().then(onChosen, ignoreCancel)}>{label}</button>;
  const take = async (input: HTMLInputElement): Promise<void> => {
    const files = [...input.files ?? []];
    input.value = "";
    if (files.length > 0) await onChosen(fromFiles(files));
  };
  return (
    <label class="button">{label}
      <input type="file" class="hidden" multiple ref={(input) => { if (input) input.webkitdirectory = isFolder; }} onChange={(event) => void take(event.currentTarget)} />
    </label>
  );
}

export function OwnFiles({ workspace, start }: { workspace: Workspace; start: StartScreen | null }): VNode {
  const editor = useEditor();
  const { showOpenFilePicker, showDirectoryPicker } = window;
  const onChosen = (selection: Selection): Promise<void> => openSelection(editor, workspace, selection);
  const { folderName } = workspace;
  const found = folderName === "" ? "" : start?.files.length === 0 ? `There is no ODD in ${folderName}. ` : `These are in ${folderName}. `;
  return (
    <Section title="Open your ODD"
      note={`${found}Open or drop an ODD here, or its folder if it needs other files. Your files never leave this browser.`}
      tools={<>
        <Chooser label="Open a file" isFolder={false} onChosen={onChosen} pick={showOpenFilePicker && (async () => fromHandles(await showOpenFilePicker({ multiple: true })))} />
        <Chooser label="Open a folder" isFolder onChosen={onChosen} pick={showDirectoryPicker && (async () => fromHandles([await showDirectoryPicker()]))} />
      </>}>
      <OddCards names={start?.files ?? []} />
    </Section>
  );
}
