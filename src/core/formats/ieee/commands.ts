// An IEEE-695 file is text: a command on each line, with numbers in hex and expressions in postfix.

import { ByteWriter } from "../byte-writer.ts";
import { hex, hexBytes } from "../numbers.ts";

const LINE_BYTES = 32;
const BLOCK_BYTES = 1024;

export function number(value: number, width = 0): string {
  return hex(value >>> 0, width).toUpperCase();
}

export function counted(text: string): string {
  return number(text.length, 2) + text;
}

/** Bytes, or an expression for the linker to work out. */
export type Load = Uint8Array | { readonly expression: string; readonly size: number };

export function sizeOf(load: Load): number {
  return load instanceof Uint8Array ? load.length : load.size;
}

export class CommandFile {
  private readonly file = new ByteWriter();
  private sum = 0;

  add(...commands: string[]): void {
    for (const command of commands) {
      this.count(`${command}.`);
      this.file.byteString(`${command}.\n`);
    }
  }

  /** Covers all since the last one. */
  checksum(): void {
    this.count("CS");
    this.add(`CS${number(this.sum, 2)}`);
    this.sum = 0;
  }

  /** Lines of bytes are as long as they can be, but none crosses the end of a block. */
  load(loads: readonly Load[]): void {
    let line: number[] = [];
    let position = 0;
    const endLine = (): void => {
      if (line.length > 0) this.add(`LD${hexBytes(Uint8Array.from(line)).toUpperCase()}`);
      line = [];
    };
    for (const load of loads) {
      if (load instanceof Uint8Array) {
        for (const byte of load) {
          line.push(byte);
          if (++position % BLOCK_BYTES === 0 || line.length === LINE_BYTES) endLine();
        }
      } else {
        endLine();
        this.add(`LR(${load.expression},${number(load.size)})`);
        position += load.size;
      }
    }
    endLine();
  }

  finish(): Uint8Array {
    return this.file.finish();
  }

  private count(text: string): void {
    for (let at = 0; at < text.length; at++)
      if (text.charCodeAt(at) >= 0x20) this.sum = (this.sum + text.charCodeAt(at)) & 0x7f;
  }
}
