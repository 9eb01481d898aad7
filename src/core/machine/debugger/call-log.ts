import type { Machine } from "../environment/machine.ts";

interface LoggedCall {
  readonly text: string;
  readonly failed: boolean;
  readonly site: number;
  /** The instruction count when it was served. */
  readonly count: number;
}

const SHOWN = 1000;
/** Enough to show calls after stepping back through the whole history. */
const KEPT = 50_000;
const QUOTED_BYTES = 40;
const ESCAPES: Readonly<Partial<Record<string, string>>> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

export class CallLog {
  private readonly calls: LoggedCall[] = [];

  add(call: LoggedCall): void {
    if (this.calls.push(call) > 2 * KEPT) this.calls.splice(0, KEPT);
  }

  upTo(count: number): LoggedCall[] {
    const end = this.calls.findLastIndex((call) => call.count <= count) + 1;
    return this.calls.slice(Math.max(0, end - SHOWN), end);
  }
}

export function showAddress(address: number | bigint): string {
  return `0x${address.toString(16)}`;
}

/** The start of a byte string, as C would write it. */
export function quote(text: string): string {
  const shown = text
    .slice(0, QUOTED_BYTES)
    .replace(
      /[^ -~]|["\\]/g,
      (byte) => ESCAPES[byte] ?? `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
  return `"${shown}"${text.length > QUOTED_BYTES ? "..." : ""}`;
}

/** What a pointer points at: `length` bytes, or else a C string. Where that cannot be read, the address. */
export function quoteMemory({ memory }: Machine, pointer: bigint, length?: number): string {
  const address = Number(pointer);
  if (!memory.regionAt(address)?.protection) return pointer === 0n ? "NULL" : showAddress(pointer);
  const bytes = memory.peek(address, Math.min(length ?? Infinity, QUOTED_BYTES + 1));
  const text: string = Reflect.apply(String.fromCharCode, undefined, bytes);
  return quote(length === undefined ? text.split("\0", 1)[0] : text);
}
