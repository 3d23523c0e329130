// Finds the program that does the work: a native one, or else the WebAssembly engine of the extension.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import * as vscode from "vscode";

export interface Program {
  command: string;
  /** These come before the name of Oddsmith's own command. */
  leadingArguments: string[];
  env: NodeJS.ProcessEnv;
  description: string;
}

export interface Outcome { hasSucceeded: boolean; output: string }

function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("oddsmith");
}

/** Returns the options for every call. */
export function commonOptions(): string[] {
  const chosen = settings().get<string[]>("arguments", []);
  return vscode.workspace.isTrusted || chosen.includes("--offline") ? chosen : [...chosen, "--offline"];
}

/** With it, VS Code's own executable behaves as Node.js. */
export function nodeEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
}

export function run(program: Program, words: string[], folder?: string): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { cwd: folder, env: program.env, maxBuffer: Infinity, windowsHide: true };
    execFile(program.command, [...program.leadingArguments, ...words], options, (error, stdout, stderr) => {
      resolve({ hasSucceeded: error === null, output: stderr + stdout || (error?.message ?? "") });
    });
  });
}

/** A relative entry of the PATH would find a program in the opened folder. */
function programsOnPath(): string[] {
  const name = process.platform === "win32" ? "oddsmith.exe" : "oddsmith";
  return (process.env["PATH"] ?? "").split(delimiter).filter(isAbsolute).map((folder) => join(folder, name)).filter(existsSync);
}

/** WebAssembly keeps a fault of the engine in a sandbox, so it alone reads a folder that is not trusted. */
export async function findProgram(context: vscode.ExtensionContext): Promise<Program> {
  const chosen = settings().get<string>("path", "");
  const candidates = chosen === "" ? programsOnPath() : [chosen];
  for (const command of vscode.workspace.isTrusted ? candidates : []) {
    const program = { command, leadingArguments: [], env: process.env, description: command };
    // An older release has no language server.
    const { hasSucceeded, output } = await run(program, ["lsp", "--help"]);
    if (hasSucceeded && output.includes("--stdio")) return program;
    if (chosen !== "") void vscode.window.showWarningMessage(`'${chosen}' is no Oddsmith with a language server, so the extension uses its own. Check the setting oddsmith.path.`);
  }
  return {
    command: process.execPath,
    leadingArguments: [context.asAbsolutePath("engine/command.js")],
    env: nodeEnvironment(),
    description: "the extension's own engine",
  };
}
