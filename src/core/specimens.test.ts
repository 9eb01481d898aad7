import { expect, test } from "vitest";
import { elf64 } from "./formats/elf/object-format.ts";
import { bin } from "./formats/flat/bin.ts";
import { collectSpecimens } from "./specimens.ts";

function classesReachableFrom(root) {
  const seen = new Set([root]);
  for (const object of seen) {
    if (ArrayBuffer.isView(object)) continue;
    for (const member of object instanceof Map ? object.values() : Object.values(object))
      if (typeof member === "object" && member) seen.add(member);
  }
  return [...seen].map((object) => object.constructor?.name);
}

test.each([bin, elf64])("the specimens of $name hold the classes that every line uses", (format) => {
  const used = `Token Origin Lexer BodyLine Expansion MacroCall InlineMacro ArgumentList LineRecall Placer
    Instruction Operand ExpressionNode LabelItem JumpItem CodeItem LayoutRows Emitter SpanList`.split(/\s+/);
  const kept = classesReachableFrom(collectSpecimens(format));
  expect(used.filter((name) => !kept.includes(name))).toEqual([]);
});
