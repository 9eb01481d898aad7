import { Section } from "../../object/module.ts";
import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { type Flavor, NAME_SIZE, SectionFlag } from "./constants.ts";

export interface Kind {
  readonly flags: number;
  /** 0 if the file does not state one. */
  readonly alignment: number;
}

/** A section of which the linker keeps one copy, chosen by the symbol of this name. */
interface Comdat {
  readonly name: string;
  /** How the linker chooses. 0 while the section only holds a place. */
  readonly selection: number;
  /** The number of the section that this one is kept with. */
  leader: number;
}

export interface CoffSection {
  readonly contents: Section;
  readonly kind: Kind;
  readonly comdat: Comdat | undefined;
  /** From `align=`, which replaces the kind's, and from `sectalign`, which can only raise it. */
  statedAlignment: number;
  leastAlignment: number;
  /** What directives and debug information add after its bytes. */
  readonly tail: Uint8Array[];
}

export const ASSOCIATIVE = 5;
export const LARGEST_ALIGNMENT = 8192;

const { Code, Data, Zeros, Information, Remove, Execute, Read, Write } = SectionFlag;
const CODE = { flags: Code | Execute | Read, alignment: 16 };
const READ_ONLY = { flags: Data | Read, alignment: 8 };
export const INFORMATION = { flags: Information | Remove, alignment: 1 };

const KINDS: ReadonlyMap<string, Kind> = new Map([
  ["code", CODE],
  ["text", CODE],
  ["data", { flags: Data | Read | Write, alignment: 4 }],
  ["rdata", READ_ONLY],
  ["bss", { flags: Zeros | Read | Write, alignment: 4 }],
  ["info", INFORMATION],
]);

/** Win64's tables for unwinding the stack. Addresses in them count from the image's base. */
export const UNWIND_KINDS: ReadonlyMap<string, Kind> = new Map([
  [".pdata", { ...READ_ONLY, alignment: 4 }],
  [".xdata", READ_ONLY],
]);

interface Request {
  kind?: Kind;
  alignment: number;
  comdat?: Comdat;
}

export class CoffSections {
  readonly all: CoffSection[] = [];
  /** Every section named `.text` puts its bytes here, as in NASM. */
  readonly text = new Section(".text", true);
  /** In the order in which they got their names, which is that of the string table. */
  readonly named: CoffSection[] = [];
  private readonly byKey = new Map<string, CoffSection>();
  private readonly byContents = new Map<unknown, CoffSection>();
  /** For each COMDAT name, the index of the first section that has it. */
  private readonly leaders = new Map<string, number>();
  private readonly declared = new Set<CoffSection>();

  constructor(
    private readonly flavor: Flavor,
    private readonly log: DiagnosticLog,
  ) {}

  beginPass(): void {
    this.declared.clear();
  }

  of(contents: unknown): CoffSection | undefined {
    return this.byContents.get(contents);
  }

  /** Makes the section if the source has not. */
  ensure(name: string, kind = this.usualKind(name)): CoffSection {
    return this.byKey.get(keyOf(name, undefined)) ?? this.add(name, kind, undefined);
  }

  select(argument: string): Section {
    const { log } = this;
    const [fullName, ...words] = argument.split(/\s+/);
    const name = this.flavor === "coff" ? fullName.slice(0, NAME_SIZE) : fullName;
    if (name !== fullName) log.warn("other", `COFF cuts the name of this section to ${name}`);
    const request: Request = { alignment: 0 };
    for (const word of words) this.readAttribute(word, request);
    const { kind, comdat, alignment } = request;
    const section =
      this.byKey.get(keyOf(name, comdat)) ?? this.add(name, kind ?? this.usualKind(name), comdat);
    const differs =
      (kind && kind.flags !== section.kind.flags) || comdat?.selection !== section.comdat?.selection;
    if (differs && this.declared.has(section))
      log.warn("other", `${name} keeps the attributes of its first declaration, and these are ignored`);
    this.declared.add(section);
    section.statedAlignment = Math.max(section.statedAlignment, alignment);
    if (name !== ".text" || section.contents === this.text) return section.contents;
    log.hint("all sections named .text share their bytes; give this one a name of its own, like .text$f");
    return this.text;
  }

  private add(name: string, kind: Kind, comdat: Comdat | undefined): CoffSection {
    const { all, leaders } = this;
    const contents = name === ".text" && !this.of(this.text) ? this.text : new Section(name, true);
    contents.holdsBytes = !(kind.flags & Zeros) || comdat !== undefined;
    const section = { contents, kind, comdat, statedAlignment: 0, leastAlignment: 0, tail: [] };
    let leader = comdat && leaders.get(comdat.name);
    if (comdat && leader === undefined) leaders.set(comdat.name, (leader = all.length));
    if (comdat?.selection === ASSOCIATIVE && leader !== undefined) {
      // The section that it belongs to comes first, so a place is held for that.
      all[leader] ??= { ...section, contents: new Section("", true), comdat: { ...comdat, selection: 0 } };
      comdat.leader = leader + 1;
      leader = undefined;
    }
    all[leader !== undefined && all.at(leader)?.comdat?.selection === 0 ? leader : all.length] = section;
    this.named.push(section);
    this.byKey.set(keyOf(name, comdat), section);
    this.byContents.set(contents, section);
    return section;
  }

  private usualKind(name: string): Kind {
    const standard = /^\.(data|rdata|bss)$/.test(name) ? KINDS.get(name.slice(1)) : undefined;
    return this.adapt(standard ?? (this.flavor === "win64" ? UNWIND_KINDS.get(name) : undefined) ?? CODE);
  }

  /** Plain COFF knows nothing of access or of usual alignments. */
  private adapt(kind: Kind): Kind {
    return this.flavor === "coff" ? { flags: kind.flags & (Code | Data | Zeros), alignment: 0 } : kind;
  }

  /** As in NASM, words that mean nothing here are passed over. */
  private readAttribute(word: string, request: Request): void {
    const { log } = this;
    const kind = KINDS.get(word.toLowerCase());
    const [, key = "", value = ""] = /^(align|comdat)=(.*)$/is.exec(word) ?? [];
    if (kind) {
      if (this.flavor === "coff" && (kind === READ_ONLY || kind === INFORMATION))
        log.error(`'${word}' sections need win32 or win64; coff has only code, data and bss`);
      request.kind = this.adapt(kind);
    } else if (key.toLowerCase() === "align") {
      const alignment = /^\d*$/.test(value) ? Number(value) : Infinity;
      if (alignment <= LARGEST_ALIGNMENT && !(alignment & (alignment - 1))) request.alignment = alignment;
      else log.error(`align takes a power of two up to ${LARGEST_ALIGNMENT}, in decimal, not '${value}'`);
    } else if (key) {
      const [, number, name] = /^(\d+):(.+)$/s.exec(value) ?? [];
      const selection = Number(number) & 0xff;
      if (selection) request.comdat = { name, selection, leader: 0 };
      else log.error("comdat takes the number of a kind of selection and a name, as in comdat=2:name");
    } else if (word !== "") {
      log.hint(`'${word}' is not an attribute of COFF sections, and is ignored`);
    }
  }
}

function keyOf(name: string, comdat: Comdat | undefined): string {
  return comdat ? `${name} ${comdat.name} ${comdat.selection === ASSOCIATIVE}` : name;
}
