// Each access to a port stops the run, so that the host can serve it and note what it answered.

import type { Step } from "../shortcuts.ts";
import type { Emitter, Translation, Translations } from "../emitter.ts";
import { family } from "../family.ts";
import { Slot } from "../slots.ts";
import { keptBy, put } from "./sizes.ts";
import { Elements, repeat } from "./strings.ts";
import { inRealMode } from "./system.ts";

const SIZES = { b: 1, w: 2, d: 4 };

function readStep(
  { core, words }: Emitter,
  port: number,
  size: number,
  complete: (value: number) => void,
): Step {
  return () => {
    core.stop = { kind: "portRead", port: words[port] & 0xffff, size, complete };
  };
}

function writeStep({ core, words }: Emitter, port: number, size: number, source: number): Step {
  return () => {
    core.stop = {
      kind: "portWrite",
      port: words[port] & 0xffff,
      size,
      value: (words[source] & ~keptBy(size)) >>> 0,
    };
  };
}

function readString(size: number): Translation {
  return inRealMode((emitter) => {
    const { core, words } = emitter;
    const elements = new Elements(emitter, size);
    let address = 0;
    const check = (): void => {
      address = core.bus.require(Slot.Address, size, "write");
    };
    const complete = (value: number): void => {
      words[Slot.Result] = value;
      core.memory.write(address, core.registers.bytesAt(Slot.Result, size));
    };
    const read = readStep(emitter, Slot.Rdx, size, complete);
    repeat(emitter, [elements.locate(Slot.Rdi), check, read, elements.pass(Slot.Rdi)], false, 1);
    emitter.exit ??= emitter.next;
  });
}

function writeString(size: number): Translation {
  return inRealMode((emitter) => {
    const elements = new Elements(emitter, size);
    const write = writeStep(emitter, Slot.Rdx, size, Slot.Result);
    repeat(emitter, [...elements.load(Slot.Rsi, Slot.Result), write, elements.pass(Slot.Rsi)], false, 1);
    emitter.exit ??= emitter.next;
  });
}

export const PORTS: Translations = {
  in: inRealMode((emitter) => {
    const { words, size } = emitter;
    emitter.emitLast(
      readStep(emitter, emitter.read(1), size, (value) => put(words, Slot.Rax, value, keptBy(size))),
    );
  }),
  out: inRealMode((emitter) => {
    emitter.emitLast(writeStep(emitter, emitter.read(0), emitter.operands[1].size, Slot.Rax));
  }),
  ...family("ins*", SIZES, readString),
  ...family("outs*", SIZES, writeString),
};
