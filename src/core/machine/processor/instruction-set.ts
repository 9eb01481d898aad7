import { Kind } from "../../x86/kinds.ts";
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
import { CONVERSIONS } from "./vector/conversions.ts";
import { CRYPTOGRAPHY } from "./vector/cryptography.ts";
import { FLOAT_ARITHMETIC } from "./vector/float-arithmetic.ts";
import { FLOAT_COMPARISONS } from "./vector/float-comparisons.ts";
import { HORIZONTAL } from "./vector/horizontal.ts";
import { INTEGERS } from "./vector/integers.ts";
import { MASKED_MOVES } from "./vector/masked-moves.ts";
import { MOVES as VECTOR_MOVES } from "./vector/moves.ts";
import { SHIFTS as VECTOR_SHIFTS } from "./vector/shifts.ts";
import { SHUFFLES } from "./vector/shuffles.ts";
import { STATE } from "./vector/state.ts";
import { TEXT } from "./vector/text.ts";
import { asTranslation } from "./vector/vector-emitter.ts";
import { ARITHMETIC as X87_ARITHMETIC } from "./x87/arithmetic.ts";
import { COMPARISONS } from "./x87/comparisons.ts";
import { CONTROL } from "./x87/control.ts";
import { TRANSCENDENTALS } from "./x87/transcendentals.ts";
import { TRANSFERS } from "./x87/transfers.ts";

function merged<Value>(...tables: Readonly<Record<string, Value>>[]): ReadonlyMap<string, Value> {
  return new Map(tables.flatMap((table) => Object.entries(table)));
}

const SCALAR = merged(
  ...[ARITHMETIC, BIT_FIELDS, BITS, BRANCHES, DECIMAL, DIVISION, EXCHANGES, FLAG_CONTROL, IDENTIFICATION],
  ...[MOVES, MULTIPLICATION, PORTS, SEGMENTS, SHIFTS, STACK_OPERATIONS, STRINGS, SYSTEM, STATE],
  ...[X87_ARITHMETIC, COMPARISONS, CONTROL, TRANSCENDENTALS, TRANSFERS],
);

const VECTOR = merged(
  ...[INTEGERS, HORIZONTAL, VECTOR_SHIFTS, VECTOR_MOVES, MASKED_MOVES, SHUFFLES, TEXT, CRYPTOGRAPHY],
  ...[FLOAT_ARITHMETIC, FLOAT_COMPARISONS, CONVERSIONS],
);

/** These widen instructions that are emulated, and keep their names. */
const WIDER_EXTENSIONS = ["VAES", "VPCLMULQDQ"];

/** Vector instructions have a table of their own, since `movsd` and `cmpsd` are string instructions too. */
export function findTranslation({
  mnemonic,
  extension,
  operands,
  isVex,
}: Instruction): Translation | undefined {
  const isVector = operands.some(({ register }) => register && register.kind & (Kind.Vector | Kind.Mmx));
  if (!isVector && !/^v?cvt/.test(mnemonic)) return SCALAR.get(mnemonic);
  const translation = VECTOR.get(isVex ? mnemonic.slice(1) : mnemonic);
  return translation && !WIDER_EXTENSIONS.includes(extension) ? asTranslation(translation) : undefined;
}
