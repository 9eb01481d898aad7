import { type Form, FormFlag } from "./form.ts";
import { EXTENSIONS } from "./table/extensions.ts";
import type { Extension, Family } from "./table/family.ts";
import { expandRows } from "./table/row.ts";

export const MAX_OPERANDS = 5;

/** Where some of a mnemonic's rows are. */
interface Entry {
  readonly extension: Extension;
  readonly family: Family;
  readonly member: string;
}

export class Mnemonic {
  private byCount: (readonly Form[])[] | undefined = undefined;
  private all: readonly Form[] | undefined = undefined;
  /** Only these take `far`, and read a colon as that of a far address. */
  readonly jumpsFar: boolean;

  constructor(
    readonly name: string,
    private readonly entries: readonly Entry[],
  ) {
    this.jumpsFar = name === "jmp" || name === "call";
  }

  /** In the order of preference. */
  get forms(): readonly Form[] {
    return (this.all ??= this.entries.flatMap(({ extension, family, member }) =>
      expandRows(this.name, extension, family.rows(member)),
    ));
  }

  /** Those that the assembler takes. */
  formsWith(operandCount: number): readonly Form[] {
    this.byCount ??= Array.from({ length: MAX_OPERANDS + 1 }, (_, count) =>
      this.forms.filter((form) => form.slots.length === count && !(form.flags & FormFlag.DecoderOnly)),
    );
    return this.byCount[operandCount];
  }
}

/** A plain loop, with no iterators: it runs once, before anything is compiled. */
function addFamily(
  index: Map<string, Entry[]>,
  extension: Extension,
  family: Family,
  isVector: boolean,
): void {
  const { pattern, members } = family;
  const before = pattern.slice(0, pattern.indexOf("*"));
  if (before !== "" && isVectorName(before) !== isVector) return;
  const after = pattern.slice(before.length + 1);
  for (let i = 0; i < members.length; i++) {
    const name = before + members[i] + after;
    if (isVectorName(name) !== isVector) continue;
    const entry = { extension, family, member: members[i] };
    const entries = index.get(name);
    if (entries) entries.push(entry);
    else index.set(name, [entry]);
  }
}

function isVectorName(name: string): boolean {
  return name[0] === "v";
}

/** Two thirds of the table start with "v". Most programs never pay for the index of those. */
const indexes: (Map<string, Entry[]> | undefined)[] = [undefined, undefined];
const found = new Map<string, Mnemonic>();

function indexOf(isVector: boolean): Map<string, Entry[]> {
  const known = indexes[Number(isVector)];
  if (known) return known;
  const index = new Map<string, Entry[]>();
  for (const extension of EXTENSIONS) {
    extension.families.forEach((family) => addFamily(index, extension, family, isVector));
  }
  return (indexes[Number(isVector)] = index);
}

export function findMnemonic(lowerCaseName: string): Mnemonic | undefined {
  const entries = indexOf(isVectorName(lowerCaseName)).get(lowerCaseName);
  if (!entries) return undefined;
  const mnemonic = found.get(lowerCaseName) ?? new Mnemonic(lowerCaseName, entries);
  found.set(lowerCaseName, mnemonic);
  return mnemonic;
}

export function allMnemonicNames(): string[] {
  return [...indexOf(false).keys(), ...indexOf(true).keys()];
}
