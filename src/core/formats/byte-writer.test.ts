import { expect, test } from "vitest";
import { ByteWriter } from "./byte-writer.ts";

const hex = (writer) => Buffer.from(writer.finish()).toString("hex");

test("writes numbers and bigints alike, growing as it goes", () => {
  for (const as of [Number, BigInt]) {
    const writer = new ByteWriter(1).u8(as(-1)).u16(as(0x1234)).u32(as(-2));
    expect(hex(writer.u64(as(-3)).u64(as(2 ** 40 + 1)))).toBe(
      "ff" + "3412" + "feffffff" + "fdffffffffffffff" + "0100000000010000",
    );
  }
});

test("pads and copies", () => {
  const writer = new ByteWriter(0).byteString("a\xff").align(4).align(4).align(0).bytes([1, 2]).zeros(1);
  expect(writer.length).toBe(7);
  expect(hex(writer)).toBe("61ff0000010200");
});

test("writes into the bytes that it is given", () => {
  const bytes = new Uint8Array(14);
  new ByteWriter(bytes.subarray(1)).word(4, 0x0102).word(8, -2);
  expect(Buffer.from(bytes).toString("hex")).toBe("00" + "02010000" + "feffffffffffffff" + "00");
});
