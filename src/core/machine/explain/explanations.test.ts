import { describe, expect, it } from "vitest";
import { TestRun } from "../../../testing/running.ts";

/** The body starts on line 1, and `; ` separates its lines. */
function reportsOf(body: string, output = "linux64"): string {
  const data =
    'section .data\nword1: db "a longer text", 0\nalign 16\nflag: db 1\ncells: times 8 dd 0\npointer: dq 0';
  const run = new TestRun(`_start: ${body.replaceAll("; ", "\n")}\nglobal _start\n${data}`, { output });
  run.finish();
  return run.reports;
}

const WRITE = "mov eax, 1; mov edi, 1";
const EXIT = "mov eax, 60; syscall";

describe("a crash is explained", () => {
  it.each([
    [
      "nop; xor eax, eax",
      /^2: the program ran past this instruction into bytes that are not code\n2: nothing ends the program.*mov eax, 60/,
    ],
    ["mov eax, cells; nop", /^2: the program ran past this instruction/],
    ["call work; work: nop; text: db 0, 0", /^2: .* into the data at text\n2: work does not end with ret/],
    [
      "xor eax, eax; ret",
      /^2: the program returned to 0x1, where nothing is mapped\n2: nothing called this code/,
    ],
    ["call work; work: push rbx; ret", /^3: .*\n3: work left 8 bytes on the stack/],
    ["call work; work: pop rbx; ret", /^3: .*\n3: work took 8 bytes too many/],
    [
      "call work; work: mov rax, [word1]; mov [rsp], rax; ret",
      /^4: .* not a valid address\n4: the return address of work was overwritten/,
    ],
    ["mov eax, 5; nop; jmp rax", /^3: the program jumped to 0x5.*\n1: rax got the value 0x5/],
    ["call [work]; work: times 9 nop", /^1: .*\n1: the brackets use the bytes of work/],
    ["jmp cells", /^1: the program jumped to cells .* which holds no code/],
    [
      "jmp work; section .data; work: nop",
      /^3: the code at work .* is in .data, which is not executable\n3: put 'section .text'/,
    ],
    [
      "inc dword [count]; count: dd 0",
      /^1: inc tried to write 4 bytes to count .* in .text, which is read-only\n1: to change count, put 'section .data'/,
    ],
    ["mov al, [rbx]", /^1: mov tried to read 1 byte at 0x0, where nothing is mapped\n1: rbx is still 0/],
    [
      "mov rsi, [word1]; lodsb",
      /^2: lodsb tried to read .*\n1: the brackets load what is stored at word1; for its address, write 'mov rsi, word1'/,
    ],
    ["mov rsi, [pointer]; mov al, [rsi]", /\n1: .*if it is a pointer, it was never set/],
    ["mov eax, [7]", /\n1: the brackets use a plain number/],
    ["mov esi, esp; mov al, [rsi]", /^2: .*\n1: a 64-bit address was cut to 32 bits/],
    ["mov ecx, 9999999; mov eax, [cells + 4 * rcx]", /^2: .*\n1: the index is 9999999, far outside cells/],
    ["mov edi, cells; more: stosb; jmp more", /^2: .*\n2: this is just past the end of .data/],
    ["pop rax; jmp _start", /past the top of the stack/],
    ["sub rsp, 4088; push rax; jmp _start", /the stack's 8 MB are used up: a loop pushes/],
    [
      "sub rsp, 1016; call _start",
      /^2: .*\n2: the stack's 8 MB are used up: _start is called again and again/,
    ],
    [
      "movaps xmm0, [cells]",
      /^1: .* not a multiple of 16.*\n7: cells starts 1 bytes? past a multiple of 16; put 'align 16'/,
    ],
    ["push rax; movaps [rsp], xmm0", /the stack is off by 8 bytes/],
    ["mov ecx, 1; dec ecx; div ecx", /^3: division by zero\n2: ecx became 0 here/],
    [
      "mov edx, 9; mov ecx, 2; div rcx",
      /^3: the quotient does not fit in 64 bits\n3: .*rdx:rax.*'xor edx, edx'/,
    ],
    ["mov edx, 9; mov ecx, 2; idiv ecx", /'cdq'/],
    [
      "mov edx, 0xffffffff; mov eax, 1 << 31; mov ecx, -1; idiv ecx",
      /the most negative number was divided by -1/,
    ],
    ["call work; work: leave", /^2: .*\n2: rbp is still 0: start the function with 'push rbp'/],
    ["mov eax, [rbp - 8]", /^1: mov tried to read 4 bytes at 0xfffffffffffffff8,/],
    [`jmp work; ${EXIT}; work: ret`, /^4: .*\n1: jmp leaves no return address, so work cannot come back/],
    ["call work; nop; work: ret", /^3: .*\n2: the program runs on from here into the function work/],
    ["jmp done; other: nop; done: ret", /^3: .*\n3: nothing called this code/],
    ["pop rsi; lodsb", /\n1: this is argc/],
    ["mov rsi, [rsp + 16]; lodsb", /\n1: argv\[1\] is NULL, as the program was given no such argument/],
    ["mov ebx, cells; mov rbx, [rbx]; mov al, [rbx]", /\n2: rbx was loaded with NULL here/],
    ["mov ebx, word1; mov rbx, [rbx]; mov al, [rbx]", /\n2: rbx was loaded with the text "a longer"/],
    ["mov si, [word1]; lodsb", /write 'mov rsi, word1'/],
    ["mov edx, cells; mul ecx; mov [rdx], eax", /\n2: mul also writes rdx/],
    [
      "mov eax, 9; syscall; mov rbx, rax; mov al, [rbx]",
      /\n2: this system call left the error EINVAL in rax$/,
    ],
    ["mov rbx, rsp; mov bl, 2; mov al, [cells + rbx]", /\n2: .* far outside cells: this sets only bl/],
    ["dec ecx; mov al, [cells + rcx]", /\n1: .*it is -1 only in 32 bits/],
    ["mov esi, cells; more: lodsd; loop more", /^2: .*\n3: loop takes 1 from rcx before it tests it/],
    ["std; mov edi, cells; mov ecx, 9999; rep stosb", /\n4: the direction flag is set/],
    ["mov byte [0xb8000], 65", /\n1: this is a PC's screen/],
    ["int 0x21", /^1: a Linux program may not use int 0x21\n1: this is a DOS service/],
    ["int 80", /80 is decimal here/],
    ["cli", /^1: only the kernel may use 'cli'/],
    ["vpaddd zmm0, zmm1, zmm2", /^1: the emulator does not have the instruction 'vpaddd'/],
    [
      "nop; %macro load 1; mov al, [%1]; %endmacro; call work; work: load rbx",
      /^6: mov tried.*\n.*\n3: in the macro 'load'\n5: called from here$/,
    ],
  ])("%s", (body, expected) => expect(reportsOf(body)).toMatch(expected));

  it.each([
    ["linux64", "push text; call puts", /^3: .*\n2: 64-bit code passes arguments in rdi/],
    ["linux64", "push rax; call puts", /^3: .*\n3: nothing has set rdi since main began/],
    [
      "linux64",
      "push rax; mov edi, text; mov ecx, 1; call puts; mov al, [text + rcx]",
      /^6: .*\n5: puts overwrote rcx/,
    ],
    ["linux32", "push text; push 5; call printf", /^4: .*\n4: arguments are pushed from right to left/],
  ])("with the C library on %s: %s", (output, body, expected) => {
    const source = `extern puts, printf; main: ${body}; global main; section .data; text: db "%d", 0`;
    const run = new TestRun(source.replaceAll("; ", "\n"), { output });
    run.finish();
    expect(run.reports).toMatch(expected);
  });

  it("syscall in an i386 program", () =>
    expect(reportsOf("syscall", "linux32")).toMatch(/^1: syscall exists only in 64-bit code/));
});

describe("a failing system call is noted", () => {
  it.each([
    [
      `${WRITE}; mov rsi, [word1]; mov edx, 2; syscall`,
      /^5: write\(1, 0x7265676e6f6c2061, 2\) failed with EFAULT.*\n3: the brackets load .* 'mov rsi, word1'$/,
    ],
    [
      "push 1; mov eax, 4; mov ebx, 1; mov rcx, rsp; mov edx, 1; int 0x80",
      /^6: .*EFAULT.*\n6: int 0x80 is the 32-bit interface/,
    ],
    [
      `${WRITE}; mov esi, word1; mov edx, flag; syscall`,
      /^5: write was asked for \d+ bytes.*\n4: rdx gets the address of flag here/,
    ],
    [
      "mov eax, 4; mov ebx, 1; mov ecx, word1; syscall",
      /\n4: 4 is write only with int 0x80; with syscall, write is 1/,
    ],
    ["mov eax, 1; mov edi, 7; syscall", /^3: .*EBADF.*\n3: 7 is not an open file descriptor/],
    [
      `${WRITE}; mov esi, word1; mov edx, 3; syscall; mov edi, 9; syscall`,
      /\n7: rax still holds the result of the last system call/,
    ],
    ["mov eax, 2; mov edi, word1; syscall", /^3: open\("a longer text", 0, 00\) failed with ENOENT/],
    ["mov eax, 1; mov edi, word1; syscall", /\n3: the first argument is the address of word1/],
    [`${WRITE}; mov esi, 'A'; mov edx, 1; syscall`, /\n3: write takes the address of the bytes, not a byte/],
    ["mov eax, 9; mov esi, 1; mov r10d, 2; mov r8, -2; syscall", /\n5: -2 is not an open file descriptor/],
    ["mov eax, 57; syscall", /^2: fork\(\) failed with ENOSYS.*\n2: the emulator does not have fork/],
    ["mov eax, 9; mov esi, 1; mov ecx, 0x22; syscall", /in r10, not rcx/],
    ["mov eax, 13; mov edi, 2; syscall", /\(in r10\) is the size of a signal set/],
  ])("%s", (body, expected) => expect(reportsOf(`${body}; ${EXIT}`)).toMatch(expected));

  it("once for its line", () => {
    expect(
      reportsOf(`mov ebx, 9; more: mov eax, 3; mov edi, 8; syscall; dec ebx; jnz more; ${EXIT}`).split("\n"),
    ).toHaveLength(2);
  });
});

describe("a slip that does not fail is noted", () => {
  const print = `${WRITE}; mov esi, flag; mov edx, 1; syscall`;

  it("a number that is written as it is", () => {
    expect(reportsOf(`${print}; ${EXIT}`)).toMatch(/^5: write sent the byte 1, .*\n5: .*add '0'/);
    expect(reportsOf(`add byte [flag], '0'; ${print}; mov byte [flag], 1; ${print}; ${EXIT}`)).toBe("");
  });

  it("a counter in rcx across syscall", () => {
    const counting = (before: string, after: string) =>
      reportsOf(`mov eax, 39; ${before}; syscall; ${after}; dec ecx; ${EXIT}`);
    expect(counting("nop", "inc rsi")).toMatch(/^5: dec counts in rcx.*\n3: syscall overwrites rcx/);
    expect(counting("push rcx", "pop rcx")).toBe("");
  });
});
