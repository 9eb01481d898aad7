// `FILE`s. Their state is the host's, and the program holds only an address that stands for each.

import { byteStringToBytes, bytesToByteString } from "../../source/byte-strings.ts";
import { quote, showAddress } from "../debugger/call-log.ts";
import { textTooLong, LONGEST_TEXT } from "../environment/machine.ts";
import { Crash } from "../environment/system.ts";
import { argumentCause } from "../explain/values.ts";
import { CallError } from "../linux/errors.ts";
import type { Invocation } from "./function.ts";
import type { Library } from "./library.ts";

/** The numbers are those of `setvbuf`. */
export const enum Buffering {
  Full,
  Line,
  None,
}

export const FILE_SIZE = 224;
const BUFFER_SIZE = 4096;

export class Stream {
  buffering = Buffering.Full;
  isAtEnd = false;
  hasError = false;
  /** Byte strings. A function that may have to wait looks at `unread` first, and takes from it last. */
  unread = "";
  unwritten = "";

  constructor(
    private readonly library: Library,
    readonly descriptor: number,
  ) {}

  /** The character this far ahead, or "" at the end. */
  peek(offset: number): string {
    while (offset >= this.unread.length && this.fill(BUFFER_SIZE));
    return this.unread.charAt(offset);
  }

  take(count: number): string {
    while (count > this.unread.length && this.fill(Math.max(BUFFER_SIZE, count - this.unread.length)));
    const text = this.unread.slice(0, count);
    this.unread = this.unread.slice(count);
    return text;
  }

  /** Up to and including the delimiter. */
  takeLine(most: number, delimiter = "\n"): string {
    let end = this.unread.indexOf(delimiter);
    while (end < 0 && this.unread.length < most) {
      const searched = this.unread.length;
      if (!this.fill(Math.max(BUFFER_SIZE, searched))) return this.take(searched);
      end = this.unread.indexOf(delimiter, searched);
    }
    return this.take(end < 0 ? most : Math.min(most, end + 1));
  }

  write(text: string): boolean {
    return this.attempt(() => {
      this.library.kernel.descriptors.get(this.descriptor, "writing");
      this.giveBack();
      this.unwritten += text;
      const { length } = this.unwritten;
      if (this.buffering === Buffering.None) this.send(length);
      else if (this.buffering === Buffering.Line && text.includes("\n"))
        this.send(this.unwritten.lastIndexOf("\n") + 1);
      else if (length > BUFFER_SIZE) this.send(length - (length % BUFFER_SIZE));
    });
  }

  flush(): boolean {
    return this.attempt(() => {
      this.send(this.unwritten.length);
      this.giveBack();
    });
  }

  /** Turns a failing system call into `errno`. */
  attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      const { name, cause } = thrown;
      if (typeof cause === "string")
        this.library.machine.warn(name, `a FILE function failed with ${name}: ${cause}`);
      this.library.fail(name, 0);
      this.hasError = true;
      return false;
    }
  }

  private send(count: number): void {
    if (count === 0) return;
    const { descriptors } = this.library.kernel;
    const bytes = byteStringToBytes(this.unwritten.slice(0, count));
    this.unwritten = this.unwritten.slice(count);
    descriptors.write(descriptors.get(this.descriptor, "writing"), bytes);
  }

  /** Moves a file's position back over what was read ahead. */
  private giveBack(): void {
    const description = this.library.kernel.descriptors.find(this.descriptor);
    if (typeof description?.target !== "object") return;
    description.position = Math.max(0, description.position - this.unread.length);
    this.unread = "";
  }

  private fill(wanted: number): boolean {
    if (this.isAtEnd) return false;
    if (this.unread.length + wanted > 2 * LONGEST_TEXT) throw textTooLong();
    const { kernel, streams } = this.library;
    const succeeded = this.attempt(() => {
      this.send(this.unwritten.length);
      if (this.buffering !== Buffering.Full && streams.output.buffering === Buffering.Line)
        streams.output.flush();
      const description = kernel.descriptors.get(this.descriptor, "reading");
      const count = kernel.descriptors.read(
        description,
        wanted,
        (bytes) => (this.unread += bytesToByteString(bytes)),
      );
      this.isAtEnd = (count ?? kernel.block("waiting")) === 0;
    });
    return succeeded && !this.isAtEnd;
  }
}

export class Streams {
  readonly input: Stream;
  readonly output: Stream;
  readonly errors: Stream;
  readonly standardAddresses: readonly number[];
  readonly open = new Map<number, Stream>();

  constructor(
    private readonly library: Library,
    firstAddress: number,
  ) {
    const standard = [0, 1, 2].map((descriptor) => new Stream(library, descriptor));
    [this.input, this.output, this.errors] = standard;
    this.standardAddresses = standard.map((_, index) => firstAddress + index * FILE_SIZE);
    standard.forEach((stream, index) => this.open.set(this.standardAddresses[index], stream));
    if (library.machine.terminal.isInteractive) this.input.buffering = this.output.buffering = Buffering.Line;
    this.errors.buffering = Buffering.None;
  }

  flushAll(): void {
    for (const stream of this.open.values()) stream.flush();
  }

  noteUnflushed(): void {
    const lost = [...this.open.values()].find(({ unwritten }) => unwritten !== "")?.unwritten;
    if (lost === undefined) return;
    this.library.machine.warn("unflushed", () => ({
      message: `${quote(lost)} was still in the C library's buffer, and is lost`,
      cause: { message: "the exit system call does not flush it; call exit, or return from main" },
    }));
  }
}

/** The stream that an argument names. */
export function streamAt({ library, args, rest }: Invocation, index: number): Stream {
  const stream = library.streams.open.get(args[index]);
  if (stream) return stream;
  const { value } = rest.taken[index];
  throw new Crash((evidence) => {
    const { machine } = evidence;
    const isVariable = library.streams.open.has(machine.peekWord(args[index]));
    const origin = argumentCause(evidence, rest.taken[index]);
    const advice = isVariable
      ? "this is the address of a variable that holds one; load it with brackets, as in [stdout]"
      : value === 0n
        ? "fopen gives NULL when it fails; test its result"
        : "it must be what fopen gave and not closed yet, or what stdin, stdout or stderr holds; a file descriptor will not do";
    return {
      message: `argument ${index + 1} is ${showAddress(value)}, which is not an open FILE`,
      cause: { address: origin?.address, message: advice },
    };
  }, "SIGSEGV");
}
