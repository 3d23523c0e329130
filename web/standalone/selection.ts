// Collects the files that the user has chosen or dropped, in each of the ways that browsers give them.
import { ApiError } from "../editor/api";
import type { Handles } from "./storage";

export const projectFolder = "/project/";

const maxFiles = 20_000;

export class Selection {
  /** It is the name of the folder, or empty for single files. */
  name = "";
  readonly files = new Map<string, Blob>();
  readonly handles: Handles = { folder: null, files: new Map() };

  add(path: string, file: Blob): void {
    this.files.set(projectFolder + path, file);
    if (this.files.size > maxFiles)
      throw new ApiError("refused", `this folder has more than ${maxFiles.toLocaleString("en")} files`, "open the folder that holds just the ODD and what it includes");
  }
}

function isWanted(name: string): boolean {
  return !name.startsWith(".") && name !== "node_modules";
}

async function addHandle(selection: Selection, handle: FileSystemFileHandle | FileSystemDirectoryHandle, path: string): Promise<void> {
  if (handle.kind === "file") {
    selection.add(path, await handle.getFile());
    selection.handles.files.set(projectFolder + path, handle);
    return;
  }
  for await (const each of handle.values()) {
    if (isWanted(each.name)) await addHandle(selection, each, path === "" ? each.name : `${path}/${each.name}`);
  }
}

export async function fromHandles(handles: (FileSystemFileHandle | FileSystemDirectoryHandle)[]): Promise<Selection> {
  const selection = new Selection();
  const [first] = handles;
  if (handles.length === 1 && first?.kind === "directory") {
    selection.name = first.name;
    selection.handles.folder = first;
  }
  for (const each of handles) await addHandle(selection, each, selection.handles.folder ? "" : each.name);
  return selection;
}

async function addEntry(selection: Selection, entry: FileSystemEntry, path: string): Promise<void> {
  if (entry.isFile) {
    selection.add(path, await new Promise<File>((resolve, reject) => { (entry as FileSystemFileEntry).file(resolve, reject); }));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => { reader.readEntries(resolve, reject); });
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    for (const each of batch.filter(({ name }) => isWanted(name))) await addEntry(selection, each, path === "" ? each.name : `${path}/${each.name}`);
  }
}

/** The files of a folder have its name at the start of their paths. */
export function fromFiles(files: File[]): Selection {
  const selection = new Selection();
  for (const file of files) {
    const [folder = "", ...names] = file.webkitRelativePath.split("/");
    selection.name = folder;
    if (names.every(isWanted)) selection.add(names.join("/") || file.name, file);
  }
  return selection;
}

/** A browser gives the items only while the event lasts, so all is asked for before the first wait. */
export async function fromDrop(transfer: DataTransfer): Promise<Selection> {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const entries = items.map((item) => item.webkitGetAsEntry());
  const files = [...transfer.files];
  // Chromium ends a page that asks for handles and is not served over HTTPS.
  const asked = items.map((item) => (isSecureContext ? item.getAsFileSystemHandle?.() : null) ?? Promise.resolve(null));
  const handles = await Promise.all(asked);
  if (handles.every((each) => each instanceof Object)) return fromHandles(handles);
  if (!entries.every((each) => each !== null)) return fromFiles(files);
  const selection = new Selection();
  if (entries.length === 1 && entries[0]?.isDirectory) selection.name = entries[0].name;
  for (const each of entries) await addEntry(selection, each, selection.name === "" ? each.name : "");
  return selection;
}
