import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compiled, runsLinuxPrograms } from "../../../testing/binaries.ts";
import { runNatively } from "../../../testing/native-runs.ts";
import { lacks } from "../../../testing/reference-tools.ts";
import { built, EXIT_64, TestRun } from "../../../testing/running.ts";

const INPUT = "1, 2,\n-40,tail of a line\nsecond\nno line feed";

const ASKER = `extern printf, scanf
global main
section .data
prompt: db "Number? ", 0
pattern: db "%d %lf", 0
answer: db "%d %.2f", 10, 0
section .bss
whole: resd 1
real: resq 1
section .text
main: push rbx
  mov edi, prompt
  xor eax, eax
  call printf
  mov edi, pattern
  mov esi, whole
  mov edx, real
  xor eax, eax
  call scanf
  mov edi, answer
  mov esi, [whole]
  movsd xmm0, [real]
  mov eax, 1
  call printf
  pop rbx
  ret`;

const ROOT_32 = `extern printf, sqrt, stdout, fputs
global main
section .data
two: dq 2.0
pattern: db "%.10f", 10, 0
section .text
main: push dword [two + 4]
  push dword [two]
  call sqrt
  fstp qword [esp]
  push pattern
  call printf
  push dword [stdout]
  push pattern
  call fputs
  add esp, 20
  ret`;

/** The body starts on line 6. */
function caller(body: string, output = "linux64"): TestRun {
  const head = `extern printf, scanf, puts, free, malloc, fputs, fopen, stdout, getpwnam, strlen\nglobal main\nsection .data\n`;
  const run = new TestRun(`${head}text: db "%f", 0\nsection .text\nmain: ${body.replaceAll("; ", "\n")}`, {
    output,
  });
  run.finish("1");
  return run;
}

describe.skipIf(!runsLinuxPrograms || lacks("gcc", "qemu-i386"))("against glibc", () => {
  describe.each(["-m64", "-m32"])("%s", (machine) => {
    it.each(["printing", "scanning", "utilities"])("%s.c", (name) => {
      const source = readFileSync(new URL(`cases/${name}.c`, import.meta.url), "utf8");
      const bytes = compiled(source, [
        machine,
        "-w",
        "-fno-builtin",
        "-D_GNU_SOURCE",
        "-U_FORTIFY_SOURCE",
        "-lm",
      ]);
      const run = new TestRun(bytes, { args: ["word"] });
      const ours = run.finish(INPUT);
      const theirs = runNatively(bytes, INPUT, ["word"]);
      expect(run.session.status.kind, run.reports).toBe("exited");
      expect({ ...ours, stdout: ours.stdout.split(/[\n|]/) }).toEqual({
        ...theirs,
        stdout: theirs.stdout.split(/[\n|]/),
      });
    });
  });

  it.each([
    ["linux64", ASKER],
    ["linux32", ROOT_32],
  ])("runs our own %s executable alike", (output, source) => {
    const native = runNatively(built(source, { output }).bytes, "7 0.125");
    expect(native.stdout).toMatch(/0\.12|1\.414/);
    expect(new TestRun(source, { output }).finish("7 0.125")).toEqual(native);
  });
});

describe("the C library", () => {
  it("shows a prompt on a terminal, and waits for each number", () => {
    const run = new TestRun(ASKER, { terminal: true });
    expect(run.go().kind).toBe("waiting");
    expect(run.stdout).toBe("Number? ");
    run.type("12\r");
    expect(run.go().kind).toBe("waiting");
    expect(run.line).toBe(19);
    run.type("1.5\r");
    expect(run.go()).toEqual({ kind: "exited", status: 8 });
    expect(run.stdout).toBe("Number? 12\n1.5\n12 1.50\n");
    expect(run.session.trace().map(({ text }) => text)).toContain('scanf("%d %lf", ...) = 2');
  });

  it("spoils only the registers that a function may", () => {
    const run = caller("push rbx; mov ebx, 5; mov ecx, 5; mov edi, text; call strlen; int3");
    expect(["rax", "rbx", "cx"].map((name) => run.register(name))).toEqual([2, 5, -0x4111]);
  });

  it.each([
    [
      "mov edi, text; call puts; ret",
      /^7: puts was called with rsp 8 bytes past a multiple of 16; the real C library may crash/,
    ],
    [
      "mov edi, text; mov eax, 1; call printf",
      /^8: printf was called with rsp 8 .* crashed on saving the vector/,
    ],
    [
      "push rax; mov edi, text; xor eax, eax; call printf; pop rcx; ret",
      /al is 0\n9: put 'mov eax, 1' before/,
    ],
    [
      "push rax; mov edi, [text]; call puts",
      /^8: puts tried to read 0x6625.*argument 1\n7: the brackets load what is stored at text/,
    ],
    [
      "push rax; mov edi, text; call puts; call puts",
      /^9: puts tried to read 0xdeadbeefdeadbeef.*\n8: puts overwrote rdi here/,
    ],
    [
      "push rax; mov edi, text; mov esi, 3; call scanf",
      /^9: scanf tried to write to 0x3.*argument 2\n8: rsi got the value 0x3/,
    ],
    ["push rax; mov edi, text; mov esi, stdout; call fputs", /not an open FILE\n8: .*load it with brackets/],
    ["push rax; mov edi, text; call free", /^8: free was given .* did not come from malloc/],
    [
      "push rax; mov edi, 8; call malloc; mov rbx, rax; mov rdi, rax; call free; mov rdi, rbx; call free",
      /^13: .* was freed already/,
    ],
    [
      "push rax; mov rdi, -1; call malloc; mov [rax], al",
      /^9: mov tried to write.*\n8: malloc returned NULL here/,
    ],
    ["push rax; call getpwnam", /^7: the emulator's C library does not have 'getpwnam'/],
    [`push rax; mov edi, text; call puts; ${EXIT_64}`, /^10: "%f\\n" was still in the C library's buffer/],
    ["push rax; push rax; ret", /^8: the program returned to .*\n8: main left 16 bytes on the stack/],
  ])("explains %s", (body, expected) => expect(caller(body).reports).toMatch(expected));

  it("finds a value that was pushed in place of an address", () => {
    expect(caller("push dword [text]; call puts", "linux32").reports).toMatch(
      /\n6: the brackets load .* write 'push text'/,
    );
  });
});
