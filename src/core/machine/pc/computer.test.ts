import { describe, expect, it } from "vitest";
import { boot, dos, pixel, rows } from "../../../testing/real-mode.ts";
import { START_TIME, TestRun } from "../../../testing/running.ts";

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

  it("reads the CMOS clock", () => {
    const read = (register: number) => `mov al, ${register}; out 0x70, al; in al, 0x71`;
    const run = boot(`${read(4)}; mov bh, al; ${read(9)}; mov bl, al; jmp $`);
    run.go();
    expect(run.register("bx")).toBe(0x1224);
  });

  it("keeps to a speed limit", () => {
    const run = boot("mov ecx, 150_000; more: dec ecx; jnz more; jmp $");
    run.session.limitSpeed(300_000);
    expect(run.go()).toEqual(HALTED);
    expect((run.time - START_TIME) / 1000).toBeCloseTo(1, 1);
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
    ["mov ax, 0x54; int 0x10", /^3: the emulator does not have video mode 0x54/],
    ["mov ax, 0x1100; int 0x10; jmp $", /^3: the emulator does not have int 0x10 with ax=0x1100/],
    [
      "mov dx, 0x3c4; out dx, al; jmp $",
      /^3: .*0x3c4, so all that is written to the VGA's planes shows in white/,
    ],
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

  it("renames a file, and lists the files that match a pattern", () => {
    const files = new Map(
      ["a.txt", "b.dat", "c.dat", "too-long-a-name.txt", "d/e.txt"].map((name) => [
        name,
        Uint8Array.of(1, 2, 3),
      ]),
    );
    const run = dos(
      `mov ah, 0x56; mov dx, from; mov di, to_; int 0x21; mov ah, 0x4e; mov dx, pattern; xor cx, cx; jmp ask
show: mov si, 0x80 + 0x1e; letter: lodsb; test al, al; jz done; int 0x29; jmp letter
done: mov al, [0x80 + 0x1a]; add al, '0'; int 0x29; mov ah, 0x4f; ask: int 0x21; jnc show; mov ah, 0x4c; int 0x21
from: db "B.DAT", 0; to_: db "b.txt", 0; pattern: db "C:\\*.T?T", 0`,
      { files },
    );
    expect(run.finish()).toEqual({ status: 18, stdout: "A.TXT3B.TXT3", stderr: "" });
  });

  it("stays resident for as long as it has a handler", () => {
    const resident = "mov ax, 0x3107; int 0x21; tick: inc si; iret";
    const run = dos(`xor si, si; mov ax, 0x251c; mov dx, tick; int 0x21; ${resident}`);
    expect([run.go("continue", 1000).kind, run.register("si")]).toEqual(["sleeping", 18]);
    expect(dos(resident).go()).toEqual({ kind: "exited", status: 7 });
  });

  it.each([
    ["mov ax, 3; int 0x10", [160, 144]],
    ["mov ax, 0x12; int 0x10", [163, 360]],
    ["mov ax, 0x13; int 0x10; mov ax, 7; xor cx, cx; mov dx, 319; int 0x33", [81, 150]],
    ["mov ax, 0x13; int 0x10; mov ax, 8; mov cx, 10; mov dx, 99; int 0x33", [163, 99]],
  ])("finds a click that is over after %s", (setUp, place) => {
    const run = dos(
      `xor ax, ax; int 0x33; ${setUp}; poll: mov ax, 5; mov bx, 1; int 0x33; test bx, bx; jz poll; ret`,
    );
    expect(run.go("continue", 5).kind).toBe("sleeping");
    run.session.point({ x: 0.255, y: 0.75, buttons: 2 });
    run.session.point({ x: 0, y: 0, buttons: 0 });
    run.go();
    expect(["cx", "dx", "bx", "ax"].map((name) => run.register(name))).toEqual([...place, 1, 0]);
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
