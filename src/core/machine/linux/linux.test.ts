import { describe, expect, it } from "vitest";
import { runsLinuxPrograms } from "../../../testing/binaries.ts";
import { runNatively } from "../../../testing/native-runs.ts";
import { lacks } from "../../../testing/reference-tools.ts";
import { built, START_TIME, TestRun } from "../../../testing/running.ts";

/** `sys 64-bit number, i386 number, arguments` makes a call, and `keep` adds its result to the output. */
function program(body: string, data = ""): string {
  return `%if __?BITS?__ == 64
%define ARGUMENTS rdi, rsi, rdx, r10, r8, r9
%define WORD 8
%define dn dq
%define result rax
%define stack rsp
%else
%define ARGUMENTS ebx, ecx, edx, esi, edi, ebp
%define WORD 4
%define dn dd
%define result eax
%define stack esp
%endif
%macro load 7-*
  %rep %0 - 6
    mov %1, %7
    %rotate 1
  %endrep
%endmacro
%macro sys 2-*
  %if %0 > 2
    load ARGUMENTS, %{3:-1}
  %endif
  %if WORD == 8
    mov eax, %1
    syscall
  %else
    mov eax, %2
    int 0x80
  %endif
%endmacro
%macro keep 0
  mov [kept], result
  sys 1, 4, 1, kept, WORD
%endmacro
section .data
${data.replaceAll("; ", "\n")}
section .bss
kept: resq 1
saved: resq 1
buffer: resb 256
section .text
global _start
_start:
${body.replaceAll("; ", "\n")}
sys 60, 1, 259`;
}

const ACTION = "action: dn handler, 0x4000004, restorer; dq 0";
const RESTORER = "restorer: sys 15, 173";

const PROGRAMS: Record<string, string> = {
  "copies its input": program(
    "again: sys 0, 3, 0, buffer, 5; test eax, eax; jz done; mov [saved], result; sys 1, 4, 2, buffer, [saved]; jmp again; done:",
  ),
  "reads its arguments": program(
    "mov result, [stack]; keep; mov result, [stack + 2 * WORD]; sys 1, 4, 1, result, 8; mov result, stack; and eax, 15; keep",
  ),
  "uses files": program(
    `sys 2, 5, name, 0x42, 0o644; mov [saved], result; sys 1, 4, [saved], name, 4; keep; sys 8, 19, [saved], 6, 0; keep
    sys 1, 4, [saved], name, 2; sys 8, 19, [saved], -7, 2; keep; sys 0, 3, [saved], buffer, 99; keep; sys 1, 4, 1, buffer, 9
    sys 77, 93, [saved], 3; sys 8, 19, [saved], 0, 2; keep; sys 3, 6, [saved]; sys 3, 6, [saved]; keep
    sys 2, 5, name, 0xc1; keep; sys 82, 38, name, other; keep; sys 87, 10, name; keep; sys 21, 33, other, 0; keep`,
    'name: db "note", 0; other: db "moved", 0',
  ),
  "gets errors": program(
    "sys 1, 4, 99, buffer, 1; keep; sys 1, 4, 1, 16, 1; keep; sys 2, 5, 0, 0; keep; sys 999, 999; keep; sys 10, 125, buffer + 1, 1, 7; keep; sys 13, 174, 9, buffer, 0, 8; keep; sys 35, 162, slow, 0; keep; sys 16, 54, 1, 0x5401, buffer; keep",
    "slow: dn 0, 1000000000",
  ),
  "moves its break": program(
    "sys 12, 45, 0; mov [saved], result; add result, 5000; sys 12, 45, result; mov byte [result - 1], 1; sub result, [saved]; keep",
  ),
  "runs mapped code, and faults once it is unmapped": program(
    "sys 9, 192, 0, 8192, 7, 0x22, -1, 0; mov [saved], result; mov dword [result], 0xc39074b0; call result; movzx eax, al; keep; sys 11, 91, [saved], 4096; keep; call [saved]",
  ),
  "handles a signal that it blocked for a while": program(
    `sys 13, 174, 10, action, 0, 8; sys 14, 175, 0, set, 0, 8; sys 39, 20; sys 62, 37, result, 10; keep
    mov eax, 77; movd xmm1, eax; sys 14, 175, 1, set, 0, 8; keep; movd eax, xmm1; keep; sys 39, 20; sys 62, 37, result, 15
    handler: pxor xmm1, xmm1; mov eax, 5; keep; ret; ${RESTORER}`,
    `${ACTION}; set: dq 1 << 9`,
  ),
  "skips a fault from its handler": program(
    `sys 13, 174, 11, action, 0, 8; mov byte [24], 1; after: keep; sys 60, 1, 7
    handler:; %if WORD == 8; mov rax, [rsi + 16]; mov qword [rdx + 168], after; mov [rdx + 144], rax
    %else; mov eax, [edx + 12]; mov dword [ecx + 76], after; mov [ecx + 64], eax; %endif; ret; ${RESTORER}`,
    ACTION,
  ),
  "divides by zero": program("xor ecx, ecx; div ecx"),
  "meets ud2": program("ud2"),
  "meets int3": program("int3"),
  halts: program("hlt"),
  "overflows its stack": program("again: sub stack, 4000; call again"),
};

describe.skipIf(!runsLinuxPrograms || lacks("qemu-i386"))("against Linux", () => {
  describe.each(["linux64", "linux32"])("%s", (output) => {
    it.each(Object.entries(PROGRAMS))("%s", (_, source) => {
      const [input, args] = ["thirteen byte", ["one", "two"]];
      expect(new TestRun(source, { output, args }).finish(input)).toEqual(
        runNatively(built(source, { output }).bytes, input, args),
      );
    });
  });
});

describe("a Linux process", () => {
  const words = (text: string): number[] =>
    [...new BigInt64Array(Uint8Array.from(Buffer.from(text, "latin1")).buffer)].map(Number);

  it("takes int 0x80 from 64-bit code, with the i386 numbers and 32-bit arguments", () => {
    const run = new TestRun(
      program(
        "mov eax, 4; mov rbx, 0x500000001; mov ecx, text; mov edx, 2; int 0x80; mov ebx, eax; mov eax, 1; int 0x80",
        'text: db "ok"',
      ),
    );
    expect(run.finish()).toEqual({ status: 2, stdout: "ok", stderr: "" });
  });

  it("sleeps by the host's clock", () => {
    const run = new TestRun(program("sys 35, 162, nap, 0; sys 201, 13, 0; keep", "nap: dq 2, 500000000"));
    run.session.resume();
    expect(run.session.advance()).toEqual({ kind: "sleeping", until: START_TIME + 2500 });
    expect(words(run.finish().stdout)).toEqual([START_TIME / 1000 + 2]);
  });

  it("is ended by a signal that it does not handle", () => {
    const run = new TestRun(program("jmp $"), { terminal: true });
    expect(run.go("continue", 1).kind).toBe("running");
    run.type("\x03");
    expect(run.go()).toEqual({ kind: "exited", status: 130, signal: "SIGINT" });
  });

  it.each([
    [0, [-4]],
    [0x10000000, [2]],
  ])("has a read interrupted or restarted by a handler with the flags %d", (flags, results) => {
    const run = new TestRun(
      program(
        `or dword [action + 8], ${flags}; sys 13, 174, 14, action, 0, 8; sys 37, 27, 1; sys 0, 3, 0, buffer, 9; keep; sys 60, 1, 0; handler: ret; ${RESTORER}`,
        ACTION,
      ),
    );
    run.go();
    expect(words(run.finish("hi").stdout)).toEqual(results);
    expect(run.session.trace().map(({ text }) => text)).toContain("--- SIGALRM ---");
  });

  it("edits a line on a terminal, and reads single keys in raw mode", () => {
    const echo = "sys 0, 3, 0, buffer, 9; mov [saved], result; sys 1, 4, 2, buffer, [saved]";
    const run = new TestRun(
      program(
        `${echo}; sys 16, 54, 0, 0x5401, buffer; and byte [buffer + 12], ~10; sys 16, 54, 0, 0x5402, buffer; ${echo}`,
      ),
      { terminal: true },
    );
    run.type("a\xc3\xa9\x7fb");
    expect(run.go().kind).toBe("waiting");
    run.type("\r");
    run.go();
    run.type("q");
    expect(run.go().kind).toBe("exited");
    expect([run.stdout, run.stderr]).toEqual(["a\xc3\xa9\b \bb\n", "ab\nq"]);
  });

  it("is given the terminal's size, and a signal when that changes", () => {
    const report = "sys 16, 54, 1, 0x5413, buffer; sys 1, 4, 1, buffer, 4";
    const body = `sys 13, 174, 28, action, 0, 8; ${report}; sys 34, 29; ${report}; jmp done; handler: ret; ${RESTORER}; done:`;
    const run = new TestRun(program(body, ACTION), { terminal: true });
    run.session.resize({ rows: 10, columns: 300 });
    expect(run.go().kind).toBe("sleeping");
    run.session.resize({ rows: 11, columns: 99 });
    expect(run.go().kind).toBe("exited");
    expect([...Buffer.from(run.stdout, "latin1")]).toEqual([10, 0, 44, 1, 11, 0, 99, 0]);
  });

  it("changes only its own copy of a file, under a name that stays in its folder", () => {
    const given = Uint8Array.of(1, 2, 3);
    const source = program("sys 2, 5, name, 1; sys 1, 4, result, name, 2", 'name: db "../../data", 0');
    const run = new TestRun(source, {
      files: new Map([
        ["data", given],
        ["other", given],
      ]),
    });
    run.finish();
    expect([...given]).toEqual([1, 2, 3]);
    expect(run.session.writtenFiles()).toEqual(new Map([["data", Uint8Array.of(46, 46, 3)]]));
  });

  it("traces its calls", () => {
    const run = new TestRun(program("sys 0, 3, 0, buffer, 9; sys 2, 5, buffer, 0, 0"));
    run.finish("a\n");
    expect(run.session.trace().map(({ text }) => text)).toEqual([
      'read(0, "a\\n", 9) = 2',
      'open("a\\n", 0, 00) = -1 ENOENT (No such file or directory)',
      "exit(259) = ?",
    ]);
  });

  it.each([
    ["output", "again: sys 1, 4, 1, buffer, 200; jmp again", "output limit of 1 MB"],
    [
      "memory",
      "sys 9, 192, 0, 1 << 30, 3, 0x22, -1, 0; again: mov [rax], al; add rax, 4096; jmp again",
      "memory limit of 1 MB",
    ],
    ["files", "sys 85, 8, name, 0; sys 77, 93, rax, 1 << 40", "limit of 1 MB for its files"],
  ])("stops at the limit on %s", (limit, body, message) => {
    const run = new TestRun(program(body, 'name: db "a", 0'), { limits: { [limit]: 2 ** 20 } });
    expect(run.finish().stdout.length).toBeLessThanOrEqual(2 ** 20);
    expect(run.reports).toMatch(new RegExp(`^[1-9]\\d*: .*${message}`));
  });

  it("has a 4 GB .bss for nothing", () => {
    expect(
      new TestRun(
        `${program("mov rax, big + (1 << 32) - 1; inc byte [rax]")}\nsection .bss\nbig: resb 1 << 32`,
      ).finish().status,
    ).toBe(3);
  });
});
