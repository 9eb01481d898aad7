import { describe, expect, it } from "vitest";
import { Dice } from "../../../testing/dice.ts";
import { MEMORY_END, ORIGIN, processorWith, STACK_TOP } from "../../../testing/processor/machine.ts";
import { Protection } from "../memory/regions.ts";
import { Flag } from "./flags.ts";
import type { Processor } from "./processor.ts";
import { General, Segment } from "./registers.ts";

const COUNTER = ["again: inc eax", "add [0x100], eax", "jmp again"];

function stateOf({ registers, memory }: Processor) {
  const flags = registers.flags;
  registers.flags = flags;
  return [[...registers.save()], [...memory.peek(0x100, 64)]];
}

describe("running", () => {
  it("spends the budget exactly, even in the middle of a block", () => {
    const processor = processorWith(64, ...COUNTER);
    expect(processor.run(3001)).toEqual({ kind: "budget" });
    expect([processor.instructionCount, processor.registers.rip]).toEqual([3001, ORIGIN + 2]);
    expect(processor.registers.low(General.Rax)).toBe(1001);
  });

  it("stops at a breakpoint set in code that has run, until it is removed", () => {
    const processor = processorWith(64, ...COUNTER);
    processor.run(30);
    processor.setBreakpoints([ORIGIN + 2]);
    expect([processor.run(100).kind, processor.instructionCount]).toEqual(["breakpoint", 31]);
    processor.step();
    expect([processor.run(100).kind, processor.instructionCount]).toEqual(["breakpoint", 34]);
    processor.setBreakpoints([]);
    expect(processor.run(100).kind).toBe("budget");
  });

  it("stops at a breakpoint set in a loop that jumps straight from block to block", () => {
    const processor = processorWith(64, "again: inc eax", "jmp next", "next: dec ecx", "jnz again");
    expect(processor.run(400).kind).toBe("budget");
    processor.setBreakpoints([ORIGIN + 4]);
    expect(processor.run(400).kind).toBe("breakpoint");
    expect([processor.registers.rip, processor.registers.low(General.Rax)]).toEqual([ORIGIN + 4, 101]);
  });

  it("runs the new code of a block that a jump has led to before", () => {
    const processor = processorWith(64, "again: jmp next", "next: add eax, 1", "jmp again");
    processor.run(300);
    processor.memory.poke(ORIGIN + 4, Uint8Array.of(2));
    processor.run(300);
    expect(processor.registers.low(General.Rax)).toBe(300);
  });

  it("pushes and pops across a multiple of 4 GB", () => {
    const processor = processorWith(
      64,
      "again: push rax",
      "push rax",
      "mov rbx, rsp",
      "pop rcx",
      "pop rcx",
      "jmp again",
    );
    processor.memory.map(2 ** 32 - 4096, 8192, Protection.All, "stack");
    processor.registers.set(General.Rsp, 2 ** 32 + 8);
    processor.registers.set(General.Rax, 0x1122334455667788n);
    processor.run(60);
    expect([General.Rbx, General.Rsp, General.Rcx].map((each) => processor.registers.get(each))).toEqual([
      0xffff_fff8n,
      0x1_0000_0008n,
      0x1122334455667788n,
    ]);
  });

  it("gives a system call its return address and flags", () => {
    const processor = processorWith(64, "stc", "syscall");
    expect(processor.run(9)).toEqual({ kind: "syscall", address: ORIGIN + 1 });
    expect([General.Rcx, General.R11].map((each) => processor.registers.low(each))).toEqual([
      ORIGIN + 3,
      0x203,
    ]);
  });

  it("reports calls, host calls and returns", () => {
    const processor = processorWith(64, "call 0x200000", "int 0x80");
    const heard: number[][] = [];
    processor.observeCalls({ called: (...all) => heard.push(all), returned: (...all) => heard.push(all) });
    processor.addHostCalls(0x200000, 0x200001);
    expect(processor.run(9)).toEqual({ kind: "hostCall", address: 0x200000 });
    processor.returnFromCall();
    expect(processor.run(9)).toEqual({ kind: "interrupt", address: ORIGIN + 5, vector: 0x80 });
    expect(heard).toEqual([[ORIGIN, 0x200000, ORIGIN + 5, STACK_TOP - 8], [STACK_TOP]]);
  });

  it("runs code that changes the next instruction, every time", () => {
    const processor = processorWith(
      64,
      "mov ecx, 5",
      "again: mov [patch + 2], cl",
      "patch: add eax, 0",
      "loop again",
      "int3",
    );
    expect(processor.run(99).kind).toBe("interrupt");
    expect([processor.registers.low(General.Rax), processor.instructionCount]).toEqual([15, 17]);
  });

  it("sees the host change code, and take away its permission", () => {
    const processor = processorWith(64, ...COUNTER);
    processor.run(30);
    processor.memory.poke(ORIGIN + 1, Uint8Array.of(0xc8));
    processor.run(9);
    expect(processor.registers.low(General.Rax)).toBe(7);
    processor.memory.protect(ORIGIN, 1, Protection.Read);
    expect(processor.run(9)).toMatchObject({ fault: { kind: "protected", access: "execute" } });
  });

  it("comes back from a very long string instruction, and finishes it later", () => {
    const processor = processorWith(64, "mov edi, 0xf0000", "mov ecx, 0x20000", "rep stosb", "int3");
    expect(processor.run(1e9).kind).toBe("budget");
    while (processor.run(1e9).kind === "budget");
    expect(processor.registers.low(General.Rdi)).toBe(MEMORY_END);
  });

  it("faults at the very last address, after a return to it", () => {
    const fault = { kind: "unmapped", address: 2n ** 64n - 1n, access: "execute" };
    expect(processorWith(64, "push -1", "ret").run(9)).toMatchObject({ fault });
  });

  it("jumps, loops and calls above 4 GB", () => {
    const lines = [
      "mov ecx, 2",
      "again: loop again",
      "jrcxz one",
      "one: jnz two",
      "two: jmp three",
      "three: call four",
      "four: int3",
    ];
    const processor = processorWith(64, ...lines);
    const start = 0x5555_5555_5000;
    processor.memory.map(start, 1, Protection.All, "high");
    processor.memory.poke(start, processor.memory.peek(ORIGIN, 32));
    processor.registers.rip = start;
    expect(processor.run(99)).toEqual({ kind: "interrupt", address: start + 18, vector: 3 });
  });

  it("traps after each instruction once the trap flag is set", () => {
    const processor = processorWith(64, `push ${Flag.Trap}`, "popf", "nop", "nop");
    processor.run(9);
    expect(processor.run(9)).toEqual({ kind: "interrupt", address: ORIGIN + 6, vector: 1 });
  });

  it("reads through the base of fs", () => {
    const processor = processorWith(
      64,
      `mov eax, ${ORIGIN}`,
      "wrfsbase rax",
      "movzx ebx, byte [fs:0]",
      "rdfsbase rcx",
    );
    processor.run(4);
    expect([General.Rbx, General.Rcx].map((each) => processor.registers.low(each))).toEqual([0xb8, ORIGIN]);
    expect(processor.registers.segmentBase(Segment.Fs)).toBe(ORIGIN);
  });

  it("has AVX2 and not AVX-512, by cpuid and xgetbv", () => {
    const processor = processorWith(64, "mov eax, 7", "cpuid", "xgetbv");
    processor.run(3);
    expect(processor.registers.low(General.Rbx) & ((1 << 16) | (1 << 5))).toBe(1 << 5);
    expect(processor.registers.low(General.Rax)).toBe(7);
  });
});

describe("stopping before an instruction", () => {
  const fault = (fault: object) => ({ kind: "fault", fault });

  it.each([
    ["add [0x200000], eax", fault({ kind: "unmapped", address: 0x200000n, size: 4, access: "write" })],
    ["push qword [0x10fffc]", fault({ kind: "unmapped", address: 0x110000n, size: 8, access: "read" })],
    ["movaps xmm0, [8]", fault({ kind: "misaligned", address: 8n, size: 16, access: "read" })],
    ["call rbx", fault({ kind: "nonCanonical", address: 1n << 60n, size: 1, access: "execute" })],
    ["div ecx", fault({ kind: "divideByZero" })],
    ["ud2", fault({ kind: "invalidOpcode" })],
    ["cli", fault({ kind: "privileged", mnemonic: "cli" })],
    ["vaddps zmm0, zmm1, zmm2", { kind: "unsupported", mnemonic: "vaddps" }],
    ["sha1msg1 xmm0, xmm1", { kind: "unsupported", mnemonic: "sha1msg1", extension: "SHA" }],
  ])("%s", (line, stop) => {
    const processor = processorWith(64, "bts rbx, 60", "cmp eax, 1", line, "xor eax, eax");
    const stepped = processorWith(64, "bts rbx, 60", "cmp eax, 1", "nop");
    stepped.run(2);
    expect(processor.run(9)).toMatchObject(stop);
    expect([processor.instructionCount, stateOf(processor)]).toEqual([2, stateOf(stepped)]);
  });

  it("leaves MXCSR alone when an inexact conversion cannot be stored", () => {
    const processor = processorWith(
      64,
      "mov eax, 0x3f800001",
      "movd xmm0, eax",
      "vcvtps2ph [0x200000], xmm0, 0",
    );
    expect(processor.run(9)).toMatchObject(fault({ kind: "unmapped", access: "write" }));
    expect(processor.registers.mxcsr).toBe(0x1f80);
  });

  it("faults at an x87 instruction whose exception is unmasked", () => {
    const processor = processorWith(64, "push 0x37b", "fldcw [rsp]", "fld1", "fdiv dword [0]");
    expect(processor.run(9)).toEqual(fault({ kind: "floatingPoint", unit: "x87", exceptions: 4 }));
    expect(processor.instructionCount).toBe(3);
  });
});

describe("saved state", () => {
  it.each([
    ["fnsave [0x1000]", "frstor [0x1000]", "nop"],
    ["fnstenv [0x1000]\nfninit", "fldenv [0x1000]", "nop"],
    ["fxsave [0x1000]\nfninit", "fxrstor [0x1000]", "pxor xmm9, xmm9"],
    ["xsave [0x1000]\nfninit", "xrstor [0x1000]", "vzeroall"],
  ])("%j and back", (save, restore, clobber) => {
    const start = ["mov eax, 7", "fldpi", "fldz", "vpcmpeqb ymm9, ymm9, ymm9", "int3"];
    const processor = processorWith(64, ...start, save, clobber, restore, "int3");
    processor.run(9);
    const before = stateOf(processor);
    const { rip } = processor.registers;
    expect(processor.run(9).kind).toBe("interrupt");
    processor.registers.rip = rip;
    expect(stateOf(processor)).toEqual(before);
  });
});

describe("going back", () => {
  it("reaches the same state again, across the host's work", () => {
    const processor = processorWith(
      64,
      "again: rdrand edx",
      "add [0x104], edx",
      "rdtsc",
      "add [0x108], eax",
      "syscall",
      ...COUNTER.map((line) => line.replace("again:", "")),
    );
    const start = processor.checkpoint();
    processor.run(99);
    const effect = processor.record(() => processor.memory.write(0x100, Uint8Array.of(42)));
    processor.run(6);
    const reached = stateOf(processor);
    processor.restore(start);
    expect([processor.instructionCount, processor.memory.peek(0x100, 1)[0]]).toEqual([0, 0]);
    for (let count = 0; count < 5; count++) processor.step();
    processor.replay(effect);
    for (let count = 0; count < 6; count++) processor.step();
    expect(stateOf(processor)).toEqual(reached);
  });
});

describe("blocks", () => {
  it("end in the same state as single steps, though they skip flags that nothing reads", () => {
    const dice = new Dice(1);
    const line = () => {
      const names = dice.pick(["al cl dh", "ax cx dx", "eax ecx edx", "rax rcx rdx"]);
      const [target, source] = [dice.word(names), dice.word(names)];
      return dice.pick([
        `${dice.word("add sub and or xor cmp test adc sbb mov")} ${target}, ${dice.pick([source, dice.below(120), "[0x100]"])}`,
        `${dice.word("add sub xor")} [0x100], ${source}`,
        `${dice.word("inc dec neg not")} ${target}`,
        `${dice.word("shl shr sar rol")} ${target}, ${dice.below(40)}`,
        `set${dice.word("c z l o p")} byte [0x108 + ${dice.below(50)}]`,
        "lea rax, [rcx + 8 * rdx - 99]",
      ]);
    };
    for (let round = 0; round < 6; round++) {
      const lines = dice.list(200, () => (dice.chance(0.1) ? `${line()}\njc $ + 2` : line()));
      const [whole, stepped] = [processorWith(64, ...lines, "int3"), processorWith(64, ...lines, "int3")];
      expect(whole.run(999).kind).toBe("interrupt");
      while (stepped.step().kind === "budget");
      expect(stateOf(whole)).toEqual(stateOf(stepped));
    }
  });
});

describe.each([16, 32, 64] as const)("random bytes in %i-bit mode", (bits) => {
  it("never make the processor throw", () => {
    const dice = new Dice(bits);
    const processor = processorWith(bits, "nop");
    const leads = [
      [],
      [],
      [0x0f],
      [0x66, 0x0f],
      [0xf3, 0x0f],
      [0x66, 0x0f, 0x38],
      [0x66, 0x0f, 0x3a],
      [0xc5],
      [0xc4, 0xe2],
      [0xc4, 0xe3],
      [0x48],
    ];
    const kinds = new Set<string>();
    for (let round = 0; round < 2000 * Number(process.env.ASMPAD_ROUNDS ?? 1); round++) {
      processor.memory.poke(
        ORIGIN,
        Uint8Array.from([...dice.pick(leads), ...dice.list(15, () => dice.below(256))]),
      );
      for (let register = 0; register < 8; register++)
        processor.registers.set(register, dice.below(dice.chance(0.9) ? 999 : 2 ** 32));
      if (bits === 16) processor.registers.setSelector(Segment.Cs, 0);
      processor.registers.rip = ORIGIN;
      kinds.add(processor.run(2).kind);
    }
    expect([...kinds]).toEqual(expect.arrayContaining(["budget", "fault", "unsupported"]));
  });
});
