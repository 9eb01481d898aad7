import type { Anchor } from "../../object/anchor.ts";
import {
  type Module,
  type ModuleSymbol,
  type Relocation,
  Section,
  specialNameProblem,
} from "../../object/module.ts";
import type { FormatContext, FormatWriter, PlacedSection, WrittenFile } from "../format.ts";
import { scattered } from "../pieces.ts";
import { SegmentBases } from "../segmented/bases.ts";

/** What formats share that have `.text`, `.data` and `.bss`, and no other section. */
export abstract class ThreeSectionWriter implements FormatWriter {
  protected readonly text = new Section(".text", true);
  protected readonly data = new Section(".data", true);
  protected readonly bss = new Section(".bss", false);
  protected readonly sections = [this.text, this.data, this.bss];
  protected readonly bases = new SegmentBases();
  readonly initialSection = this.text;

  constructor(
    protected readonly formatName: string,
    protected readonly context: FormatContext,
  ) {}

  abstract write(module: Module): WrittenFile;

  protected abstract declare(symbol: ModuleSymbol): void;

  selectSection(argument: string): Section | undefined {
    const section = this.sections.find(({ name }) => name === argument);
    if (!section)
      this.context.log.error(`${this.formatName} has only .text, .data and .bss, with no attributes`);
    return section;
  }

  alignSection(): void {
    // These formats record no alignment.
  }

  directive(name: string, argument: string): boolean;
  directive(): boolean {
    return false;
  }

  segmentOf(anchor: Anchor): Anchor {
    return this.bases.of(anchor);
  }

  declareSymbols(symbols: readonly ModuleSymbol[]): void {
    for (const symbol of symbols) {
      this.context.log.moveTo(symbol.site);
      this.declare(symbol);
    }
  }

  protected refuseSpecialName(name: string): void {
    this.context.log.error(specialNameProblem(name, this.formatName));
  }

  /** Reports what a relocation asks for that the format lacks. */
  protected refuse({ site, span }: Relocation, lacking: string): undefined {
    this.context.log.moveTo(site);
    this.context.log.error(`${this.formatName} has no ${lacking}`, span);
    return undefined;
  }

  /** `fileOffsets` are those of `.text` and `.data`, if the file has their bytes as they are. */
  protected placed(...fileOffsets: number[]): PlacedSection[] {
    return this.sections.map((section, at) => ({ ...scattered(section), fileOffset: fileOffsets.at(at) }));
  }
}
