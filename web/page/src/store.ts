// The entries, in IndexedDB. Each is a record of its own, so tabs never write over each other.

import type { Bytes, Message, Reply } from "./protocol.js";

export type Output =
  | Extract<Reply, { type: "result" | "working" }>
  | Message
  | { type: "download"; name: string; bytes: Bytes };

/** Version 1 of the store. docs/web.md describes it. */
export interface Entry {
  /** Entries are shown, and their changes made, in the order of this. */
  id: string;
  /** Null once it is cleared from the page, when only its changes remain. */
  line: string | null;
  outputs: Output[];
  changes: string[];
  answer: string | null;
  isFinished: boolean;
}

export type News = { entry: Entry } | { removed: string } | { isReset: true };

const NAME = "horner";
const VERSION = 1;
const ENTRIES = "entries";

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error());
  });
}

export class Store {
  private readonly tabs = new BroadcastChannel(`${NAME} ${VERSION}`);

  private constructor(
    private readonly database: IDBDatabase,
    private readonly failed: () => void,
  ) {
    database.onversionchange = () => database.close();
  }

  /** It fails on a store of a later version, which is then left as it is. */
  static async open(failed: () => void): Promise<Store> {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(ENTRIES, { keyPath: "id" });
    return new Store(await settled(request), failed);
  }

  all(): Promise<Entry[]> {
    const entries = this.database.transaction(ENTRIES).objectStore(ENTRIES);
    return settled(entries.getAll() as IDBRequest<Entry[]>);
  }

  /** Hears what other tabs publish. */
  listen(listener: (news: News) => void): void {
    this.tabs.onmessage = ({ data }: MessageEvent<News>) => listener(data);
  }

  publish(news: News): void {
    this.tabs.postMessage(news);
    try {
      const transaction = this.database.transaction(ENTRIES, "readwrite");
      const entries = transaction.objectStore(ENTRIES);
      transaction.onabort = this.failed;
      if ("entry" in news) entries.put(news.entry);
      else if ("removed" in news) entries.delete(news.removed);
      else entries.clear();
      transaction.commit();
    } catch {
      this.failed();
    }
  }
}
