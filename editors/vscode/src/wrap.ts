import * as vscode from "vscode";
import { type CodeAction, CodeActionRequest, type LanguageClient } from "vscode-languageclient/node";

/** Asks for one of the elements that are valid around the selection, and puts it there. */
export async function wrapSelection(client: LanguageClient, editor: vscode.TextEditor): Promise<void> {
  const { document, selection } = editor;
  const { version } = document;
  const actions = await client.sendRequest(CodeActionRequest.type, {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: client.code2ProtocolConverter.asRange(selection),
    context: { diagnostics: [], only: ["refactor.rewrite.wrap"] },
  }) as CodeAction[];
  if (actions.length === 0) {
    void vscode.window.showInformationMessage(selection.isEmpty
      ? "Select the text to wrap first."
      : "The schema allows no element around this selection. It must start and end in the same element.");
    return;
  }
  const choices = actions.map(({ data, edit }) => {
    const { name, description } = data as { name: string; description: string };
    return { label: name, description, edit };
  });
  const choice = await vscode.window.showQuickPick(choices, { placeHolder: "Wrap the selection in…" });
  if (choice?.edit && document.version === version)
    await vscode.workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(choice.edit));
}
