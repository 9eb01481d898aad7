// Bytes as text to paste elsewhere, and back.

import { bytesToByteString } from "../source/byte-strings.ts";
import { FormatError } from "./damage.ts";
import { hex, hexBytes } from "./numbers.ts";

const BYTES_PER_LINE = 12;

/** `name` is made into an identifier. Its suffix keeps it clear of C's keywords and of `main`. */
export function toCArray(bytes: Uint8Array, name: string): string {
  const identifier = `${name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_")}_bytes`;
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    lines.push(
      `  ${Array.from(bytes.subarray(at, at + BYTES_PER_LINE), (byte) => `0x${hex(byte, 2)},`).join(" ")}\n`,
    );
  }
  // C has no empty arrays.
  const body = lines.join("") || "  0\n";
  return `const unsigned char ${identifier}[] = {\n${body}};\nconst unsigned int ${identifier}_len = ${bytes.length};\n`;
}

export function toHexString(bytes: Uint8Array): string {
  return `${hexBytes(bytes)}\n`;
}

export function toBase64(bytes: Uint8Array): string {
  return `${btoa(bytesToByteString(bytes))}\n`;
}

/** Reads `b8 01`, `B801`, `0xb8, 0x1`, `\xb8\x01` or the braces of a C array. Throws a `FormatError`. */
export function parseHex(text: string): Uint8Array {
  const open = text.indexOf("{");
  const list = open < 0 ? text : text.slice(open + 1).split("}", 1)[0];
  const words = list.split(/[\s,;:"']+|(?=\\x)/).filter(Boolean);
  const digits = words.map((word) => {
    const [, prefix, body] = /^(0x|\\x)?([\da-f]+)h?$/i.exec(word) ?? [];
    const shown = `'${word.slice(0, 20)}'`;
    if (!body) throw new FormatError(`${shown} is not hex; write bytes as in 'b8 01 00'`);
    if (prefix && body.length === 1) return `0${body}`;
    if (body.length % 2 === 1)
      throw new FormatError(`${shown} has an odd number of digits; a byte takes two`);
    return body;
  });
  return Uint8Array.from(digits.join("").match(/../g) ?? [], (pair) => parseInt(pair, 16));
}
