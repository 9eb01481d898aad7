import { describe, expect, test } from "vitest";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad, runNasm } from "../../testing/versus-nasm.ts";

// Each is a source, with `|` for a line break, and the bytes that NASM 2.16.01 makes of it.
const RECORDED = {
  "the shortest form": [
    [
      "bits 64|add eax, 1|add eax, 128|add ax, 0xffff|add al, 1|add eax, strict dword 1|add [rax], byte 1",
      "83c00105800000006683c0ff04010501000000800001",
    ],
    [
      "bits 64|mov rax, 1|mov rax, -1|mov rax, 0x100000000|mov rax, strict qword 1|mov qword [rax], -1",
      "b80100000048c7c0ffffffff48b8000000000100000048b8010000000000000048c700ffffffff",
    ],
    [
      "bits 64|shl eax, 1|shl eax, byte 1|imul ecx, 7|imul ecx, [rax], 300|push 1|push word 1|push 300",
      "d1e0c1e0016bc90769082c0100006a01666a01682c010000",
    ],
    [
      "bits 64|xchg eax, eax|xchg rcx, rax|mov ds, rax|mov rax, ds|mov eax, [qword 5]|mov eax, [a32 5]",
      "87c048918ed88cd8a1050000000000000067a105000000",
    ],
    [
      "bits 32|xchg eax, eax|inc eax|mov eax, [5]|mov ecx, [5]|mov cr8, eax|push dword 1|jcxz $",
      "9040a1050000008b0d05000000f00f22c06a0167e3fd",
    ],
  ],
  addresses: [
    [
      "bits 32|lea eax, [ebx+ecx]|lea eax, [ecx+ebx]|lea eax, [ecx*1+ebx]|lea eax, [ecx+ebx+1+1]",
      "8d040b8d04198d040b8d440b02",
    ],
    [
      "bits 32|lea eax, [eax*2]|lea eax, [nosplit eax*2]|lea eax, [nosplit eax*1]|lea eax, [eax*9]",
      "8d04008d0445000000008d0405000000008d04c0",
    ],
    [
      "bits 32|lea eax, [byte eax]|lea eax, [dword eax]|lea eax, [eax+0xffffffff]|lea eax, [eax+esp]",
      "8d40008d80000000008d40ff8d0404",
    ],
    [
      "bits 16|mov ax, [bp]|mov ax, [si+bx+128]|mov ax, [eax]|mov ax, [dword 5]|mov ax, es:4[bx+si]",
      "8b46008b808000678b0067a105000000268b4004",
    ],
    [
      "bits 64|default rel|a: lea rax, [a]|lea rax, [abs a]|mov rax, [fs:a]|lea rax, [r12]|lea rax, [r13]",
      "488d05f9ffffff488d04250000000064488b042500000000498d0424498d4500",
    ],
    [
      "bits 64|bndldx bnd0, [rax+4, rbx]|bndstx [rax], rbx, bnd1|tileloadd tmm0, [rax]",
      "0f1a4418040f1b0c18c4e27b4b0420",
    ],
  ],
  prefixes: [
    ["bits 16|a32 o32 es lock rep wait add [eax], eax", "9bf3f02666670100"],
    [
      "bits 64|rep|movsb|xacquire lock add [rax], eax|xrelease mov [rax], eax|{rex} add al, bl|finit",
      "f3a4f2f00100f389004000d89bdbe3",
    ],
    ["bits 64|default bnd|a: jz a|jmp a|ret|nobnd ret|call a", "f274fdebfbf2c3c3f2e8f2ffffff"],
  ],
  jumps: [
    [
      "bits 32|jmp $+129|jmp $+130|jz $-126|jz $-127|jmp near $|jmp strict $|call word $|jmp 8:0x1234",
      "eb7fe97d00000074800f847bffffffe9fbffffffe9fbffffff66e8fcffea341200000800",
    ],
    ["bits 16|cpu 8086|jz $+300|loop $|jmp far [bx]", "7503e92701e2feff2f"],
    ["bits 64|{rex} jz $+130|{rex} jz $+131", "40747f400f847c000000"],
  ],
  vectors: [
    [
      "bits 64|vaddps xmm0, xmm1|vaddps ymm0, ymm1, ymm9|{vex3} vaddps xmm0, xmm1|{evex} vaddps xmm0, xmm1",
      "c5f858c1c4c17458c1c4e17858c162f17c0858c1",
    ],
    [
      "bits 64|vaddps zmm0{k1}{z}, zmm17, [rax+64]|vaddps zmm0, [rax+64]{1to16}|vaddps zmm0, [rax+65]",
      "62f174c158400162f17c5858401062f17c48588041000000",
    ],
    [
      "bits 64|vaddpd zmm0, zmm1, {rz-sae}|vgatherdps zmm0{k1}, [rax+zmm20*4+8]|vpcompressd [rax+4], zmm0",
      "62f1fd7858c162f27d419244a00262f27d488b4001",
    ],
    [
      "bits 64|vpmadd52luq xmm0, xmm1, xmm2|cpu latevex|vpmadd52luq xmm0, xmm1, xmm2",
      "62f2f508b4c2c4e2f1b4c2",
    ],
    [
      "bits 64|pfadd mm0, [rax]|cmpltps xmm8, xmm1|kmov k1, ax|v4fmaddps zmm0, zmm4+3, [rax]|fsub to st3",
      "0f0f009e440fc2c101c5f892c862f25f489a00dceb",
    ],
    ["bits 16|vmovss xmm0{k1}, [bx+0xff80]|vpcmov xmm0, xmm1, xmm2, [bx]", "62f17e09108780ff8fe8f0a20720"],
  ],
};

const cases = Object.entries(RECORDED).flatMap(([topic, rows]) =>
  rows.map(([source, bytes]) => [topic, source, bytes]),
);

function job(source, optimization = "x") {
  return { source: source.replaceAll("|", "\n"), optimization };
}

test.each(cases)("%s: %s", (_, source, bytes) => {
  expect(runAsmpad(job(source)).output).toBe(bytes);
});

test.each([
  [0, "81c10100000074fee9fbffffff"],
  [1, "83c1010f84faffffffe9fbffffff"],
  ["x", "83c10174feebfe"],
])("-O%s narrows what NASM does", (optimization, bytes) => {
  expect(runAsmpad(job("bits 32|add ecx, 1|jz $|jmp $", optimization)).output).toBe(bytes);
});

test.each([
  ["vfmadd231ph xmm0, xmm1, xmm2", "62f67508b8c2"],
  ["vaddsh xmm0, xmm1, [rax+64]", "62f57608584020"],
  ["ptwrite eax", "f30faee0"],
  ["retw 2", "66c20200"],
])("%s follows the processor manual, where NASM 2.16.01 writes another instruction", (line, bytes) => {
  expect(runAsmpad(job(`bits 64|${line}`)).output).toBe(bytes);
});

describe.skipIf(lacks("nasm"))("the recorded bytes", () => {
  test.each(cases)("are NASM's for %s: %s", (_, source, bytes) => {
    expect(runNasm(job(source)).output).toBe(bytes);
  });
});
