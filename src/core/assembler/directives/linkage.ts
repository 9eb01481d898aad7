import type { Linkage } from "../../object/module.ts";
import type { Integer } from "../../source/integer.ts";
import { readNumber } from "../../syntax/numbers.ts";
import { Dependence } from "../scope.ts";
import type { AssemblyState } from "../state.ts";
import type { AssemblySymbol } from "../symbols.ts";
import type { Directive } from "./directive.ts";

/** A name, then perhaps a size, then perhaps a colon and attributes. */
const DECLARATION = /^\$?([A-Za-z_.@?\x80-\xff][\w.@?$#~\x80-\xff]*)(?:[ \t]+([^:]*))?(?::(.*))?$/s;

export function declaration(word: Exclude<Linkage, "local"> | "required"): Directive {
  return (state, argument) => {
    const { symbols, names, definitions, log } = state;
    const [, name, sizeText, attributes] = DECLARATION.exec(argument) ?? [];
    if (!name)
      return log.error(`${word} needs the name of a symbol${argument && `, but is given '${argument}'`}`);
    const size = word === "common" ? readNumber(/^[\w$]*/.exec(sizeText ?? "")?.[0] ?? "")?.value : 0;
    if (size === undefined)
      log.error(`common needs a size in bytes after the name, as in 'common ${name} 4'`);
    if (word !== "common" && sizeText !== undefined) {
      log.error(
        `after '${name}', ${word} takes a comma and another name, or a colon with no space before it`,
      );
    }
    const symbol = symbols.resolve(names.intern(name));
    const linkage = word === "required" ? "extern" : word;
    if (!definitions.declare(symbol, linkage, attributes || undefined)) return;
    symbol.required ||= word === "required";
    if (linkage === "extern" || linkage === "common") defineElsewhere(state, symbol, size ?? 0);
  };
}

function defineElsewhere(state: AssemblyState, symbol: AssemblySymbol, size: Integer): void {
  const { definitions, log } = state;
  if (symbol.definedInReading === state.reading && symbol.commonSize !== size) {
    log.error(`'${symbol.name}' is already declared with another size`);
  }
  const anchor = symbol.definedInPass > 0 ? symbol.anchor : { kind: "external" as const, name: symbol.name };
  // It is a label of this file already, so the declaration only exports it.
  if (symbol.linkage === "extern" && symbol.definedInPass > 0 && anchor?.kind !== "external")
    symbol.linkage = "global";
  symbol.commonSize = size;
  definitions.introduce(symbol, log.site(), Dependence.None);
  definitions.define(symbol, anchor, 0);
}
