import { FaultError } from "../memory/fault.ts";
import { ADDRESS_LIMIT } from "../memory/memory.ts";
import type { Block } from "./block.ts";
import { Constants } from "./constants.ts";
import { type Core, Refusal } from "./core.ts";
import { Emitter } from "./emitter.ts";
import { fetchInstruction } from "./fetch.ts";
import { findTranslation } from "./instruction-set.ts";
import { Slot } from "./slots.ts";

const MAX_INSTRUCTIONS = 64;

/** Turns bytes into blocks. */
export class Translator {
  readonly constants: Constants;
  /** `rip` wraps here. */
  private readonly ripLimit: number;

  constructor(
    private readonly core: Core,
    private readonly startsBlock: (address: number) => boolean,
  ) {
    this.constants = new Constants(core.registers);
    this.ripLimit = 2 ** core.bits;
  }

  /** Throws why the first instruction cannot run. A later one that cannot ends the block before it. */
  fill(block: Block): void {
    if (block.start >= ADDRESS_LIMIT) this.core.bus.require(Slot.Rip, 1, "execute");
    let exit = this.append(block);
    try {
      while (exit === undefined && block.count < MAX_INSTRUCTIONS && !this.startsBlock(block.end)) {
        exit = this.append(block);
      }
    } catch (thrown) {
      if (!(thrown instanceof FaultError || thrown instanceof Refusal)) throw thrown;
    }
    block.finish(exit ?? this.constants.slotOf(block.offsets[block.count]));
  }

  /** If the block must end here, gives the slot with the address to go on at. */
  private append(block: Block): number | undefined {
    const { core } = this;
    const rip = block.offsets[block.count];
    const instruction = fetchInstruction(core, block.end, rip);
    const next = (rip + instruction.length) % this.ripLimit;
    const emitter = new Emitter(
      core,
      instruction,
      { address: block.end, next, position: block.count },
      this.constants,
    );
    const translation = findTranslation(instruction);
    if (!translation) throw emitter.unsupported();
    translation(emitter);
    block.add(emitter.steps, instruction.length, next);
    return emitter.exit ?? (next < rip ? emitter.next : undefined);
  }
}
