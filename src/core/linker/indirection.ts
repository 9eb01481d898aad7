// The global offset table (GOT) and the procedure linkage table (PLT).
//
// The executable has a fixed address, so nearly every slot is filled in here. The exceptions are
// functions chosen at run time: the C library's, and GNU indirect functions. Each gets a stub in the
// PLT that jumps through a slot, and the stub stands for the function everywhere.

import { ByteWriter } from "../formats/byte-writer.ts";
import { FormatError } from "../formats/damage.ts";
import { SymbolType } from "../formats/elf/constants.ts";
import { isAllocated } from "../formats/elf/sections.ts";
import { storeInteger } from "../source/integer.ts";
import {
  addOwnPiece,
  addressOf,
  EXECUTABLE,
  type Link,
  type LinkSymbol,
  type OutputSection,
  type Piece,
  roundUp,
  SymbolState,
  WRITABLE,
} from "./model.ts";
import { threadSegment } from "./segments.ts";
import type { SlotKind } from "./targets.ts";

const STUB_SIZE = 8;
const JUMP_THROUGH_MEMORY = [0xff, 0x25];
const JUMP_SIZE = 6;
const TWO_BYTE_NOP = [0x66, 0x90];
/** The executable is always the first module with thread-local data. */
const OWN_TLS_MODULE = 1n;

export class Indirection {
  readonly got: Piece;
  /** The functions that have a stub, each with its number. */
  readonly stubs = new Map<LinkSymbol, number>();
  /** Functions whose stub must also be their address within the C library. */
  readonly addressTaken = new Set<LinkSymbol>();
  private readonly plt: Piece;
  private readonly slots = new Map<SlotKind, Map<LinkSymbol, number>>();
  private words = 0;
  private threadStart = 0n;
  private threadPointer = 0n;

  constructor(
    private readonly link: Link,
    pieces: readonly Piece[],
  ) {
    for (const piece of pieces) if (isAllocated(piece)) this.scan(piece);
    const alignment = link.target.wordSize;
    this.got = addOwnPiece(link, {
      name: ".got",
      flags: WRITABLE,
      alignment,
      size: this.words * alignment,
      contents: () => this.gotContents(),
    });
    this.plt = addOwnPiece(link, {
      name: ".plt",
      flags: EXECUTABLE,
      alignment: STUB_SIZE,
      size: this.stubs.size * STUB_SIZE,
      contents: () => this.pltContents(),
    });
  }

  /** On x86 the thread pointer points just past the executable's thread-local block. */
  locateThreadBlock(sections: readonly OutputSection[]): void {
    const block = threadSegment(sections);
    if (!block) return;
    this.threadStart = block.address;
    this.threadPointer = block.address + roundUp(BigInt(block.memorySize), block.alignment);
  }

  addressOf(symbol: LinkSymbol): bigint {
    const stub = this.stubs.get(symbol);
    return stub === undefined ? addressOf(symbol) : this.plt.address + BigInt(stub * STUB_SIZE);
  }

  slotAddress(kind: SlotKind, symbol: LinkSymbol): bigint {
    return this.got.address + BigInt((this.slots.get(kind)?.get(symbol) ?? 0) * this.link.target.wordSize);
  }

  threadOffset(symbol: LinkSymbol): bigint {
    return addressOf(symbol) - this.threadPointer;
  }

  blockOffset(symbol: LinkSymbol): bigint {
    return addressOf(symbol) - this.threadStart;
  }

  private scan({ module, relocations }: Piece): void {
    for (const relocation of relocations) {
      const symbol = module?.symbols.at(relocation.symbol);
      const value = this.link.target.formulas.get(relocation.type)?.value;
      if (!symbol || !value) continue;
      if (typeof value === "object") this.addSlot(value.slot, symbol);
      if (symbol.state !== SymbolState.Imported && symbol.type !== SymbolType.IndirectFunction) continue;
      if (!this.stubs.has(symbol)) this.stubs.set(symbol, this.stubs.size);
      if (value !== "call") this.addressTaken.add(symbol);
      this.addSlot("jump", symbol);
    }
  }

  private addSlot(kind: SlotKind, symbol: LinkSymbol): void {
    const slots = this.slots.get(kind) ?? new Map<LinkSymbol, number>();
    if (slots.has(symbol)) return;
    this.slots.set(kind, slots.set(symbol, this.words));
    this.words += kind === "tlsVariable" || kind === "tlsBlock" ? 2 : 1;
  }

  private slotContents(kind: SlotKind, symbol: LinkSymbol): bigint[] {
    switch (kind) {
      case "address":
        return [this.addressOf(symbol)];
      case "jump":
        // For an indirect function, the code that chooses it.
        return [addressOf(symbol)];
      case "threadOffset":
        return [this.threadOffset(symbol)];
      case "negatedThreadOffset":
        return [-this.threadOffset(symbol)];
      case "tlsVariable":
        return [OWN_TLS_MODULE, this.blockOffset(symbol)];
      case "tlsBlock":
        return [OWN_TLS_MODULE, 0n];
    }
  }

  private gotContents(): Uint8Array {
    const size = this.link.target.wordSize;
    const bytes = new Uint8Array(this.got.size);
    for (const [kind, slots] of this.slots) {
      for (const [symbol, word] of slots) {
        this.slotContents(kind, symbol).forEach((value, index) => {
          storeInteger(bytes, (word + index) * size, value, size);
        });
      }
    }
    return bytes;
  }

  private pltContents(): Uint8Array {
    const writer = new ByteWriter();
    for (const symbol of this.stubs.keys()) {
      const base = this.link.target.wordSize === 8 ? this.addressOf(symbol) + BigInt(JUMP_SIZE) : 0n;
      const operand = this.slotAddress("jump", symbol) - base;
      if (base !== 0n && BigInt.asIntN(32, operand) !== operand) {
        throw new FormatError(
          "the sections .plt and .got are more than 2 GiB apart; move code and data closer",
        );
      }
      writer.bytes(JUMP_THROUGH_MEMORY).u32(operand).bytes(TWO_BYTE_NOP);
    }
    return writer.finish();
  }
}
