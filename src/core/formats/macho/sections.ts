import type { Anchor } from "../../object/anchor.ts";
import { Section } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { NAME_SIZE, SectionFlag } from "./constants.ts";

const { Zeros, SomeCode, OnlyCode, Debug } = SectionFlag;
const CODE = SomeCode | OnlyCode;
/** The flags that say what a section holds. A section has one such kind, and any of the other flags. */
const KIND_MASK = CODE | Zeros;

const KINDS: ReadonlyMap<string, number> = new Map([
  ["data", 0],
  ["code", CODE],
  ["mixed", SomeCode],
  ["bss", Zeros],
  ["zerofill", Zeros],
]);

const FLAGS: ReadonlyMap<string, number> = new Map([
  ["no_dead_strip", SectionFlag.NoDeadStrip],
  ["live_support", SectionFlag.LiveSupport],
  ["strip_static_syms", SectionFlag.StripStaticSymbols],
  ["debug", Debug],
]);

const DEBUG_NAME = /^(?:\.|__)(debug_(?:abbrev|info|line|str))$/;

const UNIX_NAMES: ReadonlyMap<string, string> = new Map([
  [".text", "__TEXT,__text"],
  [".data", "__DATA,__data"],
  [".rodata", "__DATA,__const"],
  [".bss", "__DATA,__bss"],
]);

/** Its name is `segment,section`. */
export class MachoSection extends Section {
  readonly segmentName: string;
  readonly ownName: string;
  flags: number;
  alignment = 1;
  /** The source has called it by its Mach-O name. */
  isSpelledOut = false;
  /** The debug information that follows its bytes. */
  tail: Uint8Array = new Uint8Array(0);
  /** Set when the file is laid out. */
  address = 0;

  constructor(
    name: string,
    /** Counts from 1. */
    readonly index: number,
  ) {
    super(name, true);
    const comma = name.indexOf(",");
    this.segmentName = name.slice(0, comma);
    const own = (this.ownName = name.slice(comma + 1));
    this.flags =
      own === "__text" ? CODE : own === "__bss" ? Zeros : own[0] === "_" && DEBUG_NAME.test(own) ? Debug : 0;
  }

  get isCode(): boolean {
    return (this.flags & SomeCode) !== 0;
  }
}

/** The section that an anchor is, or is a part of. */
export function sectionOf(anchor: Anchor | undefined): MachoSection | undefined {
  const whole = anchor?.parent ?? anchor;
  return whole instanceof MachoSection ? whole : undefined;
}

export class MachoSections {
  readonly byName = new Map<string, MachoSection>();

  constructor(private readonly log: DiagnosticLog) {}

  /** Takes a Mach-O name, or one of the Unix names that stand for one. */
  ensure(name: string): MachoSection {
    const fullName = fullNameOf(name);
    const section = this.byName.get(fullName) ?? new MachoSection(fullName, this.byName.size + 1);
    section.holdsBytes = !(section.flags & Zeros);
    this.byName.set(fullName, section);
    return section;
  }

  select(argument: string): MachoSection | undefined {
    const [name, ...words] = argument.split(/[ \t]+/);
    const parts = /^([^,]*),(.*)$/s.exec(fullNameOf(name))?.slice(1);
    if (!parts?.every(({ length }) => length > 0 && length <= NAME_SIZE)) {
      const advice = parts
        ? `each part has 1 to ${NAME_SIZE} characters`
        : `or use ${[...UNIX_NAMES.keys()].join(", ")}`;
      this.log.error(`'${name}' is no name for a Mach-O section; write it as in __DATA,__mine; ${advice}`);
      return undefined;
    }
    const count = this.byName.size;
    const section = this.ensure(name);
    section.isSpelledOut ||= name === section.name;
    let kind: number | undefined;
    for (const word of words) kind = this.applyAttribute(section, word) ?? kind;
    if (kind === undefined || kind === (section.flags & KIND_MASK)) return section;
    if (section.index <= count) this.log.error(`${section.name} is already a section of another kind`);
    else section.flags = (section.flags & ~KIND_MASK) | kind;
    return this.ensure(name);
  }

  /** Gives the kind of section, if that is what the word names. */
  private applyAttribute(section: MachoSection, word: string): number | undefined {
    const lower = word.toLowerCase();
    if (lower.startsWith("align=")) {
      const text = lower.slice("align=".length);
      const alignment = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*|)$/.test(text)
        ? Number(text.replace(/^0(?=\d)/, "0o"))
        : Infinity;
      if (alignment > 2 ** 31 || alignment & (alignment - 1))
        this.log.error(`align takes a power of two, not '${text}'`);
      else section.alignment = Math.max(section.alignment, alignment);
    } else if (word !== "" && !KINDS.has(lower) && !FLAGS.has(lower)) {
      const known = [...KINDS.keys(), ...FLAGS.keys()].join(", ");
      this.log.error(`'${word}' is not an attribute of Mach-O sections; those are ${known} and align=`);
    }
    section.flags |= FLAGS.get(lower) ?? 0;
    return KINDS.get(lower);
  }
}

function fullNameOf(name: string): string {
  return UNIX_NAMES.get(name) ?? (name[0] === "." ? name.replace(DEBUG_NAME, "__DWARF,__$1") : name);
}
