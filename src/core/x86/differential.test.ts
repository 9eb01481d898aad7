// Random lines for every form of the table, through NASM and through asmpad. Bytes, refusals, the pass
// of each refusal and the classes of warnings must agree. ASMPAD_ROUNDS makes the run longer.

import { describe, expect, test } from "vitest";
import { Dice } from "../../testing/dice.ts";
import { LineMaker, SYMBOLS } from "../../testing/instruction-lines.ts";
import { findDifferences } from "../../testing/line-outcomes.ts";
import { lacks } from "../../testing/reference-tools.ts";
import { Scheme } from "./form.ts";
import { allMnemonicNames, findMnemonic } from "./mnemonics.ts";

/** NASM 2.16.01 has wrong bytes for some forms of these, lacks some, or crashes on some. */
const DISPUTED =
  /^(v.*(ph|sh$|sh2|bf16)|vpdpb[su][su]d|vbcst|vp2inter|vp4|v4f.*ss|vpmaskmov|vcmpss|vcvtusi2ss|cmpsd|kandn$|retw|ptwrite|enqcmd|movdir64b)/;
const IRREGULAR = /^(mov|add|push|jmp|call|jz|lea|imul|xchg|shl|test|loop|ret|bnd.*|vgatherdps)$/;

const ROUNDS = Number(process.env.ASMPAD_ROUNDS ?? 1);
const SETTINGS = ["", "default rel", "default bnd", "cpu latevex", "cpu noevex", "cpu x64"];
const OLD_PROCESSORS = ["8086", "186", "286", "386", "486", "586", "686", "p3", "p4", "prescott"];

describe.skipIf(lacks("nasm"))("NASM agrees", () => {
  const forms = allMnemonicNames()
    .filter((name) => !DISPUTED.test(name))
    .flatMap((name) => findMnemonic(name).forms);
  const legacy = forms.filter(({ scheme }) => scheme === Scheme.Legacy);
  const irregular = forms.filter(({ mnemonic }) => IRREGULAR.test(mnemonic));

  function compare(seed, bits, setting, chosenForms, optimization) {
    const dice = new Dice(seed);
    const maker = new LineMaker(dice, bits);
    const lines = chosenForms.map((form) => maker.line(form));
    const header = `bits ${bits}\n${setting}\n${SYMBOLS}`;
    const footer = `later equ ${dice.word("1 100 4096")}`;
    expect(findDifferences({ header, footer, lines, optimization }).slice(0, 10)).toEqual([]);
  }

  for (let round = 0; round < ROUNDS; round++) {
    test.each([16, 32, 64])(`on a third of all forms in %i-bit mode, round ${round}`, (bits) => {
      const third = forms.filter((_, index) => (index + round) % 3 === Math.log2(bits) - 4);
      compare(round * 100 + bits, bits, "", third, "x");
    });

    test.each([0, 1, 2, 3, 4, 5])(`under other settings, round ${round}, batch %i`, (batch) => {
      const seed = round * 100 + batch;
      const dice = new Dice(-seed);
      const bits = [16, 32, 64][batch % 3];
      const setting = bits === 16 ? `cpu ${dice.pick(OLD_PROCESSORS)}` : dice.pick(SETTINGS);
      const chosen = dice.list(600, () => dice.pick(dice.pick([legacy, irregular])));
      compare(seed, bits, setting, chosen, dice.pick([0, 1, "x"]));
    });
  }
});
