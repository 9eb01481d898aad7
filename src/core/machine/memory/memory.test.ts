import { describe, expect, it } from "vitest";
import { FaultError } from "./fault.ts";
import { Memory, type MemoryChange } from "./memory.ts";
import { Protection } from "./regions.ts";

const DATA = Protection.Read | Protection.Write;

function mapped(pages: number, limit?: number) {
  const memory = new Memory(limit);
  memory.map(0x1000, pages * 0x1000, DATA, "data");
  return memory;
}

describe("Memory", () => {
  it("spends nothing on a huge mapping until it is written", () => {
    const memory = mapped(2 ** 34);
    expect([...memory.read(2 ** 45, 2)]).toEqual([0, 0]);
    expect(memory.pages.frames.size).toBe(0);
    memory.write(2 ** 45 - 1, Uint8Array.of(1, 2));
    expect([...memory.read(2 ** 45 - 1, 2)]).toEqual([1, 2]);
    memory.unmap(0, 2 ** 47);
    expect(memory.pages.frames.size).toBe(0);
  });

  it("splits and joins regions", () => {
    const memory = mapped(3);
    memory.protect(0x2000, 1, Protection.Read);
    expect(memory.regions.map(({ start, protection }) => [start, protection])).toEqual([
      [0x1000, 3],
      [0x2000, 1],
      [0x3000, 3],
    ]);
    memory.protect(0, 0x10000, DATA);
    expect(memory.regions).toEqual([{ start: 0x1000, end: 0x4000, protection: DATA, name: "data" }]);
  });

  it("names the first byte that an access cannot touch, and writes none", () => {
    const memory = mapped(1);
    expect(memory.check(0x1ffe, 4, "write")).toEqual({
      kind: "unmapped",
      address: 0x2000n,
      size: 4,
      access: "write",
    });
    expect(memory.check(0x1000, 1, "execute")?.kind).toBe("protected");
    expect(() => memory.write(0x1ffe, Uint8Array.of(1, 1, 1, 1))).toThrow(FaultError);
    expect([...memory.peek(0x1ffe, 2)]).toEqual([0, 0]);
  });

  it("refuses a page past the limit, and takes it once another is unmapped", () => {
    const memory = mapped(200, 100 * 0x1000);
    memory.write(0x1000, new Uint8Array(100 * 0x1000).fill(7));
    expect(memory.check(0x80000, 1, "write")?.kind).toBe("outOfMemory");
    memory.unmap(0x1000, 1);
    memory.write(0x80000, Uint8Array.of(1));
    expect([...memory.read(0x80000, 2), ...memory.read(0x64fff, 1)]).toEqual([1, 0, 7]);
  });

  it("goes back to a checkpoint, past one that was released", () => {
    const memory = mapped(2);
    memory.write(0x1000, Uint8Array.of(1));
    const first = memory.checkpoint();
    memory.write(0x2000, Uint8Array.of(2));
    const second = memory.checkpoint();
    memory.write(0x2000, Uint8Array.of(3));
    memory.unmap(0x1000, 1);
    memory.release(second);
    memory.restore(first);
    expect([...memory.read(0x1000, 1), ...memory.read(0x2000, 1)]).toEqual([1, 0]);
  });

  it("makes recorded changes again", () => {
    const memory = mapped(1);
    const start = memory.checkpoint();
    const changes: MemoryChange[] = [];
    memory.record(changes, () => {
      memory.map(0x9000, 1, DATA, "more");
      memory.write(0x9000, Uint8Array.of(5));
    });
    memory.restore(start);
    expect(memory.regionAt(0x9000)).toBeUndefined();
    for (const change of changes) change();
    expect([...memory.read(0x9000, 1)]).toEqual([5]);
  });
});
