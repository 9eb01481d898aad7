import { hex } from "../../core/formats/numbers.ts";

const DIAGNOSTIC = /^(.*?): (warning|error|fatal): (.*?)(?: \[-w\+(?:error=)?([\w-]+)\])?$/;
const NOTE = /^.*?: (\.\.\. |(warning: )?info: |note: )/;

export function byteDifference(expected: Uint8Array, actual: Uint8Array): string | undefined {
  let at = 0;
  while (at < expected.length && expected[at] === actual[at]) at++;
  if (at === expected.length && at === actual.length) return undefined;
  const show = (bytes: Uint8Array): string => (at < bytes.length ? `0x${hex(bytes[at], 2)}` : "the end");
  const sizes = `${expected.length} bytes expected, ${actual.length} written`;
  return `at offset 0x${hex(at)}, expected ${show(expected)} but got ${show(actual)} (${sizes})`;
}

export function textDifference(expected: string, actual: string): string | undefined {
  if (expected === actual) return undefined;
  const [wanted, got] = [expected, actual].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  let at = 0;
  while (wanted[at] === got[at]) at++;
  const show = (lines: string[]): string => (at < lines.length ? JSON.stringify(lines[at]) : "the end");
  return `in line ${at + 1}, expected ${show(wanted)} but got ${show(got)}`;
}

/** Each message by what NASM and asmpad have in common: its place, its severity and its class. */
function messagesOf(text: string): Map<string, string> {
  const lines = text.split(/\r?\n/).filter((line) => line !== "" && !NOTE.test(line));
  return new Map(
    lines.map((line) => {
      const [, origin, severity, words, warningClass] = DIAGNOSTIC.exec(line) ?? [];
      // With no line to blame, a message starts with the name of any file or program.
      const place = origin && (/:\d+$/.test(origin) ? origin : "-");
      if (place === undefined || warningClass === "user")
        return [place ? `${place} ${severity} ${words}` : line, line];
      return [severity === "warning" ? `${place} ${warningClass}` : `${place} error`, line];
    }),
  );
}

/** Overlooks the wording and the order of messages, so that files recorded with NASM stay good. */
export function messageDifference(expected: string, actual: string): string | undefined {
  const [wanted, got] = [expected, actual].map(messagesOf);
  const [, missing] = [...wanted].find(([key]) => !got.has(key)) ?? [];
  const [, extra] = [...got].find(([key]) => !wanted.has(key)) ?? [];
  if (missing !== undefined) return `missing ${JSON.stringify(missing)}`;
  return extra === undefined ? undefined : `unexpected ${JSON.stringify(extra)}`;
}
