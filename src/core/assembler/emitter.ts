import type { Anchor } from "../object/anchor.ts";
import type { DataPlacement, DataShape, Module, Section } from "../object/module.ts";
import { SpanList } from "../object/span-map.ts";
import type { Site } from "../source/diagnostic-log.ts";
import { low32, storeInteger } from "../source/integer.ts";
import type { Encoding, Fixup } from "../x86/encoding.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { resolveField } from "./fields.ts";
import type { JumpForm } from "./jump-forms.ts";
import type { Listing } from "./listing.ts";
import type { AssemblyState } from "./state.ts";

/** Writes the bytes, relocations, span map and listing of the final pass. */
export class Emitter {
  /** Of the next byte. `$` stays at the start of the statement until that ends. */
  offset = 0;
  readonly spans = new SpanList<Section>();
  readonly absoluteSpans: Module["absoluteSpans"][number][] = [];
  readonly dataStatements: DataPlacement[] = [];
  private section: Section | undefined = undefined;
  /** Undefined where space is only reserved. */
  private buffer: ByteBuffer | undefined = undefined;
  private readonly buffers = new Map<Section, ByteBuffer>();
  private readonly keepsSpans: boolean;
  private readonly isDebugging: boolean;
  private site: Site;
  /** Fields so far whose value depends on where they are, which makes their statement's copies differ. */
  private placedFields = 0;
  private repeatedFields = 0;
  private fixedOffset = 0;
  private fixedStatement = 0;

  constructor(
    private readonly state: AssemblyState,
    private readonly expectedSizes: ReadonlyMap<Section, number>,
    private readonly labelled: ReadonlySet<Anchor | undefined>,
    readonly listing: Listing | undefined,
  ) {
    this.keepsSpans = state.options.spans;
    this.isDebugging = state.options.debugFormat !== undefined;
    this.site = state.log.site();
    this.followPosition();
  }

  followPosition(): void {
    const { section, offset } = this.state.position;
    this.section = section;
    this.offset = offset;
    this.buffer = section?.holdsBytes ? this.bufferOf(section) : undefined;
  }

  alignSection(alignment: number): void {
    const { section } = this;
    if (section)
      this.state.writer.alignSection(
        section,
        alignment,
        this.offset > 0 || this.labelled.has(section),
        this.offset,
      );
  }

  /** Writes the next `length` bytes of the program's fixed runs. */
  fixedRun(length: number): void {
    const { section, state } = this;
    const { fixed, fixedOrigins, fixedSizes } = state.program;
    const end = this.offset + length;
    this.buffer?.copy(this.offset, fixed, this.fixedOffset, length);
    this.fixedOffset += length;
    while (section && this.offset < end && this.fixedStatement < fixedSizes.length) {
      const size = fixedSizes[this.fixedStatement];
      this.spans.add(fixedOrigins[this.fixedStatement++], section, this.offset, size);
      this.offset += size;
    }
    state.position.offset = this.offset = end;
  }

  beginStatement(site: Site): void {
    this.site = site;
  }

  endStatement(written: boolean): void {
    const { position } = this.state;
    const size = this.offset - position.offset;
    if (this.keepsSpans && written && size > 0 && this.section && this.site.origin) {
      this.spans.add(this.site.origin, this.section, position.offset, size);
    }
    if (this.isDebugging && size > 0 && !this.section && this.site.origin) {
      this.absoluteSpans.push({ origin: this.site.origin, entry: this.spans.count });
    }
    position.offset = this.offset;
  }

  describeData(shape: DataShape): void {
    if (this.isDebugging)
      this.dataStatements.push({
        ...shape,
        ordinal: this.site.ordinal,
        section: this.section,
        offset: this.offset,
      });
  }

  skip(size: number): void {
    this.offset += size;
  }

  /** Reports it if the section cannot grow by so much. */
  hasRoomFor(size: number): boolean {
    return this.state.hasRoomUpTo(this.offset + size);
  }

  data(bytes: ArrayLike<number>): boolean {
    this.listing?.bytes(this.address(), bytes, 0, bytes.length);
    const buffer = this.claim(bytes.length);
    buffer?.bytes.set(bytes, this.offset);
    this.offset += bytes.length;
    return true;
  }

  instruction(encoding: Encoding, bits: number): void {
    const start = this.offset;
    const end = start + encoding.length;
    this.claim(encoding.length)?.copy(start, encoding, 0, encoding.length);
    for (let i = 0; i < encoding.fixupCount; i++) {
      const fixup = encoding.fixups[i];
      this.listEncoding(encoding, start, fixup.at);
      this.field(fixup, bits, end);
    }
    this.listEncoding(encoding, start, encoding.length);
  }

  jump(form: JumpForm, distance: number): void {
    const buffer = this.claim(form.length);
    buffer?.copy(this.offset, form, 0, form.length);
    this.offset += form.length;
    if (buffer) storeInteger(buffer.bytes, this.offset - form.fieldSize, distance, form.fieldSize);
  }

  /** Writes a value, or leaves a relocation for it. `end` is where its instruction ends. */
  field(fixup: Fixup, bits: number, end = this.offset): void {
    const buffer = this.claim(fixup.size);
    const field = resolveField(this.state, fixup, { offset: this.offset, end, bits, site: this.site });
    if (typeof field === "object") {
      if (buffer) this.section?.relocations.push(field);
      this.listing?.relocation(this.address(), field, fixup.size);
    } else {
      if (buffer) storeInteger(buffer.bytes, this.offset, field, fixup.size);
      this.listing?.integer(this.address(), field, fixup.size);
    }
    if (typeof field === "object" || end !== this.offset) this.placedFields++;
    this.offset += fixup.size;
  }

  reserve(size: number): boolean {
    if (size === 0) return true;
    if (!this.hasRoomFor(size)) return false;
    this.listing?.reserved(this.address(), size);
    if (this.buffer && this.state.options.format.allowsHoles) {
      this.section?.reservations.push({ offset: this.offset, size });
      this.placedFields++;
    }
    if (this.buffer && !this.state.options.format.allowsHoles) {
      const message = `reserved space in ${this.section?.name} is filled with zeros; it takes no room in .bss`;
      this.state.log.warn("zeroing", message);
    }
    this.offset += size;
    return true;
  }

  file(bytes: Uint8Array, count: number): boolean {
    this.listing?.beginHidden("bin", bytes.length, this.address());
    const written = this.dup(count, () => this.data(bytes));
    this.listing?.endHidden();
    if (count > 1) this.listing?.summary("rep", count);
    return written;
  }

  /** Repeats a statement. A listing shows the first copy and the count. */
  times(count: number, emitOne: () => boolean): boolean {
    if (count === 1) return emitOne();
    const [start, placedFields] = [this.offset, this.placedFields];
    if (!emitOne()) return false;
    this.listing?.beginHidden("rep", count);
    const written = this.emitRest(start, count, this.placedFields === placedFields, emitOne);
    this.listing?.endHidden();
    return written;
  }

  /** Repeats data. A listing shows every copy. */
  dup(count: number, emitOne: () => boolean): boolean {
    if (count === 0) return true;
    const [start, placedFields] = [this.offset, this.placedFields];
    return (
      emitOne() &&
      this.emitRest(start, count, this.placedFields === placedFields && !this.listing?.showsBytes, emitOne)
    );
  }

  /** Hands each section its bytes. */
  finish(): void {
    for (const [section, size] of this.state.position.sizes()) {
      section.size = size;
      const buffer = this.buffers.get(section);
      if (!buffer) continue;
      buffer.ensure(size);
      section.bytes = buffer.bytes.subarray(0, size);
      section.kinds = buffer.kinds.subarray(0, size);
    }
  }

  private emitRest(start: number, count: number, allAlike: boolean, emitOne: () => boolean): boolean {
    const { limits, log } = this.state;
    const size = this.offset - start;
    if (size === 0 || count === 1) return true;
    if (!this.hasRoomFor(size * (count - 1))) return true;
    if (allAlike) {
      this.buffer?.repeat(start, size, size * count);
      this.offset = start + size * count;
      return true;
    }
    this.repeatedFields += count;
    if (this.repeatedFields > limits.repeatedAddresses) {
      log.fatal(
        `this repeats addresses or listed data more often than the limit of ${limits.repeatedAddresses} times`,
      );
    }
    const mark = log.entries.length;
    for (let i = 1; i < count; i++) {
      emitOne();
      // One copy's diagnostics tell as much as a million copies'.
      if (log.entries.length > mark + 1) log.entries.length = mark + 1;
    }
    return true;
  }

  /** The buffer, with room for `length` more bytes. Undefined, and reported, where bytes cannot go. */
  private claim(length: number): ByteBuffer | undefined {
    const { buffer, section } = this;
    if (buffer) buffer.ensure(this.offset + length);
    else if (length === 0) return undefined;
    else if (!section) this.state.log.error("absolute space and structures can only reserve, as resb does");
    else
      this.state.log.warn(
        "other",
        `${section.name} only reserves space, so these bytes are dropped; put them in .text or .data`,
      );
    return buffer;
  }

  private listEncoding(encoding: Encoding, start: number, upTo: number): void {
    this.listing?.bytes(this.address(), encoding.bytes, this.offset - start, upTo);
    this.offset = start + upTo;
  }

  private address(): number {
    const { position } = this.state;
    return low32(position.here) + (this.offset - position.offset);
  }

  private bufferOf(section: Section): ByteBuffer {
    let buffer = this.buffers.get(section);
    if (!buffer) {
      buffer = new ByteBuffer(this.expectedSizes.get(section) ?? 0, this.keepsSpans);
      this.buffers.set(section, buffer);
    }
    return buffer;
  }
}
