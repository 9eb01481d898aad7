import iced from "iced-x86";
import { expect, it } from "vitest";
import { describeForms } from "../../x86/describe.ts";
import { allMnemonicNames } from "../../x86/mnemonics.ts";
import { describeFamily } from "./families.ts";
import { summariseInstruction } from "./summaries.ts";

const DESCRIBED_ONE_BY_ONE = /^(base|system|x87|MMX|S+E.*|AVX2?|FMA|F16C|BMI.|ADX|.*CNT)$/;

it("describes every general-purpose, x87, SSE and AVX mnemonic, and the family of the rest", () => {
  const missing = allMnemonicNames().filter((name) => {
    const [{ extension }] = describeForms(name);
    const needsItsOwn = DESCRIBED_ONE_BY_ONE.test(extension) && extension !== "SERIALIZE";
    const text = summariseInstruction(name)?.description ?? (needsItsOwn ? "" : describeFamily(extension));
    return !text || /\*|undefined/.test(text);
  });
  expect(missing).toEqual([]);
});

it.each([
  ["vpminsd", "Takes the smaller of two signed dwords."],
  ["minsd", "Takes the smaller of two double-precision floats in the lowest element."],
  ["vpermpd", "Rearranges packed double-precision floats across the whole vector."],
  ["vcvttsd2si", "Converts one double to one signed integer, rounding towards zero."],
  ["vcmpnge_usps", expect.stringMatching(/packed single.* not greater or equal/)],
  ["jnae", "Jumps if below, unsigned, or there was a carry (CF = 1)."],
])("reads the elements and conditions in %s", (name, description) => {
  expect(summariseInstruction(name).description).toEqual(description);
});

it("names the same arithmetic flags as iced-x86", () => {
  const FLAGS = ["OF", "SF", "ZF", "AF", "CF", "PF"];
  const instruction = new iced.Instruction();
  const modified = new Map();
  for (const code of Object.values(iced.Code).filter((value) => typeof value === "number")) {
    instruction.code = code;
    const name = iced.Mnemonic[instruction.mnemonic].toLowerCase();
    modified.set(name, modified.get(name) | instruction.rflagsModified);
  }
  // A program gets its flags back from the kernel, and mov changes them only with system registers.
  const described = [...modified].filter(
    ([name]) => summariseInstruction(name) && !/^(syscall|getsec|mov)$/.test(name),
  );
  const wrong = described.filter(([name, bits]) => {
    const ours = Object.values(summariseInstruction(name).flags).flat();
    return FLAGS.some((flag) => ours.includes(flag) !== Boolean(bits & iced.RflagsBits[flag]));
  });
  expect(described.length).toBeGreaterThan(900);
  expect(wrong).toEqual([]);
});
