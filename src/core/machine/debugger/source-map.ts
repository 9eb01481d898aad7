import { lastAtOrBelow } from "../../formats/numbers.ts";
import type { SourceLine } from "../model.ts";
import { showAddress } from "./call-log.ts";
import type { DebugInfo, Label, LineUse, Statement } from "./debug-info.ts";

/** Where a line of source starts to run. */
interface LineStart {
  readonly address: number;
  /** How many macro calls deep the line is. */
  readonly level: number;
}

/** The line and the macro calls that led to it, the outermost first. */
function chainOf(use: LineUse | undefined): LineUse[] {
  return use ? [...chainOf(use.caller), use] : [];
}

function lastAtOrBefore<Item extends { address: number }>(
  items: readonly Item[],
  address: number,
): Item | undefined {
  return items[lastAtOrBelow(items, (item) => item.address, address)];
}

/** From addresses in memory to the source, and back. */
export class SourceMap {
  readonly statements: readonly Statement[];
  readonly labels: readonly Label[];
  readonly sections: DebugInfo["sections"];

  constructor(info: DebugInfo, bias: number) {
    const placed = <Item extends { address: number }>(items: readonly Item[]): Item[] =>
      items.map((item) => ({ ...item, address: item.address + bias })).sort((a, b) => a.address - b.address);
    // In an executable, the sections that are not loaded start at 0.
    const isLoaded = ({ address }: { address: number }): boolean => address + bias >= 0x1000;
    this.statements = placed(info.statements.filter((each) => each.size > 0 && isLoaded(each)));
    this.labels = placed(info.labels.filter((each) => !each.name.startsWith("..@") && isLoaded(each)));
    this.sections = placed(info.sections.filter((each) => each.size > 0 && isLoaded(each)));
  }

  statementAt(address: number): Statement | undefined {
    const statement = lastAtOrBefore(this.statements, address);
    return statement && address < statement.address + statement.size ? statement : undefined;
  }

  chainAt(address: number): LineUse[] {
    return chainOf(this.statementAt(address)?.use);
  }

  sectionAt(address: number): string | undefined {
    return this.sections.find(
      (section) => address >= section.address && address < section.address + section.size,
    )?.name;
  }

  /** The nearest label at or before the address, in the same section. */
  labelAt(address: number): Label | undefined {
    const label = lastAtOrBefore(this.labels, address);
    const section = this.sectionAt(address);
    const isNear =
      label?.address === address || (label && section && section === this.sectionAt(label.address));
    return isNear ? label : undefined;
  }

  /** Such as `table+8`. */
  nameAt(address: number): string | undefined {
    const label = this.labelAt(address);
    return label && (label.address === address ? label.name : `${label.name}+${address - label.address}`);
  }

  /** Such as `table+8 (0x402008)`. */
  describe(address: number): string {
    const name = this.nameAt(address);
    return name === undefined ? showAddress(address) : `${name} (${showAddress(address)})`;
  }

  /** The first line with code from the wanted one on, and each place where it starts. */
  find({ file, line }: SourceLine): { line: SourceLine; starts: LineStart[] } | undefined {
    let nearest = Infinity;
    const starts = new Map<LineUse, LineStart>();
    for (const { address, use, isCode } of this.statements) {
      for (let each = isCode ? use : undefined; each; each = each.caller) {
        if (each.file !== file || each.line < line || each.line > nearest || starts.has(each)) continue;
        if (each.line < nearest) starts.clear();
        nearest = each.line;
        starts.set(each, { address, level: chainOf(each).length - 1 });
      }
    }
    return starts.size === 0 ? undefined : { line: { file, line: nearest }, starts: [...starts.values()] };
  }
}
