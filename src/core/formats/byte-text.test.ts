import { expect, test } from "vitest";
import { parseHex, toBase64, toCArray, toHexString } from "./byte-text.ts";

const bytes = Uint8Array.of(0xb8, 0x01, 0x00);

test("bytes as text", () => {
  expect([toHexString(bytes), toBase64(bytes)]).toEqual(["b80100\n", "uAEA\n"]);
  expect(toCArray(bytes, "1 */ x")).toBe(
    "const unsigned char _1____x_bytes[] = {\n  0xb8, 0x01, 0x00,\n};\nconst unsigned int _1____x_bytes_len = 3;\n",
  );
});

test.each([
  "b8 01 00",
  " B80100\n",
  "0xb8, 0x1, 0x00",
  '"\\xb8\\x01\\x00"',
  "b8:01:00",
  toCArray(bytes, "a"),
])("reads %j", (text) => {
  expect(parseHex(text)).toEqual(bytes);
});

test("names what is not hex", () => {
  expect(() => parseHex("b8 zz")).toThrow("'zz' is not hex; write bytes as in 'b8 01 00'");
  expect(() => parseHex("b80")).toThrow("'b80' has an odd number of digits; a byte takes two");
});
