// Hints for a Linux program that assembles but cannot work. They must never fire on a correct one, so
// each looks only at straight code whose bytes leave no doubt.

import type { Module, Section } from "../object/module.ts";
import { ByteKind } from "../reference/byte-kind.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Origin } from "../source/origin.ts";
import { macroChainOf, placeOf } from "../source/places.ts";

const enum Effect {
  Other,
  /** Changes eax, and so which system call comes next. */
  SetsCall,
  SystemCall,
  LegacyCall,
  FirmwareCall,
  Return,
  /** It may leave, or prepare a `ret` that does: a jump, call, push, halt or data. */
  Uncertain,
}

interface Step {
  readonly effect: Effect;
  readonly number: number;
  readonly origin: Origin;
}

const ACCUMULATOR = 0;
const STACK_POINTER = 4;
const UNKNOWN_CALL = -1;
const FIRMWARE_INTERRUPTS = [0x10, 0x13, 0x16, 0x20, 0x21];
/** Calls that come back: read, write, open and close. */
const RETURNING = { [Effect.SystemCall]: [0, 1, 2, 3], [Effect.LegacyCall]: [3, 4, 5, 6] };
/** Longer start-up code is not what these mistakes look like, and a keystroke must stay cheap. */
const LONGEST_FOLLOWED = 500;

function classify(bytes: Uint8Array, kinds: Uint8Array): Pick<Step, "effect" | "number"> {
  const at = kinds.indexOf(ByteKind.Opcode);
  const [opcode, next] = bytes.subarray(at);
  const hasOnlyRex = at === 0 || (at === 1 && (bytes[0] & 0xf0) === 0x40);
  const effect = hasOnlyRex ? effectOf(opcode, next) : Effect.Uncertain;
  if (effect !== Effect.Other) return { effect, number: next };
  const modRm = kinds[at + 1] === ByteKind.ModRm ? next : undefined;
  if (mayUse(STACK_POINTER, opcode, modRm)) return { effect: Effect.Uncertain, number: 0 };
  // A REX prefix with its lowest bit set names r8 and up.
  const namesHighRegister = at === 1 && (bytes[0] & 1) === 1 && modRm === undefined && opcode >= 0xb0;
  if (namesHighRegister || !mayUse(ACCUMULATOR, opcode, modRm)) return { effect, number: 0 };
  const isSmallConstant = opcode === 0xb8 && bytes.subarray(at + 2).every((byte) => byte === 0);
  return { effect: Effect.SetsCall, number: isSmallConstant ? next : UNKNOWN_CALL };
}

function effectOf(opcode: number, next: number): Effect {
  if (opcode === 0x0f && next === 0x05) return Effect.SystemCall;
  if (opcode === 0xcd && next === 0x80) return Effect.LegacyCall;
  if (opcode === 0xcd && FIRMWARE_INTERRUPTS.includes(next)) return Effect.FirmwareCall;
  if (opcode === 0xc3) return Effect.Return;
  const isMove =
    (opcode >= 0x88 && opcode <= 0x8d) || (opcode >= 0xb0 && opcode <= 0xbf) || opcode >> 1 === 0x63;
  const isArithmetic = (opcode < 0x40 && (opcode & 7) < 6) || (opcode >= 0x80 && opcode <= 0x85);
  return isMove || isArithmetic ? Effect.Other : Effect.Uncertain;
}

/** Whether a move or an arithmetic instruction may name a register. It errs towards yes. */
function mayUse(register: number, opcode: number, modRm: number | undefined): boolean {
  if (modRm === undefined && opcode < 0xb0) return register === ACCUMULATOR;
  // Among the byte registers, the fifth is ah.
  if (modRm === undefined) return (opcode < 0xb8 ? opcode & 3 : opcode & 7) === register;
  const extendsOpcode = (opcode >= 0x80 && opcode <= 0x83) || opcode >= 0xc6;
  return (!extendsOpcode && ((modRm >> 3) & 7) === register) || (modRm & 7) === register;
}

/** The statements from an offset on. The last is `Uncertain` unless they reach the section's end. */
function stepsFrom({ spans }: Module, section: Section, start: number): Step[] {
  const steps: Step[] = [];
  for (let entry = 0; entry < spans.count && steps.at(-1)?.effect !== Effect.Uncertain; entry++) {
    const offset = spans.offset(entry);
    if (spans.section(entry) !== section || offset < start) continue;
    const end = offset + spans.size(entry);
    const step = classify(section.bytes.subarray(offset, end), section.kinds.subarray(offset, end));
    const effect = steps.length < LONGEST_FOLLOWED ? step.effect : Effect.Uncertain;
    steps.push({ effect, number: step.number, origin: spans.origin(entry) });
  }
  return steps;
}

function hint({ origin }: Step, message: string): Diagnostic[] {
  return [
    {
      severity: "hint",
      ...placeOf(origin.outermost, undefined),
      message,
      notes: macroChainOf(origin, undefined),
    },
  ];
}

export function linuxHints(module: Module, bits: 32 | 64): Diagnostic[] {
  const start = module.symbols.find(({ name }) => name === "_start");
  if (start?.anchor?.kind !== "section") return [];
  const section = start.anchor as Section;
  const steps = section.holdsBytes ? stepsFrom(module, section, Number(start.value)) : [];
  const exit =
    bits === 64 ? "'mov eax, 60', 'xor edi, edi', 'syscall'" : "'mov eax, 1', 'xor ebx, ebx', 'int 0x80'";
  let call = UNKNOWN_CALL;
  for (const step of steps) {
    const { effect, number } = step;
    if (effect === Effect.Uncertain) return [];
    if (effect === Effect.Return)
      return hint(step, `nothing called _start, so 'ret' crashes; end the program with ${exit}`);
    if (effect === Effect.FirmwareCall) {
      return hint(
        step,
        `int 0x${number.toString(16)} calls DOS or the BIOS, and crashes on Linux; use a system call, or the flat binary output`,
      );
    }
    if (effect === Effect.SetsCall) call = number;
    if (effect !== Effect.SystemCall && effect !== Effect.LegacyCall) continue;
    if (!RETURNING[effect].includes(call)) return [];
    call = UNKNOWN_CALL;
  }
  const last = steps.at(-1);
  return last
    ? hint(last, `the program runs on past this last instruction and crashes; end it with ${exit}`)
    : [];
}
