import { expect, test } from "vitest";
import { describeForms } from "./describe.ts";
import { allMnemonicNames } from "./mnemonics.ts";

test("forms read as in the processor manuals", () => {
  expect(describeForms("bswap")).toEqual([
    { syntax: "bswap r32", opcode: "0F C8+r", extension: "base", modes: [16, 32, 64] },
    { syntax: "bswap r64", opcode: "REX.W 0F C8+r", extension: "base", modes: [64] },
  ]);
  expect(describeForms("vaddps").at(-1)).toMatchObject({
    syntax: "vaddps zmm{k}{z}, zmm, zmm/m512/b32{er}",
    opcode: "EVEX.512.0F.W0 58 /r",
    extension: "AVX512F",
  });
  expect(describeForms("pshufb")[1].opcode).toBe("66 0F 38 00 /r");
});

test("every mnemonic has a form to show, and other words have none", () => {
  expect(allMnemonicNames().filter((name) => describeForms(name).length === 0)).toEqual([]);
  expect(describeForms("constructor")).toEqual([]);
});
