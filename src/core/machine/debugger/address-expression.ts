import type { Execution } from "../execution.ts";
import { ADDRESS_LIMIT } from "../memory/memory.ts";
import { namedValues } from "./register-views.ts";

const LONGEST = 500;

class Unreadable extends Error {}

/** Reads sums of products, such as `table + rcx*8` or `es:di`. Gives the linear address, or what is wrong. */
export function evaluateAddress(text: string, execution: Execution): number | string {
  const parts = text.slice(0, LONGEST).replace(/[[\]]/g, "").split(":");
  if (parts.length > (execution.machine.bits === 16 ? 2 : 1))
    return "only real mode has segment:offset addresses";
  try {
    const [first, offset] = parts.map((part) => sum(part, execution));
    const isOffset = execution.machine.bits === 16 && !/^\s*\d\w*\s*$/.test(parts[0]);
    const address =
      parts.length === 2 ? 16 * first + offset : first + (isOffset ? defaultBase(text, execution) : 0);
    return address >= 0 && address < ADDRESS_LIMIT ? address : "that address is outside the address space";
  } catch (thrown) {
    if (thrown instanceof Unreadable) return thrown.message;
    throw thrown;
  }
}

/** In real mode a label is where the program was loaded, and a register is in its usual segment. */
function defaultBase(text: string, { machine, system, sources }: Execution): number {
  const words = text.split(/[\s+*[\]-]+/);
  if (words.some((word) => sources.labels.some(({ name }) => name === word || isLocalName(word, name)))) {
    return system.bias;
  }
  const segment = /\b[sb]p\b/i.test(text) ? "ss" : /\bip\b/i.test(text) ? "cs" : "ds";
  return 16 * (namedValues(machine.registers).get(segment) ?? 0);
}

function isLocalName(word: string, name: string): boolean {
  return word.startsWith(".") && name.endsWith(word);
}

function sum(text: string, execution: Execution): number {
  return text
    .trim()
    .split(/(?=[+-])/)
    .map((term) => {
      const factors = term.replace(/^[+-]/, "").split("*");
      return factors.reduce(
        (product, word) => product * valueOf(word.trim(), execution),
        term[0] === "-" ? -1 : 1,
      );
    })
    .reduce((total, term) => total + term);
}

function valueOf(word: string, { machine, sources, system, address }: Execution): number {
  if (word === "") throw new Unreadable("give a label, a register or an address");
  if (/^(\d+|0x[\da-f]+)$/i.test(word)) return Number(word);
  if (/^\d[\da-f]*h$/i.test(word)) return parseInt(word, 16);
  const register = namedValues(machine.registers).get(word.toLowerCase());
  if (register !== undefined) return register;
  const scope = sources.labelAt(address)?.name.split(".")[0] ?? "";
  const label =
    sources.labels.find(({ name }) => name === word || name === scope + word) ??
    sources.labels.find(({ name }) => isLocalName(word, name));
  if (!label) throw new Unreadable(`'${word}' is not a label, a register or a number`);
  return label.address - (machine.bits === 16 ? system.bias : 0);
}
