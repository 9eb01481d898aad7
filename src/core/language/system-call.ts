import { callName, findCall } from "../machine/linux/call-table.ts";
import { summariseCall } from "../reference/system-calls.ts";
import type { Decoded, DecodedOperand } from "../x86/decoder/decoded.ts";
import { aligned, type Block } from "./explanations.ts";

const ARGUMENTS = {
  8: ["rdi", "rsi", "rdx", "r10", "r8", "r9"],
  4: ["ebx", "ecx", "edx", "esi", "edi", "ebp"],
};
/** After one of these, nothing can be said of the accumulator. */
const HIDES_ACCUMULATOR =
  /^(call|jmp|i?ret.*|sys.*|int.*|i?mul|i?div|lods.|xlatb?|cpuid|rd.*|xgetbv|cbw|cwde|cdqe|cmpxchg.*|lahf|salc|popa.?|aa.|da[as])$/;

function accumulatorSize(operand: DecodedOperand | undefined): number {
  return operand?.type === "register" && /^([re]?ax|a[lh])$/.test(operand.register.name)
    ? operand.register.size
    : 0;
}

function constantOf(operand: DecodedOperand | undefined): number | undefined {
  return operand?.type === "immediate" ? Number(operand.value) : undefined;
}

/** What the accumulator holds after some straight-line code, which is given last instruction first. */
function accumulatorAfter([last, ...earlier]: readonly Decoded[]): number | undefined {
  if (!last) return undefined;
  const { mnemonic, operands } = last;
  const [target, source] = operands;
  const size = accumulatorSize(target);
  if (HIDES_ACCUMULATOR.test(mnemonic) || (/^x(chg|add)$/.test(mnemonic) && accumulatorSize(source)))
    return undefined;
  if (size === 0 || /^(cmp|test|push)$/.test(mnemonic)) return accumulatorAfter(earlier);
  if (size < 4) {
    const isLowPart = target.type === "register" && target.register.name !== "ah";
    return mnemonic === "mov" && isLowPart && accumulatorAfter(earlier) === 0
      ? constantOf(source)
      : undefined;
  }
  if (mnemonic === "mov") return constantOf(source);
  if (/^(xor|sub)$/.test(mnemonic) && accumulatorSize(source)) return 0;
  return mnemonic === "pop" && earlier[0]?.mnemonic === "push"
    ? constantOf(earlier[0].operands[0])
    : undefined;
}

/** Explains `syscall` or `int 0x80`, given the code that leads to it, backwards. Empty for other instructions. */
export function explainSystemCall([call, ...earlier]: readonly Decoded[]): Block[] {
  const isInterrupt = call?.mnemonic === "int" && constantOf(call.operands[0]) === 0x80;
  if (!isInterrupt && call?.mnemonic !== "syscall") return [];
  const wordSize = isInterrupt ? 4 : 8;
  const registers = ARGUMENTS[wordSize];
  const accumulator = isInterrupt ? "eax" : "rax";
  const number = accumulatorAfter(earlier);
  const name = number === undefined ? undefined : callName(number, wordSize);
  if (name === undefined) {
    const title = number === undefined ? "Linux system call" : `Linux system call ${number}`;
    return [
      { title, text: `Its number is in ${accumulator}, and its arguments are in ${registers.join(", ")}.` },
    ];
  }
  const summary = summariseCall(name);
  // On i386 the old mmap reads its arguments from memory.
  const parameters =
    name === "mmap" && isInterrupt
      ? ["the address of its six arguments"]
      : (summary?.parameters ?? Array.from(findCall(name)?.signature ?? "", (_, at) => `argument ${at + 1}`));
  return [
    { title: `Linux system call ${number}, ${name}`, text: summary?.description ?? "" },
    aligned([
      ...parameters.map((parameter, at) => [registers[at], parameter] as const),
      [
        accumulator,
        name.startsWith("exit") ? "the number" : "the number, then the result or a negative error",
      ],
    ]),
  ];
}
