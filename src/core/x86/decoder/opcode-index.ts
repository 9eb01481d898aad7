// Finds the forms that start with an opcode byte. A row is parsed only when its opcode is first met.

import { hexByte } from "../../formats/numbers.ts";
import { CpuLevel } from "../cpu.ts";
import { type Form, FormFlag, Scheme } from "../form.ts";
import { EXTENSIONS } from "../table/extensions.ts";
import { type Extension, extension, family, listed, numberNames } from "../table/family.ts";
import { CONDITIONS } from "../table/general.ts";
import { mapNumber, schemeOf } from "../table/opcode.ts";
import { expandRows } from "../table/row.ts";

const OTHER_DIGITS = [1, 2, 3, 4, 5, 6, 7];

/** Encodings that no assembler writes, but that the processor takes for a documented one. */
export const TWINS = extension(
  "undocumented",
  CpuLevel.I8086,
  family(
    "*",
    numberNames("add or adc sbb and sub xor cmp"),
    (digit) => `rm8, imm8? : 82 /${digit} ib ; legacy`,
  ),
  family("set*", CONDITIONS, (code) =>
    OTHER_DIGITS.map((digit) => `rm8? : 0f ${hexByte(0x90 + code)} /${digit}`),
  ),
  listed({
    shl: [
      ...["rm8, 1 : d0 /6", "rm8, cl : d2 /6", "rm8, imm8 : c0 /6 ibu"],
      ...["rmN, 1 : o16/32/64 d1 /6", "rmN, cl : o16/32/64 d3 /6", "rmN, imm8 : o16/32/64 c1 /6 ibu"],
    ],
    test: ["rm8, imm8? : f6 /1 ib", "rmN, immN? : o16/32/64 f7 /1 iN"],
    fcom: "sti : dc d0+r",
    fcomp: ["sti : dc d8+r", "sti : de d0+r"],
    fstp: ["sti : d9 d8+r", "sti : df d0+r", "sti : df d8+r"],
    fxch: ["sti : dd c8+r", "sti : df c8+r"],
    movsxd: "rN, rmN : o16/32 63 /r ; long",
    movzx: "r16, rm16 : o16 0f b7 /r",
    movsx: "r16, rm16 : o16 0f bf /r",
  }),
);

const FIRST_BYTE = / (?:(0f3[8a]|0f|map\d+) |(?!66 |f2 |f3 ))([\da-f]{2})(\+r)?(?= |$)/;

interface Bucket {
  readonly rows: (readonly [mnemonic: string, extension: Extension, row: string])[];
  forms?: readonly Form[];
}

function keyOf(scheme: Scheme, map: number, opcode: number): number {
  return (scheme << 16) | (map << 8) | opcode;
}

function keysOf(row: string): number[] {
  const encoding = row.slice(row.indexOf(": ") + 1).split(" ;")[0];
  const [, map = "", opcode, plusRegister] = FIRST_BYTE.exec(encoding) ?? [];
  const key = keyOf(schemeOf(encoding.trim()), mapNumber(map), parseInt(opcode, 16));
  return plusRegister ? [0, ...OTHER_DIGITS].map((register) => key + register) : [key];
}

function addRow(buckets: Map<number, Bucket>, mnemonic: string, source: Extension, row: string): void {
  for (const key of row.includes(" alias") ? [] : keysOf(row)) {
    const bucket = buckets.get(key) ?? { rows: [] };
    buckets.set(key, bucket);
    bucket.rows.push([mnemonic, source, row]);
  }
}

/** Most of the table is in families that start with "v", and those have no legacy forms. */
function indexRows(isLegacy: boolean): Map<number, Bucket> {
  const buckets = new Map<number, Bucket>();
  for (const source of [...EXTENSIONS, TWINS]) {
    for (const { pattern, members, rows } of source.families) {
      for (const member of isLegacy && pattern.startsWith("v") ? [] : members) {
        for (const row of [rows(member)].flat()) addRow(buckets, pattern.replace("*", member), source, row);
      }
    }
  }
  return buckets;
}

const indexes: (Map<number, Bucket> | undefined)[] = [undefined, undefined];

/** In the order of the table. */
export function formsStartingWith(scheme: Scheme, map: number, opcode: number): readonly Form[] {
  const isLegacy = scheme === Scheme.Legacy;
  const bucket = (indexes[Number(isLegacy)] ??= indexRows(isLegacy)).get(keyOf(scheme, map, opcode));
  if (!bucket) return [];
  return (bucket.forms ??= bucket.rows
    .flatMap(([mnemonic, source, row]) => expandRows(mnemonic, source, [row]))
    .filter(({ flags }) => !(flags & FormFlag.Alias)));
}
