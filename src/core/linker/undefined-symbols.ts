// Says why a name is undefined, and what to do about it.

import { fromByteString } from "../source/byte-strings.ts";
import { libraryExports, LIBM } from "./c-library.ts";
import { localLabels } from "./entry.ts";
import { type Link, type LinkSymbol, SymbolState } from "./model.ts";
import { quote } from "./problems.ts";

/** Names that differ only in case or in leading underscores, as on other systems, share a key. */
function spellingKey(name: string): string {
  return name.replace(/^_+/, "").toLowerCase();
}

export class UndefinedSymbols {
  private readonly locals = new Map<string, LinkSymbol>();
  private readonly spellings = new Map<string, string>();

  constructor(private readonly link: Link) {
    for (const symbol of localLabels(link)) this.locals.set(symbol.name, symbol);
    const library = link.libraries.size > 0 ? [...libraryExports(link.target).keys()] : [];
    // The plainest spelling comes last, and so wins.
    for (const name of library.sort((left, right) => right.length - left.length)) this.addSpelling(name);
    for (const { name, state } of link.globals.values())
      if (state === SymbolState.Defined) this.addSpelling(name);
  }

  explain(name: string): string {
    return `${quote(name)} is undefined: ${this.reason(name)}`;
  }

  private addSpelling(name: string): void {
    this.spellings.set(spellingKey(name), name);
  }

  private reason(name: string): string {
    const { target, options, libraries } = this.link;
    const local = this.locals.get(name);
    if (local) {
      return `${local.module?.name} has it but keeps it private; add the line 'global ${fromByteString(name)}' there`;
    }
    const library = libraryExports(target).get(name)?.library;
    if (library && options.cLibrary === "auto") {
      return (
        "it is in the C library, which is linked only to a program that starts at 'main'; " +
        "rename '_start' to 'main' and end it with 'ret', or use system calls instead"
      );
    }
    if (library === LIBM) return "it is in the maths library, which is not linked; link with -lm";
    if (library)
      return "it is in the C library, which is not linked; link with -lc, or use system calls instead";
    if (name === "errno")
      return "the C library keeps it for each thread; call '__errno_location' for its address";
    const near = this.spellings.get(spellingKey(name));
    const where = libraries.size > 0 ? "neither a module nor the C library" : "no module";
    const fix = near
      ? `did you mean ${quote(near)}?`
      : "check its spelling, or define it and declare it 'global'";
    return `${where} defines it; ${fix}`;
  }
}
