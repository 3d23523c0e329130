import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { commonOptions, findProgram } from "./program";
import { build, startProject } from "./project";
import { type Schemas, SchemaStatus } from "./schema-status";
import { openVisualEditor } from "./visual-editor";
import { wrapSelection } from "./wrap";

async function startClient(context: vscode.ExtensionContext, status: SchemaStatus, log: vscode.OutputChannel): Promise<LanguageClient> {
  const { command, leadingArguments, env, description } = await findProgram(context);
  status.programDescription = description;
  const client = new LanguageClient("oddsmith", "Oddsmith", { command, args: [...leadingArguments, "lsp", ...commonOptions()], options: { env } }, {
    documentSelector: [{ language: "xml", scheme: "file" }, { language: "xml", scheme: "untitled" }],
    initializationOptions: { notifySchemas: true, suggestCommand: "editor.action.triggerSuggest" },
    outputChannel: log,
  });
  client.onNotification("oddsmith/schemas", (schemas: Schemas) => { status.update(schemas); });
  // The client shows why a start has failed, and a change of the settings then starts another.
  await client.start().catch(() => undefined);
  return client;
}

async function stopClient(started: Promise<LanguageClient>): Promise<void> {
  await (await started).dispose().catch(() => undefined);
}

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("Oddsmith");
  const status = new SchemaStatus();
  let client = startClient(context, status, log);
  const restart = (): void => { client = stopClient(client).then(() => startClient(context, status, log)); };
  // A command that is disabled in the menus can still be run by a key or by another extension.
  const trusted = (name: string, action: (chosen?: vscode.Uri) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(name, (chosen?: vscode.Uri) => vscode.workspace.isTrusted
      ? action(chosen)
      : vscode.window.showWarningMessage("This command writes files, so it needs a folder that you trust."));

  context.subscriptions.push(
    log,
    status,
    { dispose: () => stopClient(client) },
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => { if (change.affectsConfiguration("oddsmith")) restart(); }),
    vscode.commands.registerCommand("oddsmith.restart", restart),
    vscode.commands.registerCommand("oddsmith.wrap", async () => {
      const editor = vscode.window.activeTextEditor;
      if (editor) await wrapSelection(await client, editor);
    }),
    trusted("oddsmith.startProject", async () => startProject(await findProgram(context), log)),
    trusted("oddsmith.build", async () => build(await findProgram(context), status.activeOdd(), log)),
    trusted("oddsmith.openVisualEditor", (chosen) => openVisualEditor(context, chosen ?? status.activeOdd())),
  );
}
