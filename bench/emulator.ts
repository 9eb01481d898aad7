import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Memory } from "../src/core/machine/memory/memory.ts";
import { Protection } from "../src/core/machine/memory/regions.ts";
import { Processor } from "../src/core/machine/processor/processor.ts";
import { General } from "../src/core/machine/processor/registers.ts";
import { FLAT_ORIGIN, flatExecutable } from "../src/testing/flat-executable.ts";
import { withScratchFolder } from "../src/testing/reference-tools.ts";

const ROUNDS = 4;
const STACK_TOP = 0x7fff_ffff_f000;
const STACK_SIZE = 1 << 20;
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

export interface EmulatorFigures {
  readonly instructions: number;
  /** Processor time, the best of three runs. That of qemu is without its start-up. */
  readonly seconds: number;
  readonly qemuSeconds: number;
  readonly millionsPerSecond: number;
  readonly timesQemu: number;
}

/** One processor runs it three times over, as `asmpad run` has just one. */
function emulate(
  executable: Uint8Array,
  entry: number,
): { instructions: number; seconds: number; status: number } {
  const memory = new Memory();
  memory.map(FLAT_ORIGIN, executable.length + 2 * SIEVE_SIZE, Protection.All, "program");
  memory.map(STACK_TOP - STACK_SIZE, STACK_SIZE, Protection.Read | Protection.Write, "stack");
  memory.poke(FLAT_ORIGIN, executable);
  const processor = new Processor(memory, 64);
  processor.registers.rip = entry;
  processor.registers.set(General.Rsp, STACK_TOP);
  const start = processor.checkpoint();
  return bestOfThree(() => {
    processor.restore(start);
    const before = process.cpuUsage();
    let stop = processor.run(0);
    while (stop.kind === "budget") stop = processor.run(1_000_000);
    const { user, system } = process.cpuUsage(before);
    if (stop.kind !== "syscall") throw new Error(`the mix stopped with ${stop.kind}`);
    const status = processor.registers.low(General.Rdi);
    return { instructions: processor.instructionCount, seconds: (user + system) / 1e6, status };
  });
}

function bestOfThree<Run extends { seconds: number }>(run: () => Run): Run {
  return [run(), run(), run()].reduce((best, next) => (next.seconds < best.seconds ? next : best));
}

function timeQemu(executable: Uint8Array): { seconds: number; status: number | null } {
  return withScratchFolder((folder) => {
    const path = join(folder, "mix");
    writeFileSync(path, executable, { mode: 0o755 });
    return bestOfThree(() => {
      const script = 'TIMEFORMAT="%3U %3S"; time qemu-x86_64 "$0"';
      const env = { ...process.env, LC_ALL: "C" };
      const { stderr, status } = spawnSync("bash", ["-c", script, path], { env });
      const [user, system] = stderr.toString().trim().split(" ").map(Number);
      return { seconds: user + system, status };
    });
  });
}

/** Runs a mix of sieve, CRC and recursion in the emulator and in `qemu-x86_64`. */
export function measureEmulator(): EmulatorFigures {
  const { bytes, entry } = flatExecutable(64, MIX, 2 * SIEVE_SIZE);
  const { instructions, seconds, status } = emulate(bytes, entry);
  const qemu = timeQemu(bytes);
  if (qemu.status !== status)
    throw new Error(`the mix exits with ${status}, and under qemu with ${qemu.status}`);
  const qemuSeconds = qemu.seconds - timeQemu(flatExecutable(64, "mov eax, 60\nsyscall", 0).bytes).seconds;
  const millionsPerSecond = instructions / seconds / 1e6;
  return { instructions, seconds, qemuSeconds, millionsPerSecond, timesQemu: seconds / qemuSeconds };
}
