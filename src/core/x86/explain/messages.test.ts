import { expect, test } from "vitest";
import { Dice } from "../../../testing/dice.ts";
import { LineMaker, SYMBOLS } from "../../../testing/instruction-lines.ts";
import { assemble } from "../../assemble.ts";
import { allMnemonicNames, findMnemonic } from "../mnemonics.ts";

function diagnose(source) {
  return assemble({ entry: "test.asm", readFile: () => source }).diagnostics;
}

// A directive, a line with «» around the part to blame, and the whole message.
test.each([
  [
    "bits 64",
    "mov edi, «bl»",
    "error: 'mov' needs registers of one size, but edi has 32 bits and bl has 8; to widen the value, write 'movzx edi, bl', or 'movsx' if it is signed",
  ],
  [
    "bits 64",
    "mov bl, «edi»",
    "error: 'mov' needs registers of one size, but bl has 8 bits and edi has 32; use dil for the low part",
  ],
  [
    "bits 64",
    "mov rax, «ebx»",
    "error: 'mov' needs registers of one size, but rax has 64 bits and ebx has 32; write 'mov eax, ebx', which clears the top half, or 'movsxd' if it is signed",
  ],
  [
    "bits 64",
    "add rax, «ebx»",
    "error: 'add' needs registers of one size, but rax has 64 bits and ebx has 32; widen ebx first, and use rbx",
  ],
  [
    "bits 64",
    "mov [a], «[b]»",
    "error: 'mov' cannot have two memory operands; go through a register: 'mov eax, [source]', then 'mov [destination], eax'",
  ],
  [
    "bits 64",
    "mul «7»",
    "error: the operand of 'mul' must be a register of 8, 16, 32 or 64 bits or memory, not a constant; write 'imul eax, eax, 7', or load the constant into a register",
  ],
  [
    "bits 64",
    "mul eax, «7»",
    "error: 'mul' takes 1 operand, but has 2; the other factor is always in al, ax, eax or rax; 'imul' can name both",
  ],
  [
    "bits 64",
    "div eax, «ebx»",
    "error: 'div' takes 1 operand, but has 2; the dividend is always in ax, dx:ax, edx:eax or rdx:rax",
  ],
  [
    "bits 64",
    "mov «[a]», 5",
    "error: nothing says how large this memory operand is: put 'byte', 'word', 'dword' or 'qword' before it",
  ],
  [
    "bits 64",
    "movzx eax, «[rax]»",
    "error: nothing says how large this memory operand is: put 'byte' or 'word' before it",
  ],
  [
    "bits 64",
    "mov eax, «byte [rax]»",
    "error: 'mov' with eax needs 'dword' here, not 'byte'; to widen the value, use 'movzx', or 'movsx' if it is signed",
  ],
  [
    "bits 64",
    "mov «5», eax",
    "error: with eax, the first operand of 'mov' must be a register of 32 bits, a segment register or memory, not a constant; the destination comes first",
  ],
  [
    "bits 64",
    "cmp «5», eax",
    "error: with eax, the first operand of 'cmp' must be a register of 32 bits or memory, not a constant; the constant goes second",
  ],
  [
    "bits 64",
    "mov «a», eax",
    "error: with eax, the first operand of 'mov' must be a register of 32 bits, a segment register or memory, not an address; to use what is stored there, put it in brackets",
  ],
  ["bits 64", "push «eax»", "error: in 64-bit mode 'push' cannot take eax: use rax"],
  [
    "bits 64",
    "push «al»",
    "error: the operand of 'push' must be fs, gs, a register of 16 or 64 bits, memory or a constant, not al",
  ],
  ["bits 64", "pop «dword [rax]»", "error: in 64-bit mode 'pop' takes a qword here, not a dword"],
  ["bits 64", "«pusha»", "error: 'pusha' does not exist in 64-bit mode"],
  [
    "bits 64",
    "mov «ah», sil",
    "error: ah cannot be named in an instruction with a REX prefix, which sil needs; move it to al or another low byte first",
  ],
  [
    "bits 64",
    "movzx rax, «ah»",
    "error: ah cannot be named in an instruction with a REX prefix, which rax needs; move it to al or another low byte first",
  ],
  [
    "bits 64",
    "mov eax, «[ax]»",
    "error: 64-bit mode has no 16-bit addresses: use a 64-bit register in place of ax",
  ],
  [
    "bits 64",
    "mov eax, «[rax+ebx]»",
    "error: rax has 64 bits and ebx has 32, but the registers of an address must be of one size",
  ],
  ["bits 64", "mov eax, «[rax*3+rbx]»", "error: an index can be multiplied by 1, 2, 4 or 8, but not by 3"],
  ["bits 64", "mov eax, «[rax-rbx]»", "error: rbx is subtracted, but an address can only add registers"],
  ["bits 64", "mov eax, «[rax+rbx+rcx]»", "error: an address can have two registers at most"],
  [
    "bits 64",
    "mov eax, «[rsp*2]»",
    "error: rsp can be the base of an address, but it cannot be scaled or added twice",
  ],
  [
    "bits 64",
    "mov eax, «[al]»",
    "error: al is too small to be part of an address: widen it with 'movzx' first",
  ],
  [
    "bits 64",
    "mov eax, «rax+4»",
    "error: a number cannot be added to a register here; an address goes in brackets",
  ],
  [
    "bits 64",
    "mov eax, «ebx*4»",
    "error: registers can be added or scaled only in an address, in brackets; 'lea' gives the value of one",
  ],
  [
    "bits 64",
    "mov eax, «[[rax»]]",
    "error: an address has one pair of brackets; to follow a pointer, load it into a register first",
  ],
  [
    "bits 64",
    "mov eax «ebx»",
    "error: expected a comma or the end of the line after this operand, but found 'ebx'",
  ],
  ["bits 64", "«mov» eax", "error: 'mov' takes 2 operands, but has 1; for example, 'mov r/m32, r32'"],
  ["bits 64", "ret 1, «2»", "error: 'ret' takes 0 or 1 operands, but has 2; for example, 'ret imm16'"],
  ["bits 64", "syscall «1»", "error: 'syscall' takes no operands, but has 1"],
  [
    "bits 64",
    "shl eax, «ebx»",
    "error: with eax, the second operand of 'shl' must be cl or a constant, not ebx",
  ],
  [
    "bits 64",
    "mov ds, «5»",
    "error: with ds, the second operand of 'mov' must be a register of 16, 32 or 64 bits or memory, not a constant; load it into a register first",
  ],
  [
    "bits 64",
    "lea rax, «rbx»",
    "error: with rax, the second operand of 'lea' must be memory or a constant, not rbx; an address goes in brackets",
  ],
  [
    "bits 64",
    "addps xmm0, «ymm1»",
    "error: the second operand of 'addps' must be an xmm register or memory, not ymm1",
  ],
  [
    "bits 64",
    "vaddps xmm0, xmm1, «ymm2»",
    "error: with xmm0, the third operand of 'vaddps' must be an xmm register or memory, not ymm2",
  ],
  [
    "bits 64",
    "addps «xmm16», xmm1",
    "error: the first operand of 'addps' must be an xmm register, not xmm16; this form has no registers above 15",
  ],
  ["bits 64", "vaddps zmm0, zmm1, «[rax]{1to8}»", "error: this broadcast must be {1to16}"],
  ["bits 64", "vaddps xmm0, xmm1, «xmm2», {rn-sae}", "error: 'vaddps' cannot take a rounding mode here"],
  [
    "bits 64",
    "vmaxps zmm0, zmm1, «zmm2», {rn-sae}",
    "error: 'vmaxps' cannot take a rounding mode here, only {sae}",
  ],
  [
    "bits 64",
    "vaddps zmm0«{k0}», zmm1, zmm2",
    "error: k0 cannot be a mask, as its number means 'no mask'; use k1 to k7",
  ],
  [
    "bits 64",
    "fld «[rax]»",
    "error: nothing says how large this memory operand is: put 'dword', 'qword' or 'tword' before it",
  ],
  ["bits 64", "in «ebx», dx", "error: with dx, the first operand of 'in' must be al, ax or eax, not ebx"],
  ["bits 64", "jz «word a»", "error: 'jz' takes no size keyword here: remove 'word'"],
  ["bits 64", "{evex} «add» eax, 1", "error: 'add' has no encoding with {evex} for these operands"],
  [
    "bits 64",
    "bnd «mov» eax, 1",
    "error: this form of 'mov' does not take 'bnd'; only near jumps, calls and returns do",
  ],
  [
    "bits 64",
    "mov eax, «[qword rax]»",
    "error: this address cannot have a qword displacement; to give the operand's size, put 'qword' before '['",
  ],
  [
    "bits 64",
    "add rax, «0x123456789»",
    "number-overflow: 0x123456789 does not fit in a signed dword, so only its low 32 bits are kept",
  ],
  [
    "bits 64",
    "mov al, «300»",
    "number-overflow: 300 does not fit in a byte, so only its low 8 bits are kept",
  ],
  [
    "bits 64",
    "movzx eax, «ebx»",
    "error: with eax, the second operand of 'movzx' must be a register of 8 or 16 bits or memory, not ebx; a plain 'mov' to a 32-bit register clears the top half",
  ],
  ["bits 64", "«jmp» 5:6", "error: this form of 'jmp' does not exist in 64-bit mode"],
  [
    "bits 64",
    "mov «[rax]», qword 5",
    "error: nothing says how large this memory operand is: put 'qword' before it",
  ],
  [
    "bits 64",
    "vsqrtsh xmm0, xmm1, «[rax+64]»",
    "hint: NASM encodes the displacement 64 so that the processor reads it as 32; put 'dword' after '[' to avoid that",
  ],
  [
    "bits 64",
    "imul «al», bl",
    "error: the first operand of 'imul' must be a register of 16, 32 or 64 bits, not al",
  ],
  ["bits 64", "lock «add» eax, 1", "prefix-lock: 'lock' needs the first operand to be memory"],
  [
    "bits 64",
    "lock «mov» [rax], eax",
    "prefix-lock: this instruction cannot be locked, and with 'lock' the processor refuses it",
  ],
  ["bits 64", "xacquire «add» [rax], eax", "prefix-hle: 'xacquire' needs 'lock' as well on this instruction"],
  ["bits 64", "o16 «add» eax, 1", "prefix-opsize: 'o16' contradicts this 32-bit instruction"],
  [
    "bits 64",
    "«mov» eax, [es:rax]",
    "prefix-seg: the 'es' override is written, but in 64-bit mode only fs and gs have an effect",
  ],
  ["bits 64", "mov dword eax, «word ebx»", "regsize: the keyword is ignored, because ebx is always a dword"],
  ["bits 64", "rep «repne» movsb", "error: 'repne' cannot go with 'rep': keep one of them"],
  ["bits 64", "mov eax, [es:«fs»:rax]", "error: this instruction already has the segment override 'es'"],
  [
    "bits 64",
    "{vex2} «vaddps» xmm0, xmm1, xmm8",
    "error: a register above 7 in this place needs the three-byte VEX prefix, so {vex2} cannot be used",
  ],
  [
    "bits 64",
    "«vgatherdps» xmm0, [rax+xmm16], xmm1",
    "error: an index above 15 needs the AVX-512 form, which has a mask",
  ],
  ["bits 64", "«vaddps» zmm0, zmm1, zmm2{1to16}", "error: only memory can be broadcast"],
  [
    "bits 64",
    "vaddps zmm0, zmm1, zmm2«{rn-sae}»",
    "error: {rn-sae} is written like an operand of its own, so put a comma before it",
  ],
  [
    "bits 64",
    "«loadall»",
    "obsolete-removed: this form of 'loadall' is obsolete, and this cpu does not have it",
  ],
  [
    "bits 32",
    "mov «rax», 1",
    "error: rax exists only in 64-bit mode, and this is 32-bit code: choose a 64-bit output (-f elf64), or write 'bits 64'",
  ],
  [
    "bits 32",
    "mov eax, «[rax]»",
    "error: rax exists only in 64-bit mode, and this is 32-bit code: choose a 64-bit output (-f elf64), or write 'bits 64'",
  ],
  [
    "bits 32",
    "add «qword [eax]», 1",
    "error: 'add' on a qword exists only in 64-bit mode, and this is 32-bit code: choose a 64-bit output (-f elf64), or write 'bits 64'",
  ],
  [
    "bits 32",
    "«cdqe»",
    "error: 'cdqe' exists only in 64-bit mode, and this is 32-bit code: choose a 64-bit output (-f elf64), or write 'bits 64'",
  ],
  [
    "bits 16",
    "mov ax, «[ax]»",
    "error: a 16-bit address takes bx or bp, and si or di, with no scale; 32-bit registers have no such limits",
  ],
  [
    "cpu 8086",
    "«shl» ax, 2",
    "error: this form of 'shl' needs 'cpu 186' or later, but 'cpu 8086' is in force",
  ],
  ...["«vaddps» zmm16, zmm1, zmm2", "«vcvtsi2ss» xmm0, xmm1, {rn-sae}, dword [eax]", "«vmovq» xmm0, rax"].map(
    (line) => [
      "bits 32",
      line,
      `hint: NASM accepts this form of '${/\w+/.exec(line)}', but in 32-bit mode the processor has no such instruction`,
    ],
  ),
])("%s: %s", (directive, marked, expected) => {
  const found = diagnose(`${directive}\n${marked.replace(/[«»]/g, "")}\na:\nb:\n`);
  expect(
    found.map(({ severity, warningClass, message }) => `${warningClass ?? severity}: ${message}`),
  ).toEqual([expected]);
  expect([found[0].column, found[0].endColumn]).toEqual([marked.indexOf("«") + 1, marked.indexOf("»")]);
});

test("a short jump that is out of range says how far it is", () => {
  expect(diagnose("jmp short $+500")[0].message).toBe(
    "this short jump is out of range: the target is 498 bytes ahead, and it reaches 127; remove 'short'",
  );
});

test("'cpu' names what it takes", () => {
  expect(diagnose("cpu z80")[0].message).toMatch(
    /^'z80' is not a processor or a flag; 'cpu' takes 8086, 186, /,
  );
});

test("every message about a random line is complete", () => {
  const dice = new Dice(1);
  const names = allMnemonicNames();
  for (const bits of [16, 32, 64]) {
    const maker = new LineMaker(dice, bits);
    const lines = dice.list(1500, () => {
      const form = dice.pick(findMnemonic(dice.pick(names)).forms);
      return maker.line(dice.chance(0.5) ? form : { ...form, mnemonic: dice.pick(names) });
    });
    const messages = diagnose(`bits ${bits}\n${SYMBOLS}\n${lines.join("\n")}\nlater equ 1`).map(
      ({ message }) => message,
    );
    expect(messages.length).toBeGreaterThan(500);
    expect(messages.filter((message) => /undefined|NaN|Infinity|''| {2}| ,|^ | $/.test(message))).toEqual([]);
  }
});
