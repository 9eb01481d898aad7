import type { Relocation } from "../object/module.ts";
import type { LogEntry } from "../source/diagnostic-log.ts";
import { type Integer, storeInteger } from "../source/integer.ts";

const DATA_WIDTH = 18;
const LONGEST_LINE = 1020;
const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, "0"));

function littleEndian(value: Integer, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  storeInteger(bytes, 0, value, size);
  return bytes;
}

/** Builds the text of `nasm -l`, as a byte string. A row is held back until its bytes are known. */
export class Listing {
  countsInDecimal = false;
  private readonly rows: string[] = [];
  private lineNumber = 0;
  private text: string | undefined = undefined;
  private data = "";
  private address = 0;
  private level = 0;
  private rowLevel = 0;
  private hidden = 0;
  private diagnostics: LogEntry[] = [];

  /** `[list -]` and `[list +]` set `enabled`. */
  constructor(public enabled: boolean) {}

  get showsBytes(): boolean {
    return this.enabled && this.hidden === 0;
  }

  line(lineNumber: number, text: string): void {
    if (!this.enabled) return;
    this.flush();
    if (lineNumber >= 0) this.lineNumber = lineNumber;
    this.text = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}...` : text;
    this.rowLevel = this.level;
  }

  changeLevel(by: number): void {
    this.level += by;
  }

  diagnostic(entry: LogEntry): void {
    if (entry.severity !== "hint") this.diagnostics.push(entry);
  }

  bytes(address: number, bytes: ArrayLike<number>, from: number, to: number): void {
    if (this.showsBytes) for (let i = from; i < to; i++) this.append(address + i - from, HEX[bytes[i]]);
  }

  integer(address: number, value: Integer, size: number): void {
    this.bytes(address, littleEndian(value, size), 0, size);
  }

  relocation(address: number, { addend, size, relativeTo, target }: Relocation, fieldSize: number): void {
    if (!this.showsBytes) return;
    const digits = Array.from(littleEndian(addend, size), (byte) =>
      target?.kind === "segment" ? "ss" : HEX[byte],
    );
    this.append(address, relativeTo === undefined ? `[${digits.join("")}]` : `(${digits.join("")})`);
    this.integer(address + size, 0, fieldSize - size);
  }

  reserved(address: number, size: number): void {
    if (!this.showsBytes) return;
    if (size > 8) this.summary("res", size, address);
    else this.append(address, "??".repeat(size));
  }

  /** Stands for bytes that are not shown one by one. */
  summary(tag: string, amount: number, address = this.address): void {
    this.append(
      address,
      `<${tag} ${this.countsInDecimal ? amount : `${amount.toString(16).toUpperCase()}h`}>`,
    );
  }

  beginHidden(tag: string, amount: number, address = this.address): void {
    this.address = address;
    this.summary(tag, amount);
    this.hidden++;
  }

  endHidden(): void {
    this.hidden--;
  }

  finish(): string {
    this.flush();
    return this.rows.join("");
  }

  private append(address: number, text: string): void {
    if (this.data.length + text.length > DATA_WIDTH) {
      this.data += "-";
      this.flush();
    }
    if (this.data === "") this.address = address;
    this.data += text;
  }

  private flush(): void {
    const number = String(this.lineNumber).padStart(6);
    const level = this.rowLevel === 0 ? "" : `${this.level < 10 ? " " : ""}<${this.rowLevel}>`;
    if (this.text !== undefined || this.data !== "") {
      const address = this.data && (this.address >>> 0).toString(16).toUpperCase().padStart(8, "0");
      const source = this.text === undefined ? level : `${level || "    "} ${this.text}`;
      this.rows.push(`${number} ${address.padEnd(8)} ${this.data.padEnd(DATA_WIDTH + 1)}${source}\n`);
      this.text = undefined;
      this.data = "";
    }
    for (const { severity, message, warningClass } of this.diagnostics) {
      const text = `${severity}: ${message}${warningClass ? ` [-w+${warningClass}]` : ""}`;
      this.rows.push(`${number}          ${"*".repeat(DATA_WIDTH)} ${level || "    "}  ${text}\n`);
    }
    this.diagnostics = [];
  }
}
