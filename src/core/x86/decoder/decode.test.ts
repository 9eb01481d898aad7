import { Decoder, DecoderOptions } from "iced-x86";
import { describe, expect, test } from "vitest";
import { Dice } from "../../../testing/dice.ts";
import { runAsmpad } from "../../../testing/versus-nasm.ts";
import { ByteKind } from "../../reference/byte-kind.ts";
import { FormFlag } from "../form.ts";
import { decode } from "./decode.ts";
import { formatInstruction } from "./format.ts";
import { disassembleFlat } from "./listing.ts";

function decodeHex(bits, hex, options) {
  return decode(Buffer.from(hex, "hex"), 0, bits, options);
}

function text(bits, hex, options) {
  const decoded = decodeHex(bits, hex, options);
  return typeof decoded === "string" ? decoded : formatInstruction(decoded, { address: 0n });
}

/** Bytes that are likely to reach every opcode map. */
function randomInstruction(dice) {
  const byte = () => dice.below(256);
  const plainVvvv = () => byte() | dice.pick([0, 0x78]);
  const prefixes = dice.list(dice.pick([0, 0, 0, 1, 2]), () =>
    dice.pick([0x66, 0x67, 0xf2, 0xf3, 0x64, 0x48, 0x45]),
  );
  const lead = dice.pick([
    prefixes,
    [...prefixes, 0x0f],
    [...prefixes, 0x0f, dice.pick([0x38, 0x3a, 0x01, 0xae])],
    [0xc5, plainVvvv() | 0xc0],
    [0xc4, 0xe0 | dice.between(1, 3), plainVvvv()],
    [0x8f, 0xe0 | dice.between(8, 10), plainVvvv() & ~3],
    [0x62, 0xf0 | dice.pick([1, 2, 2, 3, 5, 6]), plainVvvv() | 4, (byte() & 0x51) | 8],
  ]);
  return Uint8Array.from([...lead, ...dice.list(15, byte)]);
}

test("gives the operands, and the place of each field", () => {
  const decoded = decodeHex(64, "f0648344c8f8ff");
  expect(decoded).toMatchObject({ mnemonic: "add", length: 7, operandSize: 32, addressSize: 64 });
  expect(decoded.prefixes).toMatchObject({ lock: true, segment: { name: "fs" } });
  expect(decoded.operands).toMatchObject([
    {
      type: "memory",
      base: { name: "rax" },
      index: { name: "rcx" },
      scale: 8,
      displacement: -8,
      size: 4,
      place: { at: 5, size: 1 },
    },
    { type: "immediate", value: -1, place: { at: 6, size: 1 } },
  ]);
  expect(decoded.kinds.map((kind) => ByteKind[kind]).join(" ")).toBe(
    "Prefix Prefix Opcode ModRm Sib Displacement Immediate",
  );
});

test.each([
  [64, "c3", 64],
  [64, "cb", 32],
  [64, "6a01", 64],
  [64, "666a01", 16],
  [64, "ff20", 64],
  [64, "9c", 64],
  [64, "c9", 64],
  [32, "e800000000", 32],
  [16, "660fa0", 32],
])("in %i-bit mode %s has the operand size %i", (bits, hex, size) => {
  expect(decodeHex(bits, hex).operandSize).toBe(size);
});

test.each([
  [64, "66662e0f1f840000000000", "nop word [cs:rax+rax+0x0]"],
  [64, "f3c3", "rep ret"],
  [64, "486689c8", "mov ax,cx"],
  [64, "4190", "xchg eax,r8d"],
  [64, "f390", "pause"],
  [64, "66480f38f6c1", "adcx rax,rcx"],
  [32, "82c001", "add al,0x1"],
  [32, "d1f0", "shl eax,1"],
  [32, "9bdbe3", "fwait"],
  [32, "c5f877", "vzeroupper"],
  [32, "c500", "lds eax,[eax]"],
  [64, "62f174f958c2", "vaddps zmm0{k1}{z},zmm1,zmm2,{rz-sae}"],
  [64, "62f57608514010", "vsqrtsh xmm0,xmm1,word [dword rax+0x20]"],
  [64, "48b8efcdab89", "truncated"],
  [64, "0f", "truncated"],
  [64, "", "truncated"],
  [64, "06", "invalid"],
  [64, `${"66".repeat(15)}90`, "invalid"],
])("the processor reads, in %i-bit mode, %s as %s", (bits, hex, expected) => {
  expect(text(bits, hex)).toBe(expected);
});

test("a listing joins 9B to what follows, and knows no undocumented twins", () => {
  expect(text(32, "9bdbe3", { forListing: true })).toBe("finit");
  expect(text(32, "82c001", { forListing: true })).toBe("invalid");
});

test("addresses can be given names", () => {
  const named = (hex) =>
    formatInstruction(decodeHex(64, hex), {
      address: 0x100n,
      nameAddress: (address) => `at_${address.toString(16)}`,
    });
  expect(named("ebfe")).toBe("jmp short at_100");
  expect(named("488d0510000000")).toBe("lea rax,[rel at_117]");
});

describe.each([16, 32, 64])("random bytes in %i-bit mode", (bits) => {
  const dice = new Dice(bits);
  const samples = dice.list(Number(process.env.ASMPAD_ROUNDS ?? 1) * 12_000, () => randomInstruction(dice));

  test("have the length and the displacement that iced-x86 finds", () => {
    const differences = [];
    let compared = 0;
    for (const bytes of samples) {
      const ours = decode(bytes, 0, bits);
      if (typeof ours === "string" || /^(Cyrix|Itanium)$/.test(ours.form.extension)) continue;
      const decoder = new Decoder(bits, bytes, DecoderOptions.MPX);
      const theirs = decoder.decode();
      // iced-x86 knows that MPX ignores the address-size prefix in 64-bit mode, which no listing shows.
      const memory =
        ours.form.extension !== "MPX" && ours.operands.find(({ type, base }) => type === "memory" && base);
      const displacement = memory && BigInt.asUintN(ours.addressSize, BigInt(memory.displacement));
      if (!theirs.isInvalid) {
        compared++;
        if (
          theirs.length !== ours.length ||
          (memory && displacement !== BigInt.asUintN(64, theirs.memoryDisplacement))
        ) {
          differences.push(`${Buffer.from(bytes).toString("hex")} ${ours.mnemonic}`);
        }
      }
      theirs.free();
      decoder.free();
    }
    expect(compared).toBeGreaterThan(2000);
    expect(differences.slice(0, 10)).toEqual([]);
  });

  test("are truncated, and never anything else, when the last byte is missing", () => {
    for (const bytes of samples.slice(0, 3000)) {
      const whole = decode(bytes, 0, bits);
      if (typeof whole === "string" || whole.mnemonic.startsWith("ud")) continue;
      expect(decode(bytes.subarray(0, whole.length - 1), 0, bits)).toBe("truncated");
    }
  });

  test("give a whole instruction or a failure, also with bits flipped, prefixes piled up or the end cut off", () => {
    const mutants = samples.slice(0, samples.length / 4).map((sample) => {
      const prefixes = dice.list(dice.pick([0, 0, 1, 14]), () =>
        dice.pick([0x66, 0x67, 0x9b, 0xf0, 0xf3, 0x4f]),
      );
      const bytes = Uint8Array.from([...prefixes, ...sample]);
      bytes[dice.below(6)] ^= 1 << dice.below(8);
      return bytes.subarray(0, dice.between(1, 30));
    });
    const isFaulty = (bytes, forListing) => {
      const decoded = decode(bytes, 0, bits, { forListing });
      if (typeof decoded === "string") return false;
      const shown = formatInstruction(decoded, { address: 2n ** 64n - 1n });
      const { length, kinds } = decoded;
      return (
        length > Math.min(15, bytes.length) || kinds.length !== length || /undefined|NaN|0x-/.test(shown)
      );
    };
    expect(mutants.filter((bytes) => isFaulty(bytes, false) || isFaulty(bytes, true))).toEqual([]);

    const file = Buffer.concat(mutants);
    const lines = [...disassembleFlat(file, { bits, origin: 0n, syncPoints: [], followsJumps: true })];
    expect(lines.map((line) => line.slice(10, 26).trim()).join("")).toBe(file.toString("hex").toUpperCase());
  });

  test("give text that assembles to an instruction with the same text", () => {
    const isPlain = ({ form, prefixes, operands }) =>
      !(form.flags & (FormFlag.DecoderOnly | FormFlag.Unsound | FormFlag.SplitAddress)) &&
      !prefixes.repeat &&
      // Its VEX form is shown with a 16-bit register, and its EVEX form with a 32-bit one.
      form.mnemonic !== "vpinsrw" &&
      !operands.some(({ type, base }) => type === "relative" || (type === "memory" && !base));
    const lines = samples
      .map((bytes) => decode(bytes, 0, bits, { forListing: true }))
      .filter((decoded) => typeof decoded !== "string" && decoded.form.scheme !== 0 && isPlain(decoded))
      .map((decoded) => formatInstruction(decoded, { address: 0n }));
    const { output, places } = runAsmpad({ source: `bits ${bits}\n${lines.join("\n")}` });
    expect(
      places.filter((place) => place.endsWith("error")).map((place) => lines[parseInt(place) - 2]),
    ).toEqual([]);
    const bytes = Buffer.from(output, "hex");
    let at = 0;
    const again = lines.map(() => {
      const decoded = decode(bytes, at, bits, { forListing: true });
      at += decoded.length;
      return formatInstruction(decoded, { address: 0n });
    });
    const operandsOf = (line) => line.replace(/\+0x0\]/, "]").replace(/^(\w+ )*?(?=[vk])/, "");
    expect(lines.length).toBeGreaterThan(400);
    expect(
      lines
        .map((line, index) => [line, again[index]])
        .filter(([one, other]) => operandsOf(one) !== operandsOf(other)),
    ).toEqual([]);
  });
});
