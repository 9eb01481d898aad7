// The functions of interrupt 0x21 that list files. They fill a record that the program has placed.

import { toByteString } from "../../source/byte-strings.ts";
import { Segment } from "../processor/registers.ts";
import { Attribute, pathOf } from "./dos-files.ts";
import { service, type ServiceCall, type Services } from "./service.ts";

const enum Field {
  Attributes = 0x15,
  Size = 0x1a,
  Name = 0x1e,
  End = 0x2b,
}

const NO_MORE_FILES = 18;
const SHORT_NAME = /^[^.]{1,8}(\.[^.]{1,3})?$/;

/** The eleven characters that DOS compares. A `*` stands for the rest of its part. */
function spread(name: string): string {
  const [stem, extension = ""] = name.toUpperCase().split(".");
  const fill = (part: string, length: number): string =>
    part.replace(/\*.*/, "?".repeat(length)).padEnd(length).slice(0, length);
  return fill(stem, 8) + fill(extension, 3);
}

function matches(pattern: string, name: string): boolean {
  const wanted = spread(pattern);
  return SHORT_NAME.test(name) && [...spread(name)].every((each, at) => [each, "?"].includes(wanted[at]));
}

export function searchServices(firstSegment: number, firstOffset: number): Services {
  let [segment, offset] = [firstSegment, firstOffset];
  let found: { name: string; size: number | undefined }[] = [];

  function findNext(call: ServiceCall): void {
    const { machine } = call;
    const entry = found.shift();
    if (!entry) return call.fail({ ax: NO_MORE_FILES });
    const record = 16 * segment + offset;
    const attributes = entry.size === undefined ? Attribute.Folder : Attribute.Archive;
    machine.fill(record, Field.End, 0);
    machine.writeIntegers(record + Field.Attributes, [attributes], 1);
    machine.writeIntegers(record + Field.Size, [entry.size ?? 0], 4);
    machine.writeText(
      record + Field.Name,
      entry.name.replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
    );
    call.succeed({ ax: 0 });
  }

  function findFirst(call: ServiceCall): void {
    const [, folder = "", pattern = ""] = /^(.*[/\\])?(.*)$/s.exec(pathOf(call)) ?? [];
    found = call.machine.files
      .list(folder)
      .map(({ name, file }) => ({ name: toByteString(name), size: file?.size }))
      .filter(({ size }) => size !== undefined || call.get("cx") & Attribute.Folder)
      .filter(({ name }) => matches(toByteString(pattern), name));
    findNext(call);
  }

  return {
    0x1a: service("place the search record", (call) => {
      [segment, offset] = [call.machine.registers.selector(Segment.Ds), call.get("dx")];
    }),
    0x2f: service("find the search record", (call) => {
      call.machine.registers.setSelector(Segment.Es, segment);
      call.set({ bx: offset });
    }),
    0x4e: service("find the first file", findFirst),
    0x4f: service("find the next file", findNext),
  };
}
