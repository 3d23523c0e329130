import { ApiError } from "./api";
import { decide, fillIn } from "./dialogs";
import type { Editor } from "./editor";
import { go } from "./route";
import type { Arguments } from "./types";

async function write(editor: Editor, details: Arguments): Promise<void> {
  const fault = await editor.run("save", details, "conflict");
  if (!fault && editor.refused.size > 0)
    editor.show({ fault: new ApiError("unsaved", "the file is saved, but without what you typed into a field that is now red", "correct that, or press Escape in it") });
  if (fault?.code !== "conflict") return;
  const choices = "name" in details ? ["Overwrite it"] : ["Load that version", "Overwrite it"];
  const choice = await decide(editor, "Overwrite the file?", `${fault.message}. If you overwrite it, a copy is kept ${editor.shell.whereCopiesGo}.`, choices);
  if (choice) await editor.run(choice === "Overwrite it" ? "save" : "load", { ...details, overwrite: "yes" });
}

export async function saveAs(editor: Editor): Promise<void> {
  await editor.enqueue(() => Promise.resolve());
  const value = `${editor.state?.settings?.ident ?? "schema"}.odd`;
  const includes = editor.state?.unsavedIncludes ?? [];
  const others = includes.length === 0 ? "" : ` Your changes to what it includes are saved too, under the same names: ${includes.join(", ")}.`;
  const questions = [{ name: "name", label: "File name", value, note: editor.shell.whereItSaves + others }];
  const answers = await fillIn(editor, "Save as", "Save", questions, () => Promise.resolve(null));
  if (answers) await write(editor, answers);
}

export function save(editor: Editor): Promise<void> {
  return editor.state?.hasFile ? write(editor, {}) : saveAs(editor);
}

/** Asks first if there is work that is not saved. */
export async function mayDiscard(editor: Editor): Promise<boolean> {
  const { isSaved, canUndo, file = "" } = editor.state ?? {};
  const losesWork = isSaved === false && canUndo;
  return !losesWork || await decide(editor, "Discard your changes?", `${file} has changes that are not saved.`, ["Discard"]) !== null;
}

/** Puts another ODD in the place of the open one. */
export async function begin(editor: Editor, command: string, details: Arguments | File): Promise<void> {
  if (!await mayDiscard(editor)) return;
  if (await editor.run(command, details)) return;
  editor.refused.clear();
  go(command === "preset" || command === "infer" ? "settings" : "element");
}
