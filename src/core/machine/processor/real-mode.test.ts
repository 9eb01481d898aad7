import { describe, expect, it } from "vitest";
import { ORIGIN, processorWith, STACK_TOP } from "../../../testing/processor/machine.ts";
import { Flag } from "./flags.ts";
import { General, Segment } from "./registers.ts";

function halted(...lines: string[]) {
  const processor = processorWith(16, ...lines);
  expect(processor.run(999).kind).toBe("halt");
  return processor;
}

describe("real mode", () => {
  it("adds the segment, takes ss with bp, and wraps the offset", () => {
    const { memory } = halted(
      ...["push 0x2000", "pop ds", "push 0x3000", "pop es", "mov ax, 0x4000", "mov ss, ax"],
      ...[
        "mov bx, 0xffff",
        "mov byte [bx + 2], 1",
        "mov byte [es:bx + si], 2",
        "mov byte [bp + di + 4], 3",
        "hlt",
      ],
    );
    expect([0x20001, 0x3ffff, 0x40004].map((address) => memory.peek(address, 1)[0])).toEqual([1, 2, 3]);
  });

  it("wraps the stack pointer", () => {
    const { memory, registers } = halted("xor sp, sp", "push 7", "hlt");
    expect([registers.low(General.Rsp), memory.peek(0xfffe, 1)[0]]).toEqual([0xfffe, 7]);
  });

  it("calls and jumps far, and tells the same code apart by its segment", () => {
    const { registers } = halted(
      ...["call 0x700:where - 0x7000", "mov bx, ax", "call far [pointer]", "jmp 0x6ff:done - 0x6ff0"],
      ...[
        "where: call here",
        "here: pop ax",
        "retf",
        "pointer: dw where, 0",
        "done: les di, [pointer]",
        "hlt",
      ],
    );
    expect(registers.low(General.Rax) - registers.low(General.Rbx)).toBe(ORIGIN);
    expect([registers.selector(Segment.Cs), registers.low(General.Rsp)]).toEqual([0x6ff, STACK_TOP]);
    expect(registers.low(General.Rdi)).toBe(registers.low(General.Rax) - 3);
  });

  it("goes through the vector table, and back with the flags", () => {
    const { registers } = halted(
      "mov word [4 * 0x21], handler",
      "stc",
      "int 0x21",
      "hlt",
      "handler: pushf",
      "pop ax",
      "clc",
      "iret",
    );
    expect([registers.low(General.Rax), registers.flags]).toEqual([0x3, 0x3 | Flag.Interrupt]);
  });

  it("stops for each access to a port", () => {
    const processor = processorWith(
      16,
      "in al, 0x60",
      "mov dx, 0x3c9",
      "out dx, al",
      `mov si, ${ORIGIN}`,
      "mov cx, 2",
      "rep outsb",
      "insw",
      "hlt",
    );
    const stops = [];
    for (let stop = processor.run(99); stop.kind !== "halt"; stop = processor.run(99)) {
      if (stop.kind === "portRead") stop.complete(0x1234);
      stops.push(stop.kind === "portWrite" ? [stop.port, stop.value] : stop.kind);
    }
    expect(stops).toEqual(["portRead", [0x3c9, 0x34], [0x3c9, 0xe4], [0x3c9, 0x60], "portRead"]);
    expect([...processor.memory.peek(0, 2)]).toEqual([0x34, 0x12]);
  });

  it("stops on entering protected mode", () => {
    const processor = processorWith(16, "lgdt [0]", "mov eax, cr0", "or al, 1", "mov cr0, eax");
    expect([processor.run(9).kind, processor.instructionCount]).toEqual(["protectedMode", 3]);
  });
});
