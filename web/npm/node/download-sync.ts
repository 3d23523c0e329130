import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Failure } from "../../engine/host";

function variable(name: string): string {
  return process.env[name] ?? process.env[name.toUpperCase()] ?? "";
}

function needsProxy({ protocol, hostname }: URL): boolean {
  const exceptions = variable("no_proxy").split(/[\s,]+/).map((each) => each.replace(/^\./, ""));
  return variable(`${protocol.slice(0, -1)}_proxy`) !== ""
    && !exceptions.some((each) => each === "*" || `.${hostname}`.endsWith(`.${each}`));
}

export function downloadSync(url: string): Uint8Array | Failure {
  if (!URL.canParse(url) || !/^https?:/i.test(url)) return { cause: "it is not an address of HTTP or HTTPS" };
  const flags = ["--use-env-proxy", "--use-system-ca"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  if (needsProxy(new URL(url)) && !flags.includes("--use-env-proxy"))
    return { cause: "this Node.js cannot use a proxy; Node.js 24.5 can, and so can the packages for Windows, macOS, Linux and pip" };
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath, [...flags, fileURLToPath(new URL("downloader.js", import.meta.url)), url],
    { maxBuffer: Infinity, env: { NODE_EXTRA_CA_CERTS: process.env["SSL_CERT_FILE"], ...process.env } });
  if (error) return { cause: error.message };
  if (status === 0) return stdout;
  // Node.js may have printed a warning before it.
  const last = stderr.toString().split("\n").findLast((line) => line.startsWith('{"cause"'));
  return last === undefined ? { cause: "the download was stopped" } : JSON.parse(last) as Failure;
}
