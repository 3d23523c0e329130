import { offerDownload } from "../editor/api";
import type { WrittenFile } from "../engine/host";
import { projectFolder } from "./selection";
import type { Handles } from "./storage";

function versionOf(file: File): string {
  return `${String(file.lastModified)} ${String(file.size)}`;
}

/** The user's own files, as far as the browser lets the page at them. */
export class Disk {
  private readonly versions = new Map<string, string>();

  /** A file that has just been chosen is known already. One from the browser's storage has no date, and is read again. */
  constructor(private readonly handles: Handles, known = new Map<string, Blob>()) {
    for (const [path, file] of known) {
      if (file instanceof File) this.versions.set(path, versionOf(file));
    }
  }

  /** The browser asks the user, and does so only just after a click or a key. */
  async askToWrite(path: string): Promise<void> {
    await (this.handles.folder ?? this.handles.files.get(path))?.requestPermission?.({ mode: "readwrite" }).catch(() => undefined);
  }

  /** Returns a file if it can be read, and is not as it was at the last call. */
  async readIfChanged(path: string): Promise<File | null> {
    const file = await this.handleOf(path, false).then((handle) => handle?.getFile()).catch(() => undefined);
    if (!file || this.versions.get(path) === versionOf(file)) return null;
    this.versions.set(path, versionOf(file));
    return file;
  }

  /** Writes the file in its place, or else gives it as a download. Returns false if it has a place that cannot be written. */
  async save({ path, bytes }: WrittenFile): Promise<boolean> {
    const hasPlace = this.handles.folder !== null || this.handles.files.has(path);
    const write = async (): Promise<boolean> => {
      const stream = await (await this.handleOf(path, true))?.createWritable();
      await stream?.write(bytes);
      await stream?.close();
      return stream !== undefined;
    };
    if (await write().catch(() => false)) return true;
    const name = path.slice(path.lastIndexOf("/") + 1);
    offerDownload(new Blob([bytes]), path.includes("/.replaced/") ? `replaced-${name}` : name);
    return !hasPlace;
  }

  private async handleOf(path: string, create: boolean): Promise<FileSystemFileHandle | undefined> {
    let folder = this.handles.folder;
    if (!folder) return this.handles.files.get(path);
    const names = path.slice(projectFolder.length).split("/");
    for (const name of names.slice(0, -1)) folder = await folder.getDirectoryHandle(name, { create });
    return folder.getFileHandle(names.at(-1) ?? "", { create });
  }
}
