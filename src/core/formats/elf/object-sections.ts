import { Section } from "../../object/module.ts";
import type { Reporter } from "../../source/reporter.ts";
import { readNumber } from "../../syntax/numbers.ts";
import type { WordSize } from "../fields.ts";
import { SectionFlag, SectionType } from "./constants.ts";

interface Traits {
  type: SectionType;
  flags: number;
  alignment: number;
  entrySize: number;
}

export class ObjectSection extends Section {
  constructor(
    name: string,
    readonly traits: Traits,
  ) {
    super(name, traits.type !== SectionType.NoBits);
  }
}

const { Allocate, Write, Execute, ThreadLocal, Merge, Strings } = SectionFlag;

const TYPES: ReadonlyMap<string, SectionType> = new Map([
  ["progbits", SectionType.ProgramBits],
  ["nobits", SectionType.NoBits],
  ["note", SectionType.Note],
  ["preinit_array", SectionType.PreinitArray],
  ["init_array", SectionType.InitArray],
  ["fini_array", SectionType.FiniArray],
]);

/** Each is cleared by its name with "no" before it. */
const FLAGS: ReadonlyMap<string, number> = new Map([
  ["alloc", Allocate],
  ["exec", Execute],
  ["write", Write],
  ["tls", ThreadLocal],
  ["merge", Merge],
  ["strings", Strings],
]);

const ENTRY_SIZES = {
  byte: 1,
  word: 2,
  dword: 4,
  qword: 8,
  tword: 10,
  tbyte: 10,
  oword: 16,
  xword: 16,
  yword: 32,
  zword: 64,
};

function holdsPointers(type: SectionType | undefined): boolean {
  return (
    type === SectionType.PreinitArray || type === SectionType.InitArray || type === SectionType.FiniArray
  );
}

/** What a section is like when its directive says nothing. */
export function usualTraits(name: string, wordSize: WordSize): Traits {
  const traits = (flags: number, alignment: number, type = SectionType.ProgramBits): Traits => {
    return { type, flags, alignment, entrySize: holdsPointers(type) ? wordSize : 0 };
  };
  const threadFlag = name.startsWith(".t") ? ThreadLocal : 0;
  if (name === ".text") return traits(Allocate | Execute, 16);
  if (/^\.l?rodata$/.test(name)) return traits(Allocate, 4);
  if (/^\.[lt]?data$/.test(name)) return traits(Allocate | Write | threadFlag, 4);
  if (/^\.[lt]?bss$/.test(name)) return traits(Allocate | Write | threadFlag, 4, SectionType.NoBits);
  if (/^\.(preinit|init|fini)_array$/.test(name)) return traits(Allocate, wordSize, TYPES.get(name.slice(1)));
  if (name === ".note") return traits(0, 4, SectionType.Note);
  return traits(name === ".comment" ? 0 : Allocate, 1);
}

/** What the words after a section's name ask for. */
export class SectionRequest {
  private type: SectionType | undefined = undefined;
  /** The flags that are named, and those of them that are to be set. */
  private named = 0;
  private flags = 0;
  private alignment = 0;
  private entryAlignment = 0;
  private entrySize = 0;

  constructor(
    attributes: string,
    private readonly wordSize: WordSize,
    private readonly reporter: Reporter,
  ) {
    if (attributes === "") return;
    for (const word of attributes.replace(/[ \t]*=[ \t]*/g, "=").split(/[ \t]+/)) this.read(word);
    if (holdsPointers(this.type)) this.entrySize ||= wordSize;
    // Any attribute at all replaces the usual alignment.
    this.alignment ||= this.entryAlignment || (holdsPointers(this.type) ? wordSize : 1);
  }

  create(name: string): ObjectSection {
    const usual = usualTraits(name, this.wordSize);
    return new ObjectSection(name, {
      type: this.type ?? usual.type,
      flags: (usual.flags & ~this.named) | this.flags,
      alignment: this.alignment || usual.alignment,
      entrySize: this.entrySize || usual.entrySize,
    });
  }

  /** A section's type and flags stay as first declared. Its alignment can grow. */
  applyTo({ name, traits }: ObjectSection): void {
    traits.alignment = Math.max(traits.alignment, this.alignment);
    traits.entrySize ||= this.entrySize;
    const agrees = (this.type ?? traits.type) === traits.type && (traits.flags & this.named) === this.flags;
    if (!agrees || (this.entrySize || traits.entrySize) !== traits.entrySize) {
      this.reporter.warn(
        "other",
        `${name} keeps the attributes of its first declaration, and these are ignored`,
      );
    }
    if (this.flags & Merge && traits.entrySize === 0) {
      if (!(traits.flags & Strings))
        this.reporter.error("'merge' needs 'strings', or a size of entries such as 'dword'");
      traits.entrySize = 1;
    }
  }

  private read(word: string): void {
    const [key, value] = word
      .toLowerCase()
      .replace(/^readonly$/, "nowrite")
      .split("=");
    const flag = FLAGS.get(key.replace(/^no/, ""));
    if (key === "align") {
      this.readAlignment(value);
    } else if (TYPES.has(key)) {
      this.type = TYPES.get(key);
    } else if (flag) {
      this.named |= flag;
      this.flags = key.startsWith("no") ? this.flags & ~flag : this.flags | flag;
    } else if (!this.readEntrySize(key)) {
      this.reporter.warn("other", `'${word}' is not an attribute of ELF sections, and is ignored`);
    }
  }

  private readAlignment(text: string | undefined): void {
    if (!text) return this.reporter.error("align needs a value, as in align=16");
    const alignment = BigInt(readNumber(/^[\w$]*/.exec(text)?.[0] ?? "")?.value ?? 0);
    if (alignment & (alignment - 1n)) this.reporter.error(`align must be a power of two, not ${alignment}`);
    else this.alignment = Math.max(this.alignment, Number(alignment));
  }

  /** A unit, which may be cut short, and perhaps a count: `dword*4`. */
  private readEntrySize(word: string): boolean {
    const [unit, count = "1"] = word.split("*");
    const size = Object.entries({ ...ENTRY_SIZES, pointer: this.wordSize }).find(([name]) =>
      name.startsWith(unit),
    )?.[1];
    if (!size) return false;
    this.entrySize = size * Number(readNumber(count)?.value ?? 0);
    this.entryAlignment = size & -size;
    return true;
  }
}
