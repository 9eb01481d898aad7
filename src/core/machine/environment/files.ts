import { describeSize } from "./limits.ts";
import { refusal } from "./system.ts";

/** What each file counts for against the limit, besides its bytes. */
const ENTRY_COST = 4096;

export class StoredFile {
  isChanged = false;
  size: number;

  /** The bytes are copied before their first change. `charge` hears of all growth before it happens. */
  constructor(
    private buffer: Uint8Array,
    private readonly charge: (bytes: number) => void,
  ) {
    this.size = buffer.length;
  }

  read(position: number, length: number): Uint8Array {
    return this.buffer.subarray(position, Math.min(this.size, position + length));
  }

  write(position: number, bytes: Uint8Array): void {
    this.resize(Math.max(this.size, position + bytes.length));
    this.buffer.set(bytes, position);
  }

  resize(size: number): void {
    this.charge(size - this.size);
    if (!this.isChanged || size > this.buffer.length || 4 * size < this.buffer.length) {
      const kept = this.read(0, size);
      this.buffer = new Uint8Array(Math.ceil(size * 1.5));
      this.buffer.set(kept);
    } else this.buffer.fill(0, size, this.size);
    this.size = size;
    this.isChanged = true;
  }
}

/** The program's files, all in memory. Its working folder is the root, and has nothing above it. */
export class FileStore {
  private readonly files = new Map<string, StoredFile>();
  private readonly folders = new Set(["", "tmp"]);
  private used = 0;

  constructor(
    given: ReadonlyMap<string, Uint8Array>,
    private readonly limit: number,
  ) {
    for (const [name, bytes] of given) {
      const path = normalize(name);
      this.files.set(path, new StoredFile(bytes, (growth) => this.charge(growth)));
      for (let folder = parentOf(path); folder !== ""; folder = parentOf(folder)) this.folders.add(folder);
    }
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  find(path: string): StoredFile | undefined {
    return this.files.get(normalize(path));
  }

  /** The path of a file whose name differs at most in letter case. */
  nearMatch(path: string): string | undefined {
    const wanted = normalize(path).toLowerCase();
    return this.paths.find((known) => known.toLowerCase() === wanted);
  }

  /** What is directly in a folder. An entry without a file is a folder. */
  list(folder: string): { name: string; file: StoredFile | undefined }[] {
    const parent = normalize(folder);
    return [...this.folders, ...this.files.keys()]
      .filter((path) => path !== "" && parentOf(path) === parent)
      .map((path) => ({ name: path.slice(path.lastIndexOf("/") + 1), file: this.files.get(path) }));
  }

  isFolder(path: string): boolean {
    return this.folders.has(normalize(path));
  }

  hasParent(path: string): boolean {
    return this.folders.has(parentOf(normalize(path)));
  }

  create(path: string): StoredFile {
    this.charge(ENTRY_COST);
    const file = new StoredFile(new Uint8Array(0), (growth) => this.charge(growth));
    this.link(path, file);
    return file;
  }

  link(path: string, file: StoredFile): void {
    file.resize(file.size);
    this.files.set(normalize(path), file);
  }

  createFolder(path: string): void {
    this.charge(ENTRY_COST);
    this.folders.add(normalize(path));
  }

  remove(path: string): boolean {
    return this.files.delete(normalize(path));
  }

  written(): Map<string, Uint8Array> {
    const changed = [...this.files].filter(([, file]) => file.isChanged);
    return new Map(changed.map(([path, file]) => [path, file.read(0, file.size).slice()]));
  }

  private charge(bytes: number): void {
    if (this.used + bytes > this.limit) {
      throw refusal(`the program was stopped at the limit of ${describeSize(this.limit)} for its files`);
    }
    this.used += bytes;
  }
}

/** A backslash separates too, so that no name can leave its folder when it is saved on Windows. */
function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
