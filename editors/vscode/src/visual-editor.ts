// Shows the page of `oddsmith edit` in a tab.
import { spawn } from "node:child_process";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { lengthDigits, type PageReply, type PageRequest } from "./messages";
import { commonOptions, nodeEnvironment } from "./program";

function page(webview: vscode.Webview, folder: vscode.Uri): string {
  const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource} 'unsafe-inline'; img-src data:">
<link rel="stylesheet" href="${address("style.css")}">
<script src="${address("main.js")}" defer></script>
</head>
<body><div id="app"></div></body>
</html>`;
}

async function saveAsChosen({ fileName, body }: PageReply, folder: string): Promise<void> {
  const target = await vscode.window.showSaveDialog({ defaultUri: vscode.Uri.joinPath(vscode.Uri.file(folder), fileName) });
  if (target) await vscode.workspace.fs.writeFile(target, Buffer.from(body, "base64"));
}

/** With no ODD, the page offers those of the first folder. */
export async function openVisualEditor(context: vscode.ExtensionContext, odd: vscode.Uri | undefined): Promise<void> {
  const folder = odd ? dirname(odd.fsPath) : vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  if (folder === undefined) {
    void vscode.window.showInformationMessage("Open an ODD or a folder first.");
    return;
  }
  if (odd) await vscode.workspace.textDocuments.find((each) => each.isDirty && each.uri.fsPath === odd.fsPath)?.save();

  const name = odd ? basename(odd.fsPath) : "";
  const words = [context.asAbsolutePath("engine/editor-process.js"), ...odd ? [`./${name}`] : [], ...commonOptions()];
  const engine = spawn(process.execPath, words, { cwd: folder, env: nodeEnvironment(), windowsHide: true });
  const files = vscode.Uri.joinPath(context.extensionUri, "webview");
  const panel = vscode.window.createWebviewPanel("oddsmith.editor", `${name || "ODD"} (visual)`, vscode.ViewColumn.Active,
    { enableScripts: true, enableForms: true, retainContextWhenHidden: true, localResourceRoots: [files] });

  let messages = "";
  let isOpen = true;
  panel.webview.onDidReceiveMessage((request: PageRequest) => {
    const json = JSON.stringify(request);
    engine.stdin.write(String(Buffer.byteLength(json)).padStart(lengthDigits) + json);
  });
  panel.onDidDispose(() => {
    isOpen = false;
    engine.stdin.end();
  });
  createInterface(engine.stdout).on("line", (line) => {
    // The last line may tell where unsaved work was kept.
    if (!line.startsWith("{")) {
      void vscode.window.showWarningMessage(`The visual editor ${line}.`);
      return;
    }
    const reply = JSON.parse(line) as PageReply;
    if (reply.fileName !== "") void saveAsChosen(reply, folder);
    if (isOpen) void panel.webview.postMessage(reply);
  });
  engine.stderr.on("data", (piece: Buffer) => { messages += piece.toString(); });
  engine.stdin.on("error", (error) => { messages += error.message; });
  engine.on("close", (status) => {
    if (status === 0) return;
    void vscode.window.showErrorMessage(`The visual editor has stopped. ${messages.slice(-500)}`);
    panel.dispose();
  });
  panel.webview.html = page(panel.webview, files);
}
