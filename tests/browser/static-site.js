// A plain file server for the static editor, and a stand-in for the dialog in which a user picks a folder.
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, extname, join } from "node:path";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Serves a folder under a sub-path. `sources` maps addresses to the files that lie in sources/ for them. */
export async function serveFiles(folder, sources = {}) {
  const base = "/tools/odd%20editor/";
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url.replace(base, "")}`);
    const name = request.url.slice(base.length) || "index.html";
    const file = sources[name.replace("sources/", "https://")] ?? join(folder, name);
    const isThere = request.url.startsWith(base) && existsSync(file);
    response.writeHead(isThere ? 200 : 404, { "Content-Type": types[extname(file)] ?? "application/octet-stream" });
    response.end(isThere ? readFileSync(file) : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { address: `http://127.0.0.1:${server.address().port}${base}`, requests, close };
}

/** This runs in the page. It gives the browser's own handles, in its private file system, the files of the test's folder. */
function installPicker() {
  const { FileSystemFileHandle, FileSystemWritableFileStream, navigator } = globalThis;
  const project = async () => (await navigator.storage.getDirectory()).getDirectoryHandle("project", { create: true });
  const pathOf = async (handle) => (await (await project()).resolve(handle)).join("/");
  const handleOf = async (path) => {
    let folder = await project();
    const names = path.split("/");
    for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create: true });
    return folder.getFileHandle(names.at(-1), { create: true });
  };
  globalThis.showDirectoryPicker = async () => {
    for (const path of await globalThis.listTestFiles()) await handleOf(path);
    return project();
  };
  FileSystemFileHandle.prototype.getFile = async function () {
    const { bytes, lastModified } = await globalThis.readTestFile(await pathOf(this));
    return new globalThis.File([new Uint8Array(bytes)], this.name, { lastModified });
  };
  const { createWritable } = FileSystemFileHandle.prototype;
  FileSystemFileHandle.prototype.createWritable = async function () {
    return Object.assign(await createWritable.call(this), { path: await pathOf(this) });
  };
  FileSystemWritableFileStream.prototype.write = function (bytes) {
    return globalThis.writeTestFile(this.path, [...bytes]);
  };
}

/** No test can click in the browser's own dialog, so "Open a folder" gets this folder without one. */
export async function lendFolder(context, folder) {
  const isFile = (path) => statSync(join(folder, path)).isFile();
  await context.exposeFunction("listTestFiles", () => readdirSync(folder, { recursive: true }).filter(isFile));
  await context.exposeFunction("readTestFile", (path) => ({ bytes: [...readFileSync(join(folder, path))], lastModified: statSync(join(folder, path)).mtimeMs }));
  await context.exposeFunction("writeTestFile", (path, bytes) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), Uint8Array.from(bytes));
  });
  await context.addInitScript(installPicker);
}
