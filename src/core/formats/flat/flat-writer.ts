import type { Anchor } from "../../object/anchor.ts";
import {
  isSpecialName,
  type Module,
  type ModuleSymbol,
  type Relocation,
  type Section,
  specialNameProblem,
} from "../../object/module.ts";
import { byteStringToBytes, fromByteString } from "../../source/byte-strings.ts";
import { add, fromBigInt, type Integer, storeInteger, subtract, toUnsigned } from "../../source/integer.ts";
import { Timing } from "../../source/reporter.ts";
import type { FormatContext, FormatWriter, SideFile, WriteOptions, WrittenFile } from "../format.ts";
import { parseAttribute, splitAttributes } from "./attributes.ts";
import { FlatSection, unplaced } from "./flat-section.ts";
import { type FlatLayout, layOutFlat, startOf } from "./layout.ts";
import { formatMap, MAP_PARTS, type MapPart } from "./map-file.ts";

/** Turns sections with their final bytes into a file. */
export type FlatEncoder = (layout: FlatLayout, context: FormatContext) => Omit<WrittenFile, "sideFiles">;

/** A flat binary is its own linker: it gives every section an address, and fills in every relocation. */
export class FlatWriter implements FormatWriter {
  readonly initialSection: FlatSection;
  private readonly sections = new Map<string, FlatSection>();
  private lastDeclared: FlatSection;
  private origin: bigint | undefined = undefined;
  private map: { parts: Set<MapPart>; name: string } | undefined = undefined;
  private isFirstPass = true;

  constructor(
    private readonly context: FormatContext,
    private readonly encode: FlatEncoder,
  ) {
    this.initialSection = this.lastDeclared = new FlatSection(".text", true, undefined, context.log.site());
    this.sections.set(".text", this.initialSection);
  }

  selectSection(argument: string): Section {
    const [name = "", ...words] = splitAttributes(argument);
    const section = this.sections.get(name) ?? this.declare(name, words);
    const actions = words.map((word) => parseAttribute(this.context, section, word));
    if (actions.length > 0) this.context.defer(() => actions.forEach((apply) => apply()));
    return section;
  }

  alignSection(section: Section, alignment: number): void {
    const { file } = section as FlatSection;
    file.alignment ??= file.replacedAlignment;
    if (alignment > (file.alignment ?? 0n)) file.alignment = BigInt(alignment);
  }

  directive(name: string, argument: string): boolean {
    if (name === "org") this.readOrigin(argument);
    else if (name === "map" && this.isFirstPass) this.readMap(argument);
    return name === "org" || name === "map";
  }

  beginPass(): void {
    this.origin = undefined;
    for (const section of this.sections.values()) [section.file, section.memory] = [unplaced(), unplaced()];
  }

  endFirstPass(): void {
    this.isFirstPass = false;
    for (const section of this.sections.values()) {
      this.context.defineSymbol(`section.${section.name}.start`, section.fileAnchor);
      this.context.defineSymbol(`section.${section.name}.vstart`, section);
    }
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    const { log } = this.context;
    for (const { name, attributes, linkage, site } of symbols) {
      log.moveTo(site);
      if (attributes)
        log.error(`a flat binary has no symbol table, so '${name}' cannot be given ':${attributes}'`);
      else if (isSpecialName(name)) log.error(specialNameProblem(name, "a flat binary"));
      else if (linkage === "common") log.error(`a flat binary is not linked, so '${name}' cannot be common`);
    }
  }

  write(module: Module, options: WriteOptions): WrittenFile {
    const layout = layOutFlat([...this.sections.values()], this.origin, this.context.log);
    const addresses = new Map<Anchor, Integer>();
    for (const section of layout.sections) {
      addresses.set(section, fromBigInt(startOf(section.memory)));
      addresses.set(section.fileAnchor, fromBigInt(startOf(section.file)));
    }
    for (const section of layout.sections) {
      for (const relocation of section.relocations) this.relocate(section, relocation, addresses);
    }
    return { ...this.encode(layout, this.context), sideFiles: this.mapFiles(layout, module, options) };
  }

  private declare(name: string, words: readonly string[]): FlatSection {
    const reserves =
      name === ".bss" || (name !== ".data" && words.some((word) => word.toLowerCase() === "nobits"));
    const section = new FlatSection(
      name,
      !reserves,
      name === ".bss" ? undefined : this.lastDeclared,
      this.context.log.site(),
    );
    this.sections.set(name, section);
    this.lastDeclared = section;
    return section;
  }

  private readOrigin(argument: string): void {
    const evaluate = this.context.parseNumber(argument, "org");
    const apply = (): void => {
      const value = evaluate();
      if (value === undefined) return;
      this.origin ??= toUnsigned(value);
      if (this.origin === toUnsigned(value)) return;
      this.context.log.error("a flat binary has one org; to skip ahead, pad with 'times N-($-$$) db 0'");
    };
    apply();
    this.context.defer(apply);
  }

  private readMap(argument: string): void {
    const parts = this.map?.parts ?? new Set();
    let name = this.map?.name;
    for (const word of splitAttributes(argument)) {
      const named = MAP_PARTS.get(word.toLowerCase());
      if (named) named.forEach((part) => parts.add(part));
      else if (name === undefined)
        name = /^std(out|err)$/i.test(word) ? word.toLowerCase() : fromByteString(word);
      else this.context.log.warn("other", `the map already goes to ${name}`, undefined, Timing.FirstPass);
    }
    if (parts.size === 0) parts.add("summary");
    this.map = { parts, name: name ?? "stdout" };
  }

  private mapFiles(layout: FlatLayout, module: Module, { outputName }: WriteOptions): SideFile[] {
    const { map } = this;
    return map
      ? [{ name: map.name, content: byteStringToBytes(formatMap(map.parts, layout, module, outputName)) }]
      : [];
  }

  private relocate(section: Section, relocation: Relocation, addresses: ReadonlyMap<Anchor, Integer>): void {
    const { target, wrt, relativeTo, span } = relocation;
    const { log } = this.context;
    const address = target ? addresses.get(target) : 0;
    log.moveTo(relocation.site);
    if (wrt) log.error("a flat binary is not linked, so 'wrt' has no meaning in it", span);
    if (target?.kind === "segment") log.error("a flat binary has no segments to refer to", span);
    else if (address === undefined)
      log.error(`a flat binary is not linked, so it cannot use the extern '${target?.name}'`, span);
    const base = relativeTo === undefined ? 0 : add(addresses.get(section) ?? 0, relativeTo);
    storeInteger(
      section.bytes,
      relocation.offset,
      subtract(add(address ?? 0, relocation.addend), base),
      relocation.size,
    );
  }
}
