import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startSession } from "../src/core/machine/session.ts";
import { flatExecutable } from "../src/testing/flat-executable.ts";
import { withScratchFolder } from "../src/testing/reference-tools.ts";
import { BUILT, milliseconds, printTable, ratio } from "./measure.ts";

const ROUNDS = 10;
const SIEVE_SIZE = 1_000_000;

/** Each round sieves a million numbers, takes a bitwise CRC-32 of a quarter of them, and recurses for F(29). */
const MIX = `
    mov r15d, ${ROUNDS}
    xor r14d, r14d
.round:
    call sieve
    add r14, rax
    call checksum
    add r14, rax
    mov edi, 29
    call fibonacci
    add r14, rax
    dec r15d
    jnz .round
    movzx edi, r14b
    mov eax, 60
    syscall

sieve:
    mov esi, free_memory
    xor ecx, ecx
.clear:
    mov byte [rsi + rcx], 1
    inc rcx
    cmp rcx, ${SIEVE_SIZE}
    jb .clear
    xor eax, eax
    mov ecx, 2
.candidate:
    cmp byte [rsi + rcx], 0
    je .next
    inc eax
    mov rdx, rcx
    imul rdx, rcx
    jmp .test
.strike:
    mov byte [rsi + rdx], 0
    add rdx, rcx
.test:
    cmp rdx, ${SIEVE_SIZE}
    jb .strike
.next:
    inc rcx
    cmp rcx, ${SIEVE_SIZE}
    jb .candidate
    ret

checksum:
    mov esi, free_memory
    lea rdi, [rsi + ${SIEVE_SIZE / 4}]
    mov eax, -1
.byte:
    movzx edx, byte [rsi]
    xor eax, edx
    mov ecx, 8
.bit:
    mov edx, eax
    and edx, 1
    neg edx
    and edx, 0xedb88320
    shr eax, 1
    xor eax, edx
    dec ecx
    jnz .bit
    inc rsi
    cmp rsi, rdi
    jb .byte
    not eax
    ret

fibonacci:
    mov rax, rdi
    cmp rdi, 2
    jb .done
    push rbx
    push rdi
    dec rdi
    call fibonacci
    mov rbx, rax
    pop rdi
    sub rdi, 2
    call fibonacci
    add rax, rbx
    pop rbx
.done:
    ret
`;

const NOTHING = "xor edi, edi\nmov eax, 60\nsyscall";
const RUNS = 3;

function countInstructions(bytes: Uint8Array): number {
  const session = startSession(
    { bytes, name: "mix" },
    { now: Date.now, random: (length) => new Uint8Array(length) },
  );
  session.resume();
  while (session.advance().kind === "running");
  return session.snapshot().instructionCount;
}

/** The best time of a whole command, in milliseconds. */
function timeCommand([program, ...args]: readonly string[]): { time: number; status: number | null } {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const { status } = spawnSync(program, args, { stdio: "ignore" });
    return { time: performance.now() - start, status };
  });
  return runs.reduce((best, next) => (next.time < best.time ? next : best));
}

/** Runs the mix in `asmpad run` and in `qemu-x86_64`. Each time is less that of a program that just exits. */
export function benchmarkEmulator(): void {
  const { bytes } = flatExecutable(64, MIX, 2 * SIEVE_SIZE);
  const [ours, qemu] = withScratchFolder((folder) => {
    const [mix, nothing] = ["mix", "nothing"].map((name) => join(folder, name));
    writeFileSync(mix, bytes, { mode: 0o755 });
    writeFileSync(nothing, flatExecutable(64, NOTHING, 0).bytes, { mode: 0o755 });
    return [[process.execPath, `${BUILT}/cli/asmpad.js`, "run"], ["qemu-x86_64"]].map((command) => {
      const { time, status } = timeCommand([...command, mix]);
      return { time: time - timeCommand([...command, nothing]).time, status };
    });
  });
  if (ours.status !== qemu.status)
    throw new Error(`the mix exits with ${ours.status}, and under qemu with ${qemu.status}`);
  printTable([
    {
      workload: "sieve, CRC and recursion",
      asmpad: milliseconds(ours.time),
      "qemu-x86_64": milliseconds(qemu.time),
      "asmpad/qemu": ratio(ours.time, qemu.time),
      "instructions a second": `${Math.round(countInstructions(bytes) / ours.time / 1000)} million`,
    },
  ]);
}
