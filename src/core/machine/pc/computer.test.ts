import { describe, expect, it } from "vitest";
import { type Setup, START_TIME, TestRun } from "../../../testing/running.ts";

/** The body starts on line 2, and `; ` separates its lines. */
function dos(body: string, setup: Setup = {}): TestRun {
  return new TestRun(`org 0x100\n${body.replaceAll("; ", "\n")}`, { output: "bin", ...setup });
}

function boot(body: string, laterSectors = ""): TestRun {
  const source = `org 0x7c00; ${body}; times 510 - ($ - $$) db 0; dw 0xaa55; ${laterSectors}`;
  return new TestRun(source.replaceAll("; ", "\n"), { output: "bin" });
}

function rows({ session }: TestRun): string[] {
  const screen = session.screen();
  return screen?.kind === "text" ? screen.rows.map((row) => row.trimEnd()) : [];
}

function pixel({ session }: TestRun, x: number, y: number): number[] {
  const screen = session.screen();
  return screen?.kind === "pixels" ? [...screen.rgba.subarray(4 * (320 * y + x)).slice(0, 3)] : [];
}

const HALTED = { kind: "exited", status: 0, halted: true };

describe("a boot sector", () => {
  it.each(["jmp $", "cli; hlt", "rest: hlt; jmp rest"])("prints, and ends with %s", (ending) => {
    const run = boot(`mov ax, 0x0e41; int 0x10; mov al, 0xdb; int 0x10; ${ending}`);
    expect(run.go()).toEqual(HALTED);
    expect([rows(run)[0], Buffer.from(run.stdout, "latin1").toString()]).toEqual(["A█", "A█"]);
  });

  it("scrolls, and shows what is written to text memory", () => {
    const run = boot(
      "push 0xb800; pop es; mov word [es:160], 0x1e58; mov ax, 0x0e0a; mov cx, 25; more: int 0x10; loop more; jmp $",
    );
    run.go();
    expect(run.session.screen()).toMatchObject({ cursor: { row: 24, column: 0 }, attributes: { 0: 0x1e } });
    expect(rows(run).slice(0, 2)).toEqual(["X", ""]);
  });

  it("loads its second sector, whose lines the debugger knows", () => {
    const run = boot(
      "mov ax, 0x0201; mov cx, 2; mov bx, second; int 0x13; jmp second",
      "second: mov si, 7; jmp $",
    );
    run.session.setBreakpoints([{ file: "main.asm", line: 10 }]);
    expect(run.go()).toEqual({ kind: "paused", reason: "breakpoint" });
    expect([run.register("si"), run.register("ax")]).toEqual([7, 1]);
  });

  it("draws in mode 13h with its own palette, and steps back", () => {
    const run = boot(
      "mov ax, 0x13; int 0x10; push 0xa000; pop es; mov word [es:321], 0x2829; mov dx, 0x3c8; mov al, 0x29; out dx, al; inc dx; mov al, 63; times 3 out dx, al; jmp $",
    );
    run.go();
    expect([pixel(run, 1, 1), pixel(run, 2, 1), pixel(run, 0, 0)]).toEqual([
      [255, 255, 255],
      [255, 0, 0],
      [0, 0, 0],
    ]);
    run.session.stepBack(3);
    expect(pixel(run, 1, 1)).toEqual([255, 65, 0]);
  });

  it("sees 70 retraces and 18.2 ticks to the second", () => {
    const frames = boot(
      "mov dx, 0x3da; mov cx, 8; on: in al, dx; test al, 8; jnz on; off: in al, dx; test al, 8; jz off; loop on; jmp $",
    );
    const ticks = boot("mov cx, 18; mov bx, [0x46c]; more: hlt; loop more; sub bx, [0x46c]; jmp $");
    expect([frames.go(), ticks.go()]).toEqual([HALTED, HALTED]);
    expect(Math.round((frames.time - START_TIME) / (1000 / 70))).toBe(8);
    expect(Math.round(ticks.time - START_TIME)).toBe(989);
    expect(ticks.register("bx")).toBe(-18);
  });

  it("has its own handlers called for the timer and the keyboard", () => {
    const run = boot(`mov dword [4 * 0x1c], tick; mov dword [4 * 9], key; jmp $
      tick: inc si; iret
      key: in al, 0x60; shl bx, 8; mov bl, al; mov al, 0x20; out 0x20, al; iret`);
    expect(run.go("continue", 1000).kind).toBe("sleeping");
    run.tap("ArrowLeft");
    run.go("continue", 1);
    expect([run.register("si"), run.register("bx")]).toEqual([18, 0x4bcb]);
  });

  it("reads keys through the BIOS", () => {
    const run = boot(
      "mov ah, 1; int 0x16; setz cl; mov ah, 0; int 0x16; mov bx, ax; mov ah, 2; int 0x16; jmp $",
    );
    expect(run.go().kind).toBe("waiting");
    run.session.key({ code: "ShiftLeft", key: "Shift", down: true });
    run.tap("KeyA", "A");
    run.go();
    expect(["cl", "bx", "al"].map((name) => run.register(name))).toEqual([1, 0x1e41, 2]);
  });

  it.each([
    ["mov eax, cr0; or al, 1; mov cr0, eax", /^4: the program enters protected mode/],
    ["mov ax, 0x12; int 0x10", /^3: the emulator does not have video mode 0x12/],
    ["mov ah, 9; int 0x21", /^3: int 0x21 calls DOS, and a boot sector runs without it/],
    ["nop; nop", /^3: the program ran past this instruction.*\n3: .*jmp \$/],
    ["div cl", /^2: division by zero/],
    ["mov ax, 0x0201; int 0x13; jmp $", /^3: .*sectors count from 1/],
    ["mov ax, 0x4f02; int 0x10; jmp $", /^3: the emulator does not have int 0x10 with ah=0x4f/],
  ])("explains %s", (body, expected) => {
    const run = boot(body);
    run.go();
    expect(run.reports).toMatch(expected);
  });
});

describe("a .COM program", () => {
  it("prints its arguments, reads a line and gives a status", () => {
    const run = dos(
      `mov ah, 0x40; mov bx, 1; mov cl, [0x80]; mov dx, 0x81; int 0x21; mov ah, 9; mov dx, text; int 0x21
      mov ah, 10; mov dx, line; int 0x21; mov ah, 0x4c; mov al, [line + 1]; int 0x21; text: db "?$"; line: db 4`,
      { args: ["a", "b"] },
    );
    expect(run.finish("xq\byzw\n")).toEqual({ status: 3, stdout: " a b?xq\b \byz\r", stderr: "" });
    expect(rows(run)[0]).toBe(" a b?xyz");
  });

  it("copies a file, whatever the case of its name, and returns to DOS", () => {
    const run = dos(
      `mov ax, 0x3d00; mov dx, from; int 0x21; mov bx, ax; mov ah, 0x3f; mov dx, buffer; int 0x21; mov cx, ax
      mov ah, 0x3c; mov dx, to_; int 0x21; mov bx, ax; mov ah, 0x40; mov dx, buffer; int 0x21; ret
      from: db "C:\\IN.TXT", 0; to_: db "OUT.TXT", 0; buffer:`,
      { files: new Map([["in.txt", Uint8Array.of(1, 2)]]) },
    );
    expect(run.go()).toEqual({ kind: "exited", status: 0 });
    expect(run.session.writtenFiles()).toEqual(new Map([["OUT.TXT", Uint8Array.of(1, 2)]]));
  });

  it("steps over an interrupt, and finds its labels in memory", () => {
    const run = dos("mov ah, 2; int 0x21; ret; value: db 9");
    run.go("into");
    run.go("into");
    expect(run.line).toBe(4);
    for (const where of ["value", "ds:value", "0x1000:0x105", "si + 5", "0x10105"])
      expect(run.session.memory(where, 1)).toMatchObject({ bytes: [9] });
  });

  it.each([
    ["org 0x100; nop", /^2: the program ran past .*\n2: .*mov ax, 0x4c00/],
    ["org 0x100; push ax; push 0x5000; ret", /^4: the program returned to/],
    ["ret", /without 'org 0x100'/],
    [
      "org 0x100; mov ah, 9; mov dx, text; int 0x21; ret; text: db 'a'",
      /^4: the string at ds:dx has no '\$'/,
    ],
  ])("explains %s", (source, expected) => {
    const run = new TestRun(source.replaceAll("; ", "\n"), { output: "bin" });
    run.go();
    expect(run.reports).toMatch(expected);
  });
});
