// Each file in `cases` is assembled as a flat binary. A line's trailing comment states its bytes
// (`; = 90`) and its diagnostic (`; error: text`). A line that states no diagnostic must have none.

import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacks } from "../../testing/reference-tools.ts";
import { runAsmpad, runNasm } from "../../testing/versus-nasm.ts";
import { buildProgram } from "../build.ts";

const folder = new URL("cases/", import.meta.url);
const cases = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]);

function stated(source, pattern) {
  return source.split("\n").flatMap((line, index) => {
    const [, text] = pattern.exec(line) ?? [];
    return text ? [[index + 1, text]] : [];
  });
}

test.each(cases)("%s has the bytes and diagnostics that it states", (_, source) => {
  const readFile = (path) => (path === "test.asm" ? source : undefined);
  const { output, spans, sections, diagnostics } = buildProgram({
    entry: "test.asm",
    readFile,
    output: "bin",
  });
  const bytesOfLine = new Map();
  for (let entry = 0; entry < spans.count; entry++) {
    const { line } = spans.origin(entry).outermost;
    const { fileOffset } = sections[spans.section(entry)];
    if (fileOffset === undefined) continue;
    const start = fileOffset + spans.offset(entry);
    bytesOfLine.set(line, [
      ...(bytesOfLine.get(line) ?? []),
      ...output.subarray(start, start + spans.size(entry)),
    ]);
  }
  const expected = stated(source, /; = ((?:[\da-f]{2} )*[\da-f]{2})/);
  const hex = (bytes = []) => bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  expect(expected.length).toBeGreaterThan(0);
  expect(expected.map(([line]) => [line, hex(bytesOfLine.get(line))])).toEqual(expected);
  expect(diagnostics.map(({ line, severity, message }) => [line, `${severity}: ${message}`])).toEqual(
    stated(source, /; ((?:error|warning|hint): .*)$/),
  );
});

describe.skipIf(lacks("nasm"))("NASM agrees", () => {
  test.each(cases)("on %s", (_, source) => {
    const job = { source, listing: true };
    expect(runAsmpad(job)).toEqual(runNasm(job));
  });
});
