import {
  type Block,
  explainMnemonic,
  explainRegister,
  explainValue,
} from "../../core/language/explanations.ts";
import type { NameIndex } from "../../core/language/name-index.ts";
import { isReserved, type Occurrence } from "../../core/language/name-reader.ts";
import { explainSystemCall } from "../../core/language/system-call.ts";
import type { Word } from "../../core/language/words.ts";
import { DIRECTIVES } from "../../core/reference/directives.ts";
import { toByteString } from "../../core/source/byte-strings.ts";
import { readCharacters, readNumber } from "../../core/syntax/numbers.ts";
import type { Decoded } from "../../core/x86/decoder/decoded.ts";
import { findRegister } from "../../core/x86/registers.ts";
import type { BuildIndex } from "../build-index.ts";
import type { SourceLine } from "../protocol.ts";
import type { Instructions } from "./instructions.ts";

interface HoverContext {
  readonly index: BuildIndex;
  readonly instructions: Instructions;
  readonly names: NameIndex;
  readonly line: SourceLine;
  textOf(line: SourceLine): string;
}

const MAX_EXPANSION = 24;
const MAX_CODE = 200;
/** How many instructions back a system call's number is looked for. */
const LOOK_BACK = 24;

function asSource(lines: readonly string[]): Block {
  return { code: lines.map((line) => line.trim().slice(0, MAX_CODE)), isSource: true };
}

function explainExpansion({ index, line }: HoverContext): Block[] {
  const selection = index.select(line);
  const lines = index.build.expandedLines.filter(({ origin }) => selection.made(origin));
  if (lines.length === 0) return [];
  const shown = lines.slice(0, MAX_EXPANSION).map(({ text }) => text);
  if (lines.length > MAX_EXPANSION) shown.push(`; and ${lines.length - MAX_EXPANSION} more lines`);
  return [{ title: "This line expands to", text: "" }, asSource(shown)];
}

function explainSymbol({ build }: BuildIndex, name: string): Block[] {
  const symbol = build.symbols.find((other) => other.name === name);
  if (!symbol) return [];
  if (symbol.linkage === "extern")
    return [{ title: name, text: "Defined elsewhere. The linker finds its address." }];
  if (symbol.linkage === "common")
    return [{ title: name, text: `${symbol.value} bytes that the linker places.` }];
  if (symbol.section === undefined) return [{ title: name, text: "A constant." }, explainValue(symbol.value)];
  const section = build.sections[symbol.section];
  const text = `A ${symbol.linkage === "global" ? "global " : ""}label at offset ${symbol.value} of ${section.name}.`;
  return [{ title: name, text }, explainValue(BigInt(section.address) + BigInt(symbol.value))];
}

function explainMacro(context: HoverContext, definition: Occurrence, use: Occurrence): Block[] {
  const header = context.textOf(definition);
  const body = header
    .slice(definition.endColumn - 1)
    .replace(/;.*/, "")
    .trim();
  const isConstant = definition.defines === "define" && /^\$?\d/.test(body);
  const isRedefined = context.names
    .referencesTo(use.key)
    .some((other) => other.defines && other !== definition);
  const number = isConstant && !isRedefined ? readNumber(body) : undefined;
  return [
    asSource([header]),
    ...(number ? [explainValue(number.value)] : use.defines ? [] : explainExpansion(context)),
  ];
}

function explainOwnName(context: HoverContext, word: Word): Block[] {
  const { index, names, line } = context;
  const use = names.at(line.file, line.line, word.endColumn - 1);
  const definition = use && names.definitions.get(use.key);
  if (use && (definition?.defines === "macro" || definition?.defines === "define")) {
    return explainMacro(context, definition, use);
  }
  if (!use && isReserved(word.text)) return [];
  return explainSymbol(index, use && word.text.startsWith(".") ? use.key : word.text);
}

function explainCallOnLine({ index, instructions, line }: HoverContext): Block[] {
  const { firstEntry } = index.select(line);
  const code: Decoded[] = [];
  for (let entry = firstEntry ?? -1; entry >= 0 && code.length < LOOK_BACK; entry--) {
    const instruction = instructions.at(entry);
    if (!instruction) break;
    code.push(instruction.decoded);
  }
  return explainSystemCall(code);
}

function explainName(context: HoverContext, word: Word): Block[] {
  const lower = word.text.toLowerCase();
  const own = word.kind === "name" ? explainOwnName(context, word) : [];
  if (own.length > 0) return own;
  if (findRegister(lower)) return explainRegister(lower);
  const directive = DIRECTIVES.get(lower);
  if (directive) return [{ title: lower, text: directive }];
  return [
    ...(lower === "syscall" || lower === "int" ? explainCallOnLine(context) : []),
    ...explainMnemonic(lower),
  ];
}

export function explainWord(context: HoverContext, word: Word): Block[] {
  if (word.kind === "string") {
    const characters = /^["'](.{1,8})["']$/s.exec(toByteString(word.text))?.[1];
    return characters ? [explainValue(readCharacters(characters, 8).value)] : [];
  }
  if (word.kind !== "number") return explainName(context, word);
  const number = readNumber(word.text);
  if (!number || number.overflows) return [];
  const isInterrupt = /\bint\s+$/i.test(context.textOf(context.line).slice(0, word.column - 1));
  return [...(isInterrupt ? explainCallOnLine(context) : []), explainValue(number.value)];
}
