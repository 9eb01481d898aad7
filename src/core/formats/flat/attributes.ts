import { toUnsigned } from "../../source/integer.ts";
import type { Reporter } from "../../source/reporter.ts";
import type { FormatContext } from "../format.ts";
import type { FlatSection, Placing } from "./flat-section.ts";

/** Splits at blanks, apart from those in a value in parentheses, as in `start=(1 + 2)`. */
export function splitAttributes(text: string): string[] {
  const words: string[] = [];
  let word = "";
  let depth = 0;
  for (const character of `${text} `) {
    if (character === "(" && (depth > 0 || word.endsWith("="))) depth++;
    else if (character === ")" && depth > 0) depth--;
    if (depth > 0 || (character !== " " && character !== "\t")) {
      word += character;
    } else if (word !== "") {
      words.push(word);
      word = "";
    }
  }
  return word === "" ? words : [...words, word];
}

/** Reads one attribute, and gives what applies it. Its value may use symbols that come later. */
export function parseAttribute(context: FormatContext, section: FlatSection, word: string): () => void {
  const { log } = context;
  const lower = word.toLowerCase();
  if (lower === "progbits" || lower === "nobits") {
    return () => {
      if (section.holdsBytes === (lower === "progbits")) return;
      log.error(`${section.name} cannot become ${lower}: its first declaration decides that`);
    };
  }
  const [prefix, virtual, key] = /^(v?)(start|align|follows)=/.exec(lower) ?? [];
  if (!prefix)
    return () =>
      log.warn("other", `'${word}' is not an attribute of sections in a flat binary, and is ignored`);
  const text = word.slice(prefix.length);
  const placing = (): Placing => (virtual ? section.memory : section.file);
  if (key === "follows") return () => setFollows(log, placing(), text, virtual);
  if (text === "" || text === "()") return () => log.warn("other", `${prefix} has no value, and is ignored`);
  const evaluate = context.parseNumber(text, prefix);
  return () => {
    const value = evaluate();
    if (value !== undefined)
      (key === "start" ? setStart : setAlignment)(log, placing(), toUnsigned(value), virtual);
  };
}

function setFollows(log: Reporter, placing: Placing, name: string, v: string): void {
  if (name === "") log.error(`${v}follows= needs the name of a section`);
  else if (placing.start !== undefined) log.error(`a section takes ${v}start or ${v}follows, but not both`);
  else placing.follows = name;
}

function setStart(log: Reporter, placing: Placing, start: bigint, v: string): void {
  if (placing.follows !== undefined)
    return log.error(`a section takes ${v}start or ${v}follows, but not both`);
  if ((placing.start ?? start) !== start) return log.error(`this section already has another ${v}start`);
  if (start % (placing.alignment ?? 1n) !== 0n)
    log.error(`${v}start is not a multiple of the section's alignment`);
  placing.start = start;
  placing.replacedAlignment = placing.alignment;
  placing.alignment = undefined;
}

function setAlignment(log: Reporter, placing: Placing, asked: bigint, v: string): void {
  if (asked === 0n || asked & (asked - 1n))
    return log.error(`${v}align must be a power of two, not ${asked}`);
  const alignment = asked > (placing.alignment ?? 0n) ? asked : placing.alignment;
  if ((placing.start ?? 0n) % (alignment ?? 1n) !== 0n)
    log.error(`${v}start is not a multiple of this alignment`);
  else placing.alignment = alignment;
}
