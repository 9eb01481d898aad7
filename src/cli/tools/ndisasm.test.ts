import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { runInProcess, testFolder } from "../../testing/binaries.ts";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad as assemble } from "../../testing/versus-nasm.ts";

const path = testFolder();

const SOURCE = `
  bits 64
  start: endbr64
  push rbp
  mov rax, 0x1122334455667788
  lea rsi, [rel start]
  mov dword [fs:rax+rcx*4-8], 0x12345678
  add rsp, -16
  lock cmpxchg [rdi], ecx
  repe cmpsb
  jnz start
  jz near start
  call [rbx+8]
  movzx eax, byte [rsi]
  shl eax, 3
  fstsw ax
  fadd to st2
  paddb xmm1, [rax]
  vaddps ymm0, ymm1, [rax+32]
  vpaddd zmm0{k1}{z}, zmm1, [rax+8]{1to16}
  ret
  db 0x06, 0x48, 0x66, 0xb8`;
const program = path("program.bin", Buffer.from(assemble({ source: SOURCE }).output, "hex"));
const detour = path("detour.bin", Buffer.from("eb01b89090", "hex"));

test("prints the address, the bytes and the text", async () => {
  const { stdout } = await runInProcess("ndisasm", "-b64", "-o", "100h", program);
  expect(stdout.split("\n").slice(0, 4)).toEqual([
    "00000100  F30F1EFA          endbr64",
    "00000104  55                push rbp",
    "00000105  48B8887766554433  mov rax,0x1122334455667788",
    "         -2211",
  ]);
});

test("-a starts an instruction at the target of a jump", async () => {
  const texts = async (...flags) =>
    (await runInProcess("ndisasm", ...flags, detour)).stdout
      .trimEnd()
      .split("\n")
      .map((line) => line.slice(28));
  expect(await texts()).toEqual(["jmp short 0x3", "mov ax,0x9090"]);
  expect(await texts("-a")).toEqual(["jmp short 0x3", "db 0xb8", "nop", "nop"]);
});

test.each([
  ["-b 8", "'-b 8' is not supported; the choices are 16, 32, 64"],
  ["-o zz", "the flag '-o' needs a number, not 'zz'"],
  ["-k 5", "the flag '-k' needs two numbers with a comma between, not '5'"],
  ["-z", "the flag '-z' is not supported; see 'asmpad ndisasm --help'"],
  ["other.bin", "name one file, or - for standard input; see 'asmpad ndisasm --help'"],
])("refuses %s", async (flags, message) => {
  const stderr = `asmpad ndisasm: error: ${message}\n`;
  expect(await runInProcess("ndisasm", ...flags.split(" "), detour)).toEqual({
    status: 1,
    stdout: "",
    stderr,
  });
});

describe.skipIf(lacks("ndisasm"))("ndisasm prints the same", () => {
  test.each([
    "-b 64",
    "-uu -o 0x400000",
    "-b64 -e 5",
    "-b64 -s 7 -s 0x20",
    "-b64 -k 4,11",
    "-b 32",
    "-u -p amd",
    "-b 16",
  ])("with %s", async (flags) => {
    const args = [...flags.split(" "), program];
    expect((await runInProcess("ndisasm", ...args)).stdout).toBe(
      execFileSync("ndisasm", args, { encoding: "latin1" }),
    );
  });
});
