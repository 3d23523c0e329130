// What the page keeps in the browser's IndexedDB. This is a stored format: every later release must
// open it. docs/developers/architecture.md describes it.

export interface Draft {
  path: string;
  /** The ODD as it would be saved. */
  bytes: Uint8Array;
  /** It is what an ODD that is in no file yet started as, and null for one that is. */
  origin: Uint8Array | null;
  /** This has the text of each included file that has unsaved changes. */
  unsavedIncludes?: Record<string, string>;
}

export interface Handles {
  folder: FileSystemDirectoryHandle | null;
  files: Map<string, FileSystemFileHandle>;
}

export interface StoredProject { name: string; handles: Handles }

type Store = "sources" | "projects" | "drafts" | "files";

function resultOf<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => { resolve(request.result); };
    request.onerror = () => { reject(request.error ?? new Error("the browser's storage has failed")); };
  });
}

function tryLock(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    // The lock is held until the page goes away.
    navigator.locks.request(name, { ifAvailable: true }, (lock) => {
      resolve(lock !== null);
      return lock && new Promise(() => undefined);
    }).catch(() => { resolve(true); });
  });
}

/** Each open tab has a slot of its own, so that none overwrites the work of another. */
async function takeSlot(database: string): Promise<number> {
  const key = `${database} slot`;
  let slot = Number(sessionStorage.getItem(key));
  // A page that is not served over HTTPS has no locks.
  if ("locks" in navigator) {
    for (let next = 0; !await tryLock(`${key} ${String(slot)}`); ++next) slot = next;
  }
  sessionStorage.setItem(key, String(slot));
  return slot;
}

export class ProjectStorage {
  private constructor(private readonly database: IDBDatabase, private readonly slot: number) {}

  static async open(): Promise<ProjectStorage> {
    const name = `oddsmith ${new URL(".", location.href).pathname}`;
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => {
      for (const store of ["sources", "projects", "drafts", "files"]) request.result.createObjectStore(store);
    };
    return new ProjectStorage(await resultOf(request), await takeSlot(name));
  }

  project(): Promise<StoredProject | undefined> {
    return resultOf(this.reader("projects").get(this.slot) as IDBRequest<StoredProject | undefined>);
  }

  draft(): Promise<Draft | undefined> {
    return resultOf(this.reader("drafts").get(this.slot) as IDBRequest<Draft | undefined>);
  }

  sources(): Promise<Map<string, Blob>> {
    return this.blobsIn("sources", null);
  }

  files(): Promise<Map<string, Blob>> {
    return this.blobsIn("files", this.ownFiles());
  }

  async startProject(project: StoredProject): Promise<void> {
    await this.change("drafts", (store) => store.delete(this.slot));
    await this.change("files", (store) => store.delete(this.ownFiles()));
    await this.change("projects", (store) => store.put(project, this.slot));
  }

  keepDraft(draft: Draft): Promise<void> {
    return this.change("drafts", (store) => store.put(draft, this.slot));
  }

  keepSource(path: string, bytes: Uint8Array): Promise<void> {
    return this.change("sources", (store) => store.put({ path, bytes }, path));
  }

  keepFile(path: string, bytes: Uint8Array): Promise<void> {
    return this.change("files", (store) => store.put({ path, bytes }, [this.slot, path]));
  }

  private ownFiles(): IDBKeyRange {
    return IDBKeyRange.bound([this.slot], [this.slot + 1]);
  }

  private reader(store: Store): IDBObjectStore {
    return this.database.transaction(store).objectStore(store);
  }

  private async blobsIn(store: Store, range: IDBKeyRange | null): Promise<Map<string, Blob>> {
    const all = await resultOf(this.reader(store).getAll(range) as IDBRequest<{ path: string; bytes: Uint8Array }[]>);
    return new Map(all.map(({ path, bytes }) => [path, new Blob([bytes])]));
  }

  private change(store: Store, step: (store: IDBObjectStore) => unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(store, "readwrite");
      transaction.oncomplete = () => { resolve(); };
      transaction.onabort = () => { reject(transaction.error ?? new Error("the browser's storage has failed")); };
      step(transaction.objectStore(store));
    });
  }
}
