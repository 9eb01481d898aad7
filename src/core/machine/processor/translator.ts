import type { Block } from "./block.ts";
import { Constants } from "./constants.ts";
import { type Core, Refusal } from "./core.ts";

/** Turns bytes into blocks. */
export class Translator {
  readonly constants: Constants;

  constructor(
    private readonly core: Core,
    readonly startsBlock: (address: number) => boolean,
  ) {
    this.constants = new Constants(core.registers);
  }

  fill(block: Block): void {
    this.core.memory.require(block.start, 1, "execute");
    throw new Refusal({ kind: "unsupported", mnemonic: "any instruction", extension: "base" });
  }
}
