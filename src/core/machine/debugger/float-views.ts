// The x87 and vector registers, as the debugger shows them.

import { hex } from "../../formats/numbers.ts";
import { littleEndian } from "../environment/machine.ts";
import { formatFloat } from "../libc/float-format.ts";
import type { ControlView, FloatRegisterView, LaneType, VectorView } from "../model.ts";
import { Exception, exceptionNames } from "../processor/float/environment.ts";
import { EXTENDED } from "../processor/float/formats.ts";
import type { Registers } from "../processor/registers.ts";
import { DENORMALS_ARE_ZERO, FLUSH_TO_ZERO } from "../processor/vector/float-unit.ts";
import { Status } from "../processor/x87/unit.ts";
import type { RegisterPair } from "./register-views.ts";

const ROUNDINGS = ["round to nearest", "round down", "round up", "round toward zero"];
const PRECISIONS = [24, 64, 53, 64];
const STATUS_BITS = {
  C0: Status.C0,
  C1: Status.C1,
  C2: Status.C2,
  C3: Status.C3,
  "stack fault": Status.StackFault,
};
const MXCSR_BITS = { "denormals are zero": DENORMALS_ARE_ZERO, "flush to zero": FLUSH_TO_ZERO };
/** A larger float is shown with an exponent. */
const LARGEST_PLAIN = 1e9;

function setBits(word: number, names: Readonly<Record<string, number>>): string[] {
  return Object.keys(names).filter((name) => word & names[name]);
}

function listExceptions(label: string, bits: number): string[] {
  return bits & Exception.All ? [`${label}: ${exceptionNames(bits)}`] : [];
}

function topOf({ fpuStatus }: Registers): number {
  return (fpuStatus & Status.Top) >> 11;
}

export function controlViews({ now, before }: RegisterPair): ControlView[] {
  const { fpuControl, fpuStatus, mxcsr } = now;
  const view = (name: string, value: number, earlier: number, meanings: string[]): ControlView => ({
    name,
    hex: hex(value, 4),
    changed: value !== earlier,
    meanings,
  });
  return [
    view("fcw", fpuControl, before.fpuControl, [
      ROUNDINGS[(fpuControl >> 10) & 3],
      `${PRECISIONS[(fpuControl >> 8) & 3]}-bit precision`,
      ...listExceptions("unmasked", ~fpuControl),
    ]),
    view("fsw", fpuStatus, before.fpuStatus, [
      `top ${topOf(now)}`,
      ...setBits(fpuStatus, STATUS_BITS),
      ...listExceptions("raised", fpuStatus),
    ]),
    view("mxcsr", mxcsr, before.mxcsr, [
      ROUNDINGS[(mxcsr >> 13) & 3],
      ...setBits(mxcsr, MXCSR_BITS),
      ...listExceptions("unmasked", ~mxcsr >> 7),
      ...listExceptions("raised", mxcsr),
    ]),
  ];
}

/** A value that a push or a pop has only moved does not count as changed. */
export function x87Views({ now, before }: RegisterPair): FloatRegisterView[] {
  return Array.from({ length: 8 }, (_, index) => {
    const [bits, earlier] = [now, before].map((from) => {
      const bytes = from.fpuRegister(index + topOf(now) - topOf(from));
      return bytes && littleEndian(bytes);
    });
    const name = `st${index}`;
    if (bits === undefined) return { name, value: undefined, hex: undefined, changed: earlier !== undefined };
    const value = formatFloat(EXTENDED.decode(bits), { conversion: "g", precision: 19 });
    return { name, value, hex: hex(bits, 20), changed: bits !== earlier };
  });
}

export function vectorViews(pair: RegisterPair, type: LaneType, bank: "mm" | "xmm" | "ymm"): VectorView[] {
  const size = Number(type.slice(1)) / 8;
  const count = bank !== "mm" && pair.now.bits === 64 ? 16 : 8;
  const width = { mm: 8, xmm: 16, ymm: 32 }[bank];
  return Array.from({ length: count }, (_, index) => {
    const [now, before] = [pair.now, pair.before].map((from) =>
      bank === "mm" ? from.mmx(index) : from.vector(index),
    );
    const lanes = Array.from({ length: width / size }, (_, lane) => {
      const [bytes, earlier] = [now, before].map((whole) => whole.slice(lane * size, (lane + 1) * size));
      return { text: laneText(bytes, type), changed: littleEndian(bytes) !== littleEndian(earlier) };
    });
    return { name: `${bank}${index}`, lanes };
  });
}

function laneText(bytes: Uint8Array, type: LaneType): string {
  const value = littleEndian(bytes);
  if (type[0] === "x") return hex(value, 2 * bytes.length);
  if (type[0] !== "f") return String(type[0] === "u" ? value : BigInt.asIntN(8 * bytes.length, value));
  const view = new DataView(bytes.buffer);
  const float = type === "f32" ? shortestSingle(view.getFloat32(0, true)) : view.getFloat64(0, true);
  if (Object.is(float, -0)) return "-0";
  return Math.abs(float) >= LARGEST_PLAIN ? float.toExponential() : String(float);
}

/** The number with the fewest digits that rounds to this single. */
function shortestSingle(single: number): number {
  for (let digits = 1; digits <= 9 && single !== 0; digits++) {
    const candidate = Number(single.toPrecision(digits));
    if (Math.fround(candidate) === single) return candidate;
  }
  return single;
}
