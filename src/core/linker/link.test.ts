import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  archiveOf,
  assembled,
  GREETER,
  linked,
  runCommand,
  runsLinuxPrograms,
  testFolder,
} from "../../testing/binaries.ts";
import { runNatively } from "../../testing/native-runs.ts";
import { lacks } from "../../testing/reference-tools.ts";
import { SegmentType } from "../formats/elf/constants.ts";
import { readElf } from "../formats/elf/reader.ts";

/** The status that a shell gives. */
const SEGMENTATION_FAULT = 139;

const path = testFolder();
const start = (body, declarations = "") =>
  `${declarations}\nsection .text\nglobal _start\n_start:\n${body}\nmov eax, 60\nsyscall`;
const loads = (bytes) => readElf(bytes).segments.filter(({ type }) => type === SegmentType.Load);
const messages = ({ problems }) =>
  problems.map(({ where, message }) => (where ? `${where}: ${message}` : message));
const SLEEPER = "global _start\n_start: mov eax, 34\nsyscall";

function statusOf(inputs, options?) {
  const { output, problems } = linked(inputs, options);
  expect(problems).toEqual([]);
  return runNatively(output).status;
}

describe.skipIf(!runsLinuxPrograms)("linked programs", () => {
  test.each([
    {},
    { strip: true },
    { tiny: true },
    { oneSegment: true },
    {
      sectionAddresses: new Map([
        [".text", 0x500010n],
        [".data", 0x200000n],
      ]),
    },
  ])("run with %o", (options) =>
    expect(runNatively(linked([GREETER], options).output)).toMatchObject({
      status: 4,
      stdout: "good morning\n",
    }),
  );

  test("cannot write to code or constants, or run data", () => {
    expect(statusOf([start("mov byte [_start], 0")])).toBe(SEGMENTATION_FAULT);
    expect(statusOf([start("mov byte [fixed], 0", "section .rodata\nfixed: db 1")])).toBe(SEGMENTATION_FAULT);
    expect(statusOf([start("call stored", "section .data\nstored: ret")])).toBe(SEGMENTATION_FAULT);
    expect(statusOf([start("mov byte [_start], 0\nmov edi, 9")], { oneSegment: true })).toBe(9);
  });

  test("a strong definition beats a common one, which beats a weak one; a weak reference may be null", () => {
    const user = start("mov edi, [value]\nadd edi, absent", "extern value\nextern absent:weak");
    const weak = "section .data\nglobal value:weak\nvalue: dd 1";
    const strong = "section .data\nglobal value\nvalue: dd 2";
    expect(statusOf([user, weak])).toBe(1);
    expect(statusOf([user, weak, "common value 4"])).toBe(0);
    expect(statusOf([user, strong, weak, "common value 4"])).toBe(2);
  });

  test("common symbols take the largest size and alignment", () => {
    const user = start(
      "mov edi, shared\nand edi, 63\nmov eax, _end\nsub eax, shared\nadd edi, eax",
      "common shared 4:4\nextern _end\nsection .bss\nresb 1",
    );
    expect(statusOf([user, "common shared 100:64"])).toBe(100);
  });

  test("go through the GOT and the PLT", () => {
    const user = start(
      "call five wrt ..plt\nmov rax, [rel six wrt ..got]\nadd edi, [rax]",
      "extern five, six",
    );
    expect(statusOf([user, "global five, six\nfive: mov edi, 5\nret\nsection .data\nsix: dd 6"])).toBe(11);
  });

  test("take only the members that they need, wherever the archive stands", () => {
    const archive = archiveOf({
      "inner.o": assembled("global inner\ninner: mov edi, 8\nret"),
      "unused.o": assembled("global unused\nextern nowhere\nunused: call nowhere"),
      "outer.o": assembled("global outer\nextern inner\nouter: jmp inner"),
    });
    const user = start("call outer\nadd edi, unused", "extern outer\nextern unused:weak");
    expect([statusOf([user, archive]), statusOf([archive, user])]).toEqual([8, 8]);
  });

  test("find the edges of a section that several modules add to", () => {
    const user = start(
      "mov edi, __stop_list\nsub edi, __start_list",
      "extern __start_list, __stop_list\nsection list\ndb 1, 2",
    );
    expect(statusOf([user, "section list\ndb 3"])).toBe(3);
  });

  test("keep an alignment larger than a page", () => {
    expect(
      statusOf([
        start("mov eax, far_apart\ntest ax, ax\nsetz dil", "section .data align=65536\nfar_apart: db 1"),
      ]),
    ).toBe(1);
  });

  test("a tiny program that waits is 127 bytes, and waits", async () => {
    const { output } = linked([SLEEPER], { tiny: true });
    expect(output.length).toBe(127);
    const child = spawn(path("sleeper", output));
    setTimeout(() => child.kill("SIGTERM"), 100);
    expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  });

  describe.skipIf(lacks("qemu-i386"))("for i386", () => {
    test.each([{}, { tiny: true }])("position-independent code runs with %o", (options) => {
      const source = `extern _GLOBAL_OFFSET_TABLE_\nglobal _start, two:data\nsection .data\none: dd 1\ntwo: dd 2\nsection .text
        _start: call .here\n.here: pop ecx\nadd ecx, _GLOBAL_OFFSET_TABLE_ + $$ - .here wrt ..gotpc
        mov ebx, [ecx + one wrt ..gotoff]\nmov eax, [ecx + two wrt ..got]\nadd ebx, [eax]\nadd ebx, [two]\nmov eax, 1\nint 0x80`;
      expect(statusOf([assembled(source, "elf32")], options)).toBe(5);
    });
  });
});

describe.skipIf(lacks("nasm", "gdb"))("debug information", () => {
  test.each(["dwarf", "stabs"])("gdb finds a line of the second module in %s", (format) => {
    const objects = Object.entries({ first: SLEEPER, second: "nop\nnop" }).map(([name, source]) => {
      runCommand("nasm", ["-felf64", "-g", `-F${format}`, path(`${name}.asm`, source)]);
      return readFileSync(path(`${name}.o`));
    });
    const { output, placements } = linked(objects);
    const address = placements.find(({ input }) => input === 1).address + 1;
    const { stdout } = runCommand("gdb", [
      "-batch",
      "-ex",
      "info line second.asm:2",
      path("debugged", output),
    ]);
    expect(stdout).toContain(`address 0x${address.toString(16)}`);
  });
});

describe("layout", () => {
  test("each kind of section has its own permissions, with no padding to pages", () => {
    const { output } = linked([GREETER], { strip: true });
    expect(loads(output).map(({ flags }) => flags)).toEqual([5, 4, 6]);
    expect(output.length).toBeLessThan(800);
  });

  test("tiny has one segment and no sections, and keeps the alignment of longer code", () => {
    const { segments, sections, header } = readElf(linked([GREETER], { tiny: true }).output);
    expect([segments.length, sections.length, header.entry % 16n]).toEqual([1, 0, 0n]);
  });

  test("a huge .bss takes no room in the file", () => {
    const { output } = linked([`section .bss\nresb 1 << 40\nsection .text\n${SLEEPER}`], { strip: true });
    expect([output.length < 700, loads(output)[1].memorySize]).toEqual([true, 2 ** 40]);
  });

  test("placements say where each input section went", () => {
    const { output, placements } = linked([
      SLEEPER,
      "section .data\ndb 0x11\nsection .bss\nresb 4",
      "section .data\ndb 0x22",
    ]);
    const firstBytes = placements.map(({ input, section, fileOffset }) => [
      input,
      section,
      fileOffset && output[fileOffset],
    ]);
    expect(firstBytes).toEqual([
      [0, 1, 0xb8],
      [1, 1, 0x11],
      [1, 2, undefined],
      [2, 1, 0x22],
    ]);
    expect(BigInt(placements[0].address)).toBe(readElf(output).header.entry);
  });

  test("a flat binary needs no entry point", () => {
    const source = assembled("bits 16\nmov si, text\nsection .data align=1\ntext: db 'A'", "elf32");
    const { output, problems } = linked([source], {
      format: "binary",
      sectionAddresses: new Map([[".text", 0x7c00n]]),
    });
    expect([[...output], problems]).toEqual([[0xbe, 0x03, 0x7c, 0x41], []]);
  });

  test("addresses keep all 64 bits", () => {
    const { output, placements } = linked(["global _start\n_start: mov rax, _start + 1"], {
      sectionAddresses: new Map([[".text", 0xffffffff80000010n]]),
    });
    expect(Buffer.from(output).readBigUInt64LE(placements[0].fileOffset + 2)).toBe(0xffffffff80000011n);
  });

  test("the entry point may be another name or a number", () => {
    const entryOf = (entry) =>
      readElf(
        linked(["nop\nglobal begin\nbegin: nop"], { entry, sectionAddresses: new Map([[".text", 0x1000n]]) })
          .output,
      ).header.entry;
    expect([entryOf("begin"), entryOf("0x1234")]).toEqual([0x1001n, 0x1234n]);
  });
});

describe("problems", () => {
  test.each([
    [
      ["_start: nop"],
      "0.o:(.text+0x0): '_start' is not global, so the linker cannot see where the program starts; add the line 'global _start'",
    ],
    [
      ["nop"],
      "the program has no entry point, as nothing defines '_start'; put the label '_start:' before the first instruction and add the line 'global _start'",
    ],
    [
      ["nop\nstart: nop"],
      "0.o:(.text+0x1): the program has no entry point, as nothing defines '_start'; rename 'start' to '_start' and declare it with 'global _start'",
    ],
    [
      ["global main\nmain: ret"],
      "0.o:(.text+0x0): the program has no entry point, as nothing defines '_start'; a program that starts at 'main' needs the C library, so link with -lc",
    ],
    [
      ["section .data\nglobal _start\n_start: nop"],
      "0.o:(.data+0x0): the program starts at '_start', but its section '.data' is not for code; put 'section .text' before it",
    ],
    [
      [SLEEPER, `nop\n${SLEEPER}`],
      "1.o:(.text+0x1): '_start' is defined twice, here and in 0.o; rename one of them, or declare it 'extern' in all modules but one",
    ],
    [
      [start("call helper", "extern helper")],
      "0.o:(.text+0x1): 'helper' is undefined: no module defines it; check its spelling, or define it and declare it 'global'",
    ],
    [
      [start("call helper", "extern helper"), "helper: ret"],
      "0.o:(.text+0x1): 'helper' is undefined: 1.o has it but keeps it private; add the line 'global helper' there",
    ],
    [
      [start("call _helper", "extern _helper"), "global Helper\nHelper: ret"],
      "0.o:(.text+0x1): '_helper' is undefined: no module defines it; did you mean 'Helper'?",
    ],
    [
      [start("call puts", "extern puts")],
      "0.o:(.text+0x1): 'puts' is undefined: it is in the C library, which is not linked; link with -lc, or use system calls instead",
    ],
    [
      [start("mov al, _start")],
      "0.o:(.text+0x1): the address of a label in '.text', 0x4000b0, does not fit in a field of 8 bits; for the value stored there, put the label in brackets; for the address, use a wider register or 'dd'",
    ],
    [
      [start("mov al, [rel beyond]", "section .bss\nresb 1 << 31\nbeyond: resb 1")],
      "0.o:(.text+0x2): the distance to a label in '.bss', 0x8000100a, does not fit in a signed field of 32 bits; load its address with 'mov rax, label', or put huge arrays last",
    ],
    [
      [SLEEPER, assembled("nop", "elf32")],
      "1.o: this is an i386 object, but the output is x86-64; assemble it with -f elf64, or link with -m elf_i386",
    ],
    [[assembled("nop", "elfx32")], "0.o: objects for x32 are not supported"],
    [
      [assembled("nop", "bin")],
      "0.o: this is neither an ELF object nor an archive; assemble it with -f elf64 or -f elf32",
    ],
    [[linked([SLEEPER]).output], "0.o: this is not an object file, and only those can be linked"],
  ])("%#: is explained", (inputs, message) => expect(messages(linked(inputs))).toEqual([message]));

  test("each reference is a place, and the bytes are still there to show", () => {
    const { ok, output, problems, placements } = linked([
      SLEEPER,
      "extern lost\nsection .data\ndb 7\ndd lost, lost",
    ]);
    expect(ok).toBe(false);
    expect(problems).toMatchObject(
      [1, 5].map((offset) => ({ severity: "error", input: 1, section: 1, offset, symbol: "lost" })),
    );
    expect(output[placements[1].fileOffset]).toBe(7);
  });

  test("fixed addresses that clash, or ask for a huge file, are errors", () => {
    const at = (text, data, format) =>
      messages(
        linked([`${SLEEPER}\nsection .data\ndb 1`], {
          format,
          sectionAddresses: new Map([
            [".text", text],
            [".data", data],
          ]),
        }),
      );
    expect(at(0x1000n, 0x1004n, "elf")).toEqual([
      "sections '.text' and '.data' overlap at 0x1004; give them addresses further apart",
    ]);
    expect(at(0x1000n, 0x1100n, "elf")).toEqual([
      "sections '.text' and '.data' share a page, so Linux will give both the permissions of '.data'",
    ]);
    expect(at(0n, 1n << 40n, "binary")).toEqual([expect.stringContaining("more than the limit of 256 MiB")]);
  });
});
