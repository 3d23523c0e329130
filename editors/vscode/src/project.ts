// The commands that start a project and build one.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import * as vscode from "vscode";
import { commonOptions, type Program, run } from "./program";

const projectFile = "oddsmith.toml";

async function runAndShow(program: Program, words: string[], folder: string, log: vscode.OutputChannel): Promise<boolean> {
  log.appendLine(`> oddsmith ${words.join(" ")}`);
  const { hasSucceeded, output } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Oddsmith is working" },
    () => run(program, [...words, ...commonOptions()], folder));
  log.append(output);
  if (!hasSucceeded) log.show(true);
  return hasSucceeded;
}

async function chooseFolder(): Promise<string | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) void vscode.window.showInformationMessage("Open a folder first. It may be empty.");
  return (folders.length > 1 ? await vscode.window.showWorkspaceFolderPick() : folders[0])?.uri.fsPath;
}

export async function startProject(program: Program, log: vscode.OutputChannel): Promise<void> {
  const folder = await chooseFolder();
  if (folder === undefined) return;
  const inFolder = (pattern: string): Thenable<vscode.Uri[]> => vscode.workspace.findFiles(new vscode.RelativePattern(folder, pattern), null, 1);
  const hasOdd = (await inFolder("**/*.odd")).length > 0;
  const name = hasOdd ? "" : await vscode.window.showInputBox({
    prompt: "The name of the new ODD",
    value: "my-project",
    validateInput: (text) => /^[\p{L}_][\p{L}\p{N}._-]*$/u.test(text) ? null : "Start with a letter, and use no spaces.",
  });
  if (name === undefined || !await runAndShow(program, ["init", "--project", ...name ? [name] : []], folder, log)) return;
  if (hasOdd || (await inFolder("**/*.{xml,tei,mei}")).length > 0) {
    await vscode.window.showTextDocument(vscode.Uri.file(join(folder, projectFile)));
    return;
  }
  const text = vscode.Uri.file(join(folder, "texts", "first.xml"));
  await vscode.workspace.fs.writeFile(text, new Uint8Array());
  await vscode.window.showTextDocument(text);
  void vscode.window.showInformationMessage("The project is ready. Type < to start its first text.");
}

function projectFolderAbove(folder: string): string | undefined {
  if (existsSync(join(folder, projectFile))) return folder;
  return dirname(folder) === folder ? undefined : projectFolderAbove(dirname(folder));
}

/** Builds the project of the active file, or else the ODD that is given. */
export async function build(program: Program, odd: vscode.Uri | undefined, log: vscode.OutputChannel): Promise<void> {
  const active = vscode.window.activeTextEditor?.document.uri;
  const start = active?.scheme === "file" ? dirname(active.fsPath) : await chooseFolder();
  if (start === undefined) return;
  const project = projectFolderAbove(start);
  const folder = project ?? (odd && dirname(odd.fsPath));
  if (folder === undefined) {
    void vscode.window.showInformationMessage("Open an ODD first, or run the command 'Oddsmith: Start a Project'.");
    return;
  }
  await vscode.workspace.saveAll(false);
  await runAndShow(program, odd && project === undefined ? ["build", `./${basename(odd.fsPath)}`] : ["build"], folder, log);
  log.show(true);
}
