import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  assembled,
  C_PROGRAM,
  compiled,
  linked,
  runCommand,
  runsLinuxPrograms,
} from "../../testing/binaries.ts";
import { runNatively } from "../../testing/native-runs.ts";
import { lacks } from "../../testing/reference-tools.ts";

const EXPECTED = { status: 7, stdout: "first\nsecond\n6 2\n5 1 8.00 / 41 1\nlast\n", stderr: "" };
const auto = { cLibrary: "auto" };
const calling = (name, entry = "main") => `extern ${name}\nglobal ${entry}\n${entry}: jmp ${name}`;

describe.skipIf(!runsLinuxPrograms)("assembly that calls glibc", () => {
  const source = `default rel\nextern printf, sqrt, fputs, stderr\nglobal main
    section .rodata\nformat: db "%.1f", 10, 0\nnumber: dq 6.25\nnote: db "done", 0
    section .text\nmain: push rbx\nmovsd xmm0, [number]\ncall sqrt wrt ..plt\nlea rdi, [format]\nmov eax, 1\ncall printf
    mov edi, note\nmov rsi, [stderr]\ncall [fputs wrt ..got]\npop rbx\nmov eax, 3\nret`;

  test.each([{}, { strip: true }, { tiny: true }, { sectionAddresses: new Map([[".text", 0x600000n]]) }])(
    "runs with %o",
    (options) => {
      const { output, dynamic } = linked([source], { ...auto, ...options });
      expect([dynamic, runNatively(output)]).toEqual([true, { status: 3, stdout: "2.5\n", stderr: "done" }]);
    },
  );

  test("may have its own _start", () => {
    const own = "extern exit\nglobal _start\n_start: mov edi, 6\ncall exit";
    expect(runNatively(linked([own], { cLibrary: true }).output).status).toBe(6);
  });

  test("needs to call nothing", () => {
    expect(runNatively(linked(["global main\nmain: mov eax, edi\nret"], auto).output).status).toBe(1);
  });
});

describe.skipIf(!runsLinuxPrograms || lacks("gcc", "qemu-i386"))("gcc's objects", () => {
  const FLAGS = [
    "-fno-pie -fcommon",
    "-fPIC -g",
    "-O2 -fno-plt -fstack-protector-all -ffunction-sections -fdata-sections",
  ];

  test.each(["-m64", "-m32"].flatMap((bits) => FLAGS.map((flags) => `${bits} ${flags}`)))(
    "run with %s",
    (flags) => {
      const { output, problems } = linked([compiled(C_PROGRAM, ["-c", ...flags.split(" ")])], auto);
      expect([problems, runNatively(output)]).toEqual([[], EXPECTED]);
    },
  );

  test("run from the large code model", () => {
    const { output } = linked([compiled(C_PROGRAM, ["-c", "-fPIC", "-mcmodel=large"])], auto);
    expect(runNatively(output)).toEqual(EXPECTED);
  });

  test("link with glibc's own archives", () => {
    const system = (names) =>
      names
        .split(" ")
        .map((name) => readFileSync(runCommand("gcc", ["-m32", `-print-file-name=${name}`]).stdout.trim()));
    const { output, problems, dynamic } = linked([
      ...system("crt1.o crti.o crtbeginT.o"),
      compiled(C_PROGRAM, ["-c", "-m32"]),
      ...system("libm.a libc.a libgcc.a libgcc_eh.a crtend.o crtn.o"),
    ]);
    expect([problems, dynamic, runNatively(output)]).toEqual([[], false, EXPECTED]);
  });

  test("link with i386 assembly", () => {
    const main = assembled(
      "extern show\nglobal main\nmain: sub esp, 8\npush 12\ncall show\nadd esp, 12\nret",
      "elf32",
    );
    const show = compiled('#include <stdio.h>\nint show(int n) { return printf("%d", n); }', ["-c", "-m32"]);
    expect(runNatively(linked([main, show], auto).output)).toMatchObject({ status: 2, stdout: "12" });
  });
});

test.each([
  [
    calling("prinft"),
    auto,
    "'prinft' is undefined: neither a module nor the C library defines it; check its spelling, or define it and declare it 'global'",
  ],
  [
    calling("_printf"),
    auto,
    "'_printf' is undefined: neither a module nor the C library defines it; did you mean 'printf'?",
  ],
  [
    calling("cos"),
    { cLibrary: true },
    "'cos' is undefined: it is in the maths library, which is not linked; link with -lm",
  ],
  [
    calling("puts", "_start"),
    auto,
    "'puts' is undefined: it is in the C library, which is linked only to a program that starts at 'main'; rename '_start' to 'main' and end it with 'ret', or use system calls instead",
  ],
  [
    "extern puts\nmain: jmp puts",
    auto,
    "'main' is not global, so the linker cannot see where the program starts; add the line 'global main'",
  ],
  [
    calling("puts"),
    { ...auto, format: "binary" },
    "a flat binary cannot use the C library, which needs an ELF executable",
  ],
])("mistake %# is explained", (source, options, message) => {
  expect(linked([source], options).problems.map((problem) => problem.message)).toEqual([message]);
});
