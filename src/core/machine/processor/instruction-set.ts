import type { Translation } from "./emitter.ts";
import type { Instruction } from "./instruction.ts";
import { ARITHMETIC } from "./integer/arithmetic.ts";
import { BIT_FIELDS } from "./integer/bit-fields.ts";
import { BITS } from "./integer/bits.ts";
import { BRANCHES } from "./integer/branches.ts";
import { DECIMAL } from "./integer/decimal.ts";
import { DIVISION } from "./integer/division.ts";
import { EXCHANGES } from "./integer/exchanges.ts";
import { FLAG_CONTROL } from "./integer/flag-control.ts";
import { IDENTIFICATION } from "./integer/identification.ts";
import { MOVES } from "./integer/moves.ts";
import { MULTIPLICATION } from "./integer/multiplication.ts";
import { PORTS } from "./integer/ports.ts";
import { SEGMENTS } from "./integer/segments.ts";
import { SHIFTS } from "./integer/shifts.ts";
import { STACK_OPERATIONS } from "./integer/stack-operations.ts";
import { STRINGS } from "./integer/strings.ts";
import { SYSTEM } from "./integer/system.ts";
import { ARITHMETIC as X87_ARITHMETIC } from "./x87/arithmetic.ts";
import { COMPARISONS } from "./x87/comparisons.ts";
import { CONTROL } from "./x87/control.ts";
import { TRANSCENDENTALS } from "./x87/transcendentals.ts";
import { TRANSFERS } from "./x87/transfers.ts";

const SCALAR: ReadonlyMap<string, Translation> = new Map(
  [
    ...[ARITHMETIC, BIT_FIELDS, BITS, BRANCHES, DECIMAL, DIVISION, EXCHANGES, FLAG_CONTROL, IDENTIFICATION],
    ...[MOVES, MULTIPLICATION, PORTS, SEGMENTS, SHIFTS, STACK_OPERATIONS, STRINGS, SYSTEM],
    ...[X87_ARITHMETIC, COMPARISONS, CONTROL, TRANSCENDENTALS, TRANSFERS],
  ].flatMap((translations) => Object.entries(translations)),
);

export function findTranslation({ mnemonic, extension }: Instruction): Translation | undefined {
  return extension === "SSE2" && mnemonic.endsWith("sd") ? undefined : SCALAR.get(mnemonic);
}
