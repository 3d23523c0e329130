import { spawn, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Progress } from "../../engine/download";
import type { Failure } from "../../engine/host";

function variable(name: string): string {
  return process.env[name] ?? process.env[name.toUpperCase()] ?? "";
}

function needsProxy({ protocol, hostname }: URL): boolean {
  const exceptions = variable("no_proxy").split(/[\s,]+/).map((each) => each.replace(/^\./, ""));
  return variable(`${protocol.slice(0, -1)}_proxy`) !== ""
    && !exceptions.some((each) => each === "*" || `.${hostname}`.endsWith(`.${each}`));
}

/** Returns the arguments with which Node.js runs the downloader. */
function downloaderCall(url: string): string[] | Failure {
  if (!URL.canParse(url) || !/^https?:/i.test(url)) return { cause: "it is not an address of HTTP or HTTPS" };
  const flags = ["--use-env-proxy", "--use-system-ca"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  if (needsProxy(new URL(url)) && !flags.includes("--use-env-proxy"))
    return { cause: "this Node.js cannot use a proxy; Node.js 24.5 can, and so can the packages for Windows, macOS, Linux and pip" };
  return [...flags, fileURLToPath(new URL("downloader.js", import.meta.url)), url];
}

function environment(): NodeJS.ProcessEnv {
  return { NODE_EXTRA_CA_CERTS: process.env["SSL_CERT_FILE"], ...process.env };
}

/** Node.js may have printed a warning before it. */
function failureIn(messages: string): Failure {
  const last = messages.split("\n").findLast((line) => line.startsWith('{"cause"'));
  return last === undefined ? { cause: "the download was stopped" } : JSON.parse(last) as Failure;
}

export function downloadSync(url: string): Uint8Array | Failure {
  const call = downloaderCall(url);
  if ("cause" in call) return call;
  const { status, stdout, stderr, error } = spawnSync(process.execPath, call, { maxBuffer: Infinity, env: environment() });
  if (error) return { cause: error.message };
  return status === 0 ? stdout : failureIn(stderr.toString());
}

export function downloadInBackground(url: string, onProgress: Progress): Promise<Uint8Array | Failure> {
  const call = downloaderCall(url);
  if ("cause" in call) return Promise.resolve(call);
  const child = spawn(process.execPath, call, { env: environment(), stdio: ["ignore", "pipe", "pipe", "ipc"] });
  const pieces: Buffer[] = [];
  let messages = "";
  child.stdout?.on("data", (piece: Buffer) => pieces.push(piece));
  child.stderr?.on("data", (piece: Buffer) => { messages += piece.toString(); });
  child.on("message", (received) => { onProgress(Number(received)); });
  return new Promise((resolve) => {
    child.on("error", (error) => { resolve({ cause: error.message }); });
    child.on("close", (status) => { resolve(status === 0 ? Buffer.concat(pieces) : failureIn(messages)); });
  });
}
