import * as vscode from "vscode";

/** This is the server's notification `oddsmith/schemas`. */
export interface Schemas {
  uri: string;
  isOdd: boolean;
  hasDtd: boolean;
  schemas: { name: string; uri: string | null }[];
}

function describe({ isOdd, hasDtd, schemas }: Schemas): [text: string, tooltip: string] {
  if (isOdd) return ["$(tools) ODD", "Oddsmith checks this file as an ODD."];
  if (hasDtd) return ["$(law) DTD", "Oddsmith validates this file against its DOCTYPE."];
  if (schemas.length === 0) return ["$(circle-slash) No schema", "Oddsmith checks only that this file is well-formed."];
  const names = schemas.map((each) => each.name.replaceAll("$(", "\\$(")).join(", ");
  return [`$(law) ${names}`, `Oddsmith validates this file against ${names}.`];
}

/** Shows the schema of the active document in the status bar. A click opens it. */
export class SchemaStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("oddsmith.schema", vscode.StatusBarAlignment.Right, 100);
  private readonly known = new Map<string, Schemas>();
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => { this.show(); }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => this.known.delete(uri.toString())),
  ];
  programDescription = "";

  constructor() {
    this.item.name = "Oddsmith schema";
  }

  update(schemas: Schemas): void {
    this.known.set(vscode.Uri.parse(schemas.uri).toString(), schemas);
    this.show();
  }

  /** Returns the active document if it is an ODD, or else its ODD. */
  activeOdd(): vscode.Uri | undefined {
    const active = this.active();
    const uri = active?.isOdd ? active.uri : active?.schemas.find(({ name }) => !/\.(rng|rnc|sch|dtd)$/i.test(name))?.uri;
    return uri ? vscode.Uri.parse(uri) : undefined;
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }

  private active(): Schemas | undefined {
    return this.known.get(vscode.window.activeTextEditor?.document.uri.toString() ?? "");
  }

  private show(): void {
    const active = this.active();
    if (!active) {
      this.item.hide();
      return;
    }
    const [text, tooltip] = describe(active);
    const first = active.schemas[0]?.uri;
    this.item.text = text;
    this.item.tooltip = `${tooltip}\nIt runs ${this.programDescription}.`;
    this.item.command = first ? { title: "Open the schema", command: "vscode.open", arguments: [vscode.Uri.parse(first)] } : undefined;
    this.item.show();
  }
}
