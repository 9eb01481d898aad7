import { type Form, FormFlag } from "./form.ts";
import { EXTENSIONS } from "./table/extensions.ts";
import type { Entry } from "./table/family.ts";
import { expandRows } from "./table/row.ts";

export const MAX_OPERANDS = 5;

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

function indexTable(): Map<string, Entry[]> {
  const index = new Map<string, Entry[]>();
  for (const extension of EXTENSIONS) {
    for (const family of extension.families) {
      const [before, after] = family.pattern.split("*");
      for (const member of family.members) {
        const name = before + member + after;
        const entries = index.get(name);
        if (entries) entries.push({ extension, family, member });
        else index.set(name, [{ extension, family, member }]);
      }
    }
  }
  return index;
}

const ENTRIES = indexTable();
const found = new Map<string, Mnemonic>();

export function findMnemonic(lowerCaseName: string): Mnemonic | undefined {
  const entries = ENTRIES.get(lowerCaseName);
  if (!entries) return undefined;
  const mnemonic = found.get(lowerCaseName) ?? new Mnemonic(lowerCaseName, entries);
  found.set(lowerCaseName, mnemonic);
  return mnemonic;
}

export function allMnemonicNames(): string[] {
  return [...ENTRIES.keys()];
}
