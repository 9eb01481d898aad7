// A Linux program that reads snapshots, runs the instruction of each, and writes the state that the next
// signal finds: from the instruction itself, or from the `hlt` that it comes to.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { flatExecutable } from "../flat-executable.ts";
import { withScratchFolder } from "../reference-tools.ts";
import {
  At,
  CODE,
  CODE_PAGE,
  DATA_PAGES,
  DATA_SIZE,
  HALT,
  Snapshot,
  WINDOW_SIZE,
  windowOf,
} from "./snapshot.ts";

/** Far from the values that a random `rsp` is likely to have, or Linux would take it to be in use. */
const SIGNAL_STACK = 0x63a7_0000;
const SIGNAL_STACK_SIZE = 65536;

const LINUX = {
  64: {
    registers: "rax rcx rdx rbx rsp rbp rsi rdi r8 r9 r10 r11 r12 r13 r14 r15",
    arguments: "rdi rsi rdx r10 r8 r9",
    calls: { read: 0, write: 1, mmap: 9, sigaction: 13, sigreturn: 15, exit: 60, sigaltstack: 131 },
    trap: "syscall",
    takeArguments: "mov eax, edi",
    context: { start: 40, order: "r8 r9 r10 r11 r12 r13 r14 r15 rdi rsi rbp rbx rdx rax rcx rsp rip flags" },
  },
  32: {
    registers: "eax ecx edx ebx esp ebp esi edi",
    arguments: "ebx ecx edx esi edi ebp",
    calls: { read: 3, write: 4, mmap: 192, sigaction: 174, sigreturn: 173, exit: 1, sigaltstack: 186 },
    trap: "int 0x80",
    takeArguments: "mov eax, [esp + 4]\n mov edx, [esp + 12]",
    context: { start: 36, order: "edi esi ebp esp ebx edx ecx eax trap error rip cs flags" },
  },
};

function harnessSource(bits: 32 | 64): string {
  const linux = LINUX[bits];
  const registers = linux.registers.split(" ");
  const [ax, , dx, , sp] = registers;
  const [word, words] = bits === 64 ? ["qword", "dq"] : ["dword", "dd"];
  const saved = (name: string): string =>
    `${word} [${dx} + ${linux.context.start + (linux.context.order.split(" ").indexOf(name) * bits) / 8}]`;
  const call = (name: keyof typeof linux.calls, ...values: (string | number)[]): string => {
    const moves = values.map((value, index) => `mov ${linux.arguments.split(" ")[index]}, ${value}`);
    return [...moves, `mov eax, ${linux.calls[name]}`, linux.trap].join("\n");
  };
  const copy = (to: string | number, from: string | number, size: number): string =>
    `mov edi, ${to}\n mov esi, ${from}\n mov ecx, ${size}\n rep movsb`;
  const fill = (to: number, byte: number, size: number): string =>
    `mov edi, ${to}\n mov eax, ${byte * 0x1010101}\n mov ecx, ${size / 4}\n rep stosd`;
  const keep = (name: string, at: number): string => `mov ${ax}, ${saved(name)}\n mov [state + ${at}], ${ax}`;
  return `
    state equ free_memory
    stack equ free_memory + 8192
    ${call("mmap", DATA_PAGES[bits], DATA_SIZE, 3, 0x32, -1, 0)}
    ${call("mmap", CODE_PAGE, 4096, 7, 0x32, -1, 0)}
    ${call("mmap", SIGNAL_STACK, SIGNAL_STACK_SIZE, 3, 0x32, -1, 0)}
    ${fill(CODE_PAGE, HALT, 4096)}
    ${call("sigaltstack", "signal_stack", 0)}
    ${[4, 5, 7, 8, 11].map((signal) => call("sigaction", signal, "action", 0, 8)).join("\n")}
  next:
    ${call("read", 0, "state", At.End)}
    test eax, eax
    jle finish
    ${fill(DATA_PAGES[bits], 0, DATA_SIZE)}
    ${copy(windowOf(bits), `state + ${At.Window}`, WINDOW_SIZE)}
    ${copy(CODE, `state + ${At.Code}`, 16)}
    mov eax, 7
    xor edx, edx
    xrstor [state]
    mov esp, state + ${At.Flags}
    popf
    ${registers.map((name, index) => `mov ${name}, [state + ${At.General + 8 * index}]`).join("\n")}
    jmp ${CODE}

  handler:
    ${linux.takeArguments}
    mov [state + ${At.Signal}], eax
    ${registers.map((name, index) => keep(name, At.General + 8 * index)).join("\n")}
    ${keep("rip", At.Rip)}
    ${keep("flags", At.Flags)}
    mov ${saved("rip")}, resume
    mov ${saved(sp)}, stack
    mov ${saved("flags")}, 0x202
    ret
  restorer:
    ${call("sigreturn")}

  resume:
    mov eax, 7
    xor edx, edx
    xsave [state]
    ${copy(`state + ${At.Window}`, windowOf(bits), WINDOW_SIZE)}
    ${call("write", 1, "state", At.End)}
    jmp next
  finish:
    ${call("exit", 0)}

  signal_stack: ${words} ${SIGNAL_STACK}, 0, ${SIGNAL_STACK_SIZE}
  action: ${words} handler, 0x0c000004, restorer, 0, 0`;
}

/** The state after each instruction: on this processor for 64 bits, and under qemu for 32. */
export function runOnReference(bits: 32 | 64, snapshots: readonly Snapshot[]): Snapshot[] {
  return withScratchFolder((folder) => {
    const [program, input] = [join(folder, "harness"), join(folder, "snapshots")];
    writeFileSync(program, flatExecutable(bits, harnessSource(bits), 16384).bytes, {
      mode: 0o755,
    });
    writeFileSync(input, Buffer.concat(snapshots.map(({ bytes }) => bytes)));
    const command = `${bits === 64 ? "" : "qemu-i386 -cpu max -B 0x100000000"} "$0" < "$1"`;
    const { stdout, stderr } = spawnSync("sh", ["-c", command, program, input], {
      maxBuffer: Infinity,
      timeout: 50_000,
    });
    const done = stdout.length / At.End;
    if (done !== snapshots.length) {
      const code = snapshots[Math.floor(done)].bytes.subarray(At.Code, At.Code + 16);
      throw new Error(`the harness stopped at ${Buffer.from(code).toString("hex")}: ${stderr}`);
    }
    return snapshots.map((_, index) => new Snapshot(stdout.subarray(index * At.End, (index + 1) * At.End)));
  });
}
