import type { Failure, FileStatus, Host, OpenFile, Stream, WrittenFile } from "./host";

/** A file's bytes are asked for only when the engine reads it. */
export interface FileContent { size: number; bytes(): Uint8Array | Failure }

export function contentOf(bytes: Uint8Array): FileContent {
  return { size: bytes.length, bytes: () => bytes };
}

function openBytes(bytes: Uint8Array): OpenFile {
  let rest = bytes;
  return {
    read(buffer) {
      const piece = rest.subarray(0, buffer.length);
      buffer.set(piece);
      rest = rest.subarray(piece.length);
      return piece.length;
    },
    close: () => undefined,
  };
}

const missing: Failure = { cause: "No such file or directory", isMissing: true };

/** No real device has this number. */
const memoryDevice = 2n ** 64n - 1n;

/**
 * It has files in memory, in front of those of another Host if it is given one. It cannot wait for a
 * download. So it notes the address in `wanted`, and its user supplies the file and asks the engine again.
 */
export class MemoryHost implements Host {
  readonly downloads = new Map<string, Uint8Array | Failure>();
  readonly wanted = new Set<string>();
  readonly written: WrittenFile[] = [];
  readonly printed: Record<Stream, Uint8Array[]> = { output: [], error: [] };
  private readonly files = new Map<string, { content: FileContent; version: bigint }>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly numbers = new Map<string, bigint>();
  private changes = 0n;

  constructor(private readonly inner?: Host) {
    if (!inner) this.folders.set(this.currentFolder(), new Set());
  }

  put(path: string, content: FileContent): void {
    const names = this.absolute(path).split("/");
    this.files.set(names.join("/"), { content, version: ++this.changes });
    for (let name = names.pop(); name !== undefined && names.length > 0; name = names.pop()) {
      const folder = names.join("/");
      this.folders.set(folder, (this.folders.get(folder) ?? new Set<string>()).add(name));
    }
  }

  status(path: string): FileStatus {
    const key = this.absolute(path);
    const file = this.files.get(key);
    const saved = this.inner?.status(path) ?? { kind: "absent", isLink: false };
    if (path === "" || (!file && (saved.kind !== "absent" || !this.folders.has(key)))) return saved;
    const number = this.numbers.get(key) ?? BigInt(this.numbers.size);
    this.numbers.set(key, number);
    return { kind: file ? "regular" : "folder", isLink: false, size: file?.content.size ?? 0, device: memoryDevice, number, version: file?.version ?? 0n };
  }

  open(path: string): OpenFile | Failure {
    const bytes = this.files.get(this.absolute(path))?.content.bytes();
    if (bytes) return "cause" in bytes ? bytes : openBytes(bytes);
    return this.folders.has(this.absolute(path)) ? { cause: "Is a directory" } : this.inner?.open(path) ?? missing;
  }

  list(folder: string): string[] | Failure {
    const names = this.folders.get(this.absolute(folder));
    const saved = this.inner?.list(folder) ?? missing;
    return names ? [...new Set([...names, ...("cause" in saved ? [] : saved)])] : saved;
  }

  realPath(path: string): string {
    return this.inner?.realPath(path) ?? (this.absolute(path) || "/");
  }

  currentFolder(): string {
    return this.inner?.currentFolder() ?? "/project";
  }

  /** Only the cache is written through to the other Host. */
  write(files: WrittenFile[], mustOutlastPowerCut: boolean): Failure | undefined {
    if (this.inner && files.every(({ path }) => path.startsWith(`${this.cacheFolder()}/oddsmith/`)))
      return this.inner.write(files, mustOutlastPowerCut);
    const blocked = files.find(({ path }) => this.folders.has(this.absolute(path)));
    if (blocked) return { cause: "it is a folder", path: blocked.path };
    for (const { path, bytes } of files) {
      this.put(path, contentOf(bytes));
      this.written.push({ path: this.absolute(path), bytes });
    }
    return undefined;
  }

  remove(path: string): undefined {
    const key = this.absolute(path);
    const slash = key.lastIndexOf("/");
    if (this.files.delete(key)) this.folders.get(key.slice(0, slash))?.delete(key.slice(slash + 1));
  }

  fetch(url: string): Uint8Array | Failure {
    if (!this.downloads.has(url)) this.wanted.add(url);
    return this.downloads.get(url) ?? { cause: "it has not arrived yet" };
  }

  environmentVariable(name: string): string {
    return this.inner?.environmentVariable(name) ?? "";
  }

  cacheFolder(): string {
    return this.inner?.cacheFolder() ?? "/cache";
  }

  /** The engine sleeps only between attempts at a download, and here each gives the same. */
  sleep(): void {}

  standardInput(): OpenFile {
    return openBytes(new Uint8Array());
  }

  print(stream: Stream, bytes: Uint8Array): boolean {
    this.printed[stream].push(bytes);
    return true;
  }

  isTerminal(): boolean {
    return false;
  }

  /** The result has no closing slash, so that the root is the empty string. */
  absolute(path: string): string {
    const [root = "", ...given] = (/^(\/|[a-z]:\/)/i.test(path) ? path : `${this.currentFolder()}/${path}`).split("/");
    const names: string[] = [];
    for (const name of given) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    return [root, ...names].join("/");
  }
}
