import { expect, test } from "vitest";
import { linked } from "../../testing/binaries.ts";
import { toIntelHex } from "./intel-hex.ts";
import { flatten, memoryImage } from "./memory-image.ts";
import { toSRecords } from "./s-records.ts";

test("a flat file is written at its origin", () => {
  const image = memoryImage(Uint8Array.of(0xeb, 0xfe), 0x7c00);
  expect(toIntelHex(image)).toBe(":027C0000EBFE99\r\n:00000001FF\r\n");
  expect(toSRecords(image, "a")).toBe("S0040000619A\r\nS1057C00EBFE95\r\nS9030000FC\r\n");
});

test("an executable with no sections gives its segment", () => {
  const { output } = linked(["global _start\n_start: nop"], { tiny: true });
  expect(flatten(memoryImage(output))).toEqual(output);
});

test("an address beyond 32 bits is refused", () => {
  expect(() => toIntelHex(memoryImage(Uint8Array.of(1, 2), 0xffffffff))).toThrow(
    "the address 0x100000000 does not fit in the 32 bits of Intel HEX",
  );
});
