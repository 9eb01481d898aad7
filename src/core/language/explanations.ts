import { describeFamily } from "../reference/instructions/families.ts";
import { type FlagEffects, summariseInstruction } from "../reference/instructions/summaries.ts";
import { summariseRegister } from "../reference/registers.ts";
import { type Integer, toUnsigned } from "../source/integer.ts";
import { describeForms, type FormDescription } from "../x86/describe.ts";

/** A paragraph of a hover. All of it is plain text. */
export type Block =
  | { readonly title?: string; readonly text: string }
  | { readonly code: readonly string[]; readonly isSource?: boolean };

const MAX_FORMS = 50;

/** Lines of two columns. */
export function aligned(rows: readonly (readonly [string, string])[]): Block {
  const width = Math.max(...rows.map(([left]) => left.length));
  return { code: rows.map(([left, right]) => `${left.padEnd(width)}  ${right}`.trimEnd()) };
}

export function explainValue(integer: Integer): Block {
  const value = toUnsigned(integer);
  const signed = BigInt.asIntN(64, value);
  const bits = value.toString(2);
  const rows: [string, string][] = [
    ["hex", `0x${value.toString(16).toUpperCase()}`],
    ["decimal", signed < 0 ? `${signed}, or ${value} unsigned` : `${value}`],
    ["binary", bits.padStart(Math.ceil(bits.length / 8) * 8, "0").replace(/.{8}(?=.)/g, "$&_")],
  ];
  if (value >= 0x20 && value < 0x7f) rows.push(["ASCII", `'${String.fromCharCode(Number(value))}'`]);
  return aligned(rows);
}

function explainFlags({ changed, cleared, undefined: left }: FlagEffects): string {
  const clauses = [
    changed.length > 0 && `changes ${changed.join(" ")}`,
    cleared.length > 0 && `clears ${cleared.join(" ")}`,
    left.length > 0 && `leaves ${left.join(" ")} undefined`,
  ];
  return clauses.filter(Boolean).join("; ") || "none change";
}

function formRow({ syntax, opcode, modes }: FormDescription): [string, string] {
  const note =
    modes.length === 1 ? ` (${modes[0]}-bit mode)` : modes.includes(64) ? "" : " (not in 64-bit mode)";
  return [syntax, opcode + note];
}

/** Empty if the lower-case name is no mnemonic. */
export function explainMnemonic(name: string): Block[] {
  const forms = describeForms(name);
  if (forms.length === 0) return [];
  const summary = summariseInstruction(name);
  const extensions = [...new Set(forms.map(({ extension }) => extension))];
  const needs = extensions.map((extension) => (/^(base|system)$/.test(extension) ? "none" : extension));
  const rows = forms.slice(0, MAX_FORMS).map(formRow);
  if (forms.length > MAX_FORMS) rows.push([`and ${forms.length - MAX_FORMS} more`, ""]);
  return [
    { title: name, text: summary?.description ?? describeFamily(extensions[0]) ?? "" },
    ...(summary ? [{ title: "Flags", text: explainFlags(summary.flags) }] : []),
    { title: "Extension", text: needs.join(", ") + (needs.length > 1 ? ", by form" : "") },
    aligned(rows),
  ];
}

export function explainRegister(name: string): Block[] {
  const { description, parts, roles } = summariseRegister(name);
  return [
    { title: name, text: description },
    ...(parts.length > 0 ? [aligned(parts.map(([part, bits]) => [part, `bits ${bits}`]))] : []),
    ...roles.map(([title, text]) => ({ title, text })),
  ];
}
