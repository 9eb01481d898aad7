import { byteStringToBytes, fromByteString } from "../../source/byte-strings.ts";
import type { StoredFile } from "../environment/files.ts";
import type { Machine } from "../environment/machine.ts";
import { CallError } from "./errors.ts";

export const enum Open {
  ReadOnly = 0,
  WriteOnly = 1,
  ReadWrite = 2,
  AccessMask = 3,
  Create = 0x40,
  Exclusive = 0x80,
  Truncate = 0x200,
  Append = 0x400,
  NonBlocking = 0x800,
}

type Device = "stdin" | "stdout" | "stderr" | "null" | "zero" | "random" | "folder";

/** An open file. Duplicates of a descriptor share it. */
export interface Description {
  readonly target: StoredFile | Device;
  flags: number;
  position: number;
}

const MOST_OPEN = 1024;
const RANDOM_AT_ONCE = 65_536;
const DEVICES = new Map<string, Device>([
  ["/dev/stdin", "stdin"],
  ["/dev/stdout", "stdout"],
  ["/dev/stderr", "stderr"],
  ["/dev/tty", "stdout"],
  ["/dev/null", "null"],
  ["/dev/zero", "zero"],
  ["/dev/random", "random"],
  ["/dev/urandom", "random"],
]);

export function isStream({ target }: Description): boolean {
  return target === "stdin" || target === "stdout" || target === "stderr";
}

/** The table of open files and the operations on names, for Linux and for DOS. */
export class Descriptors {
  private readonly table: (Description | undefined)[];

  constructor(private readonly machine: Machine) {
    const flags = (own: Open): number => (machine.terminal.isInteractive ? Open.ReadWrite : own);
    this.table = [
      { target: "stdin", flags: flags(Open.ReadOnly), position: 0 },
      { target: "stdout", flags: flags(Open.WriteOnly), position: 0 },
      { target: "stderr", flags: flags(Open.WriteOnly), position: 0 },
    ];
  }

  find(descriptor: number): Description | undefined {
    return this.table[descriptor];
  }

  get(descriptor: number, use?: "reading" | "writing"): Description {
    const description = this.find(descriptor);
    if (!description) {
      const hint =
        descriptor < 0
          ? "it looks like the error of an earlier call"
          : "0 is standard input, 1 output and 2 errors";
      throw new CallError("EBADF", `${descriptor} is not an open file descriptor; ${hint}`);
    }
    if (
      use &&
      (description.flags & Open.AccessMask) === (use === "reading" ? Open.WriteOnly : Open.ReadOnly)
    ) {
      throw new CallError("EBADF", `file descriptor ${descriptor} is not open for ${use}`);
    }
    return description;
  }

  add(description: Description, lowest = 0): number {
    let descriptor = lowest;
    while (this.table[descriptor]) descriptor++;
    return this.put(descriptor, description);
  }

  put(descriptor: number, description: Description): number {
    if (descriptor < 0 || descriptor >= MOST_OPEN)
      throw new CallError("EMFILE", `a program can have ${MOST_OPEN} files open`);
    this.table[descriptor] = description;
    return descriptor;
  }

  close(descriptor: number): void {
    this.get(descriptor);
    this.table[descriptor] = undefined;
  }

  /** `name` is a byte string. */
  resolve(name: string, flags: number): Description {
    const { files } = this.machine;
    const path = fromByteString(name);
    const opened = (target: Description["target"]): Description => ({ target, flags, position: 0 });
    const device = DEVICES.get(path);
    if (device) return opened(device);
    if (path !== "" && files.isFolder(path)) {
      if (flags & Open.AccessMask) throw new CallError("EISDIR");
      return opened("folder");
    }
    const file = files.find(path);
    if (file && flags & Open.Create && flags & Open.Exclusive) throw new CallError("EEXIST");
    if (file && flags & Open.Truncate) file.resize(0);
    if (file) return opened(file);
    if (!(flags & Open.Create) || path === "" || !files.hasParent(path)) throw this.missing(path);
    return opened(files.create(path));
  }

  remove(path: string): void {
    const { files } = this.machine;
    if (files.isFolder(path)) throw new CallError("EISDIR");
    if (!files.remove(path)) throw this.missing(path);
  }

  rename(from: string, to: string): void {
    const { files } = this.machine;
    const file = files.find(from);
    if (!file || !files.hasParent(to)) throw this.missing(file ? to : from);
    if (files.isFolder(to)) throw new CallError("EISDIR");
    files.remove(from);
    files.link(to, file);
  }

  makeFolder(path: string): void {
    const { files } = this.machine;
    if (files.isFolder(path) || files.find(path)) throw new CallError("EEXIST");
    if (!files.hasParent(path)) throw new CallError("ENOENT");
    files.createFolder(path);
  }

  private missing(path: string): CallError {
    const { files } = this.machine;
    const near = files.nearMatch(path) ?? files.paths.find((known) => path.startsWith(known));
    if (near === undefined && [...path].some((character) => character < " ")) {
      return new CallError(
        "ENOENT",
        "the name has a line break or another control character in it; it must end with a 0 byte",
      );
    }
    if (near === undefined)
      return new CallError(
        "ENOENT",
        "the program sees only the files that it was given and those that it made",
      );
    return new CallError(
      "ENOENT",
      `there is a file '${near}'; a name must match in letter case and end with a 0 byte`,
    );
  }

  /** Hands `accept` what there is to read, which stays unread if that throws. Undefined if nothing has come yet. */
  read(description: Description, most: number, accept: (bytes: Uint8Array) => void): number | undefined {
    const { terminal } = this.machine;
    if (most === 0) return 0;
    if (isStream(description) && !terminal.isReadable) return undefined;
    const bytes = this.peek(description, most);
    accept(bytes);
    if (isStream(description)) terminal.consume(bytes.length);
    else description.position += bytes.length;
    return bytes.length;
  }

  write(description: Description, bytes: Uint8Array): void {
    const { target } = description;
    if (isStream(description)) this.machine.terminal.write(target === "stderr" ? target : "stdout", bytes);
    if (typeof target === "string" || bytes.length === 0) return;
    if (description.flags & Open.Append) description.position = target.size;
    target.write(description.position, bytes);
    description.position += bytes.length;
  }

  seek(descriptor: number, offset: number, whence: number): number {
    const description = this.get(descriptor);
    const { target } = description;
    if (isStream(description)) throw new CallError("ESPIPE", "the standard streams have no position");
    const base = [0, description.position, typeof target === "string" ? 0 : target.size][whence];
    if (!(base + offset >= 0 && base + offset < 2 ** 44)) {
      throw new CallError("EINVAL", "the origin must be 0, 1 or 2, and the new position cannot be negative");
    }
    return (description.position = base + offset);
  }

  private peek({ target, position }: Description, most: number): Uint8Array {
    if (typeof target !== "string") return target.read(position, most);
    if (target === "folder") throw new CallError("EISDIR");
    if (target === "random") return this.machine.host.random(Math.min(most, RANDOM_AT_ONCE));
    if (target === "zero" || target === "null") return new Uint8Array(target === "zero" ? most : 0);
    return byteStringToBytes(this.machine.terminal.peek(most));
  }
}
