import { isShared, isSpecialName, type ModuleSymbol } from "../../object/module.ts";
import { low32 } from "../../source/integer.ts";
import type { FormatContext } from "../format.ts";
import { Segment } from "../segmented/segments.ts";
import type { External, OmfModule } from "./model.ts";

/** Files a symbol under the records that it goes in. `within` is the segment that it was declared in. */
export function declareSymbol(
  module: OmfModule,
  symbol: ModuleSymbol,
  within: Segment | undefined,
  context: FormatContext,
): void {
  const { name, anchor, linkage, attributes } = symbol;
  const { log } = context;
  const isGlobal = isShared(linkage);
  if (anchor instanceof Segment && (isGlobal || !isSpecialName(name))) module.labels.push(symbol);
  if (name === "..start") module.start = symbol;
  else if (isSpecialName(name)) log.error(`of the names that start with '..', obj has only ..start`);
  else if (anchor?.kind === "external") {
    if (isGlobal) readAttributes(module, addExternal(module, symbol, within), symbol, context);
  } else if (!anchor || (isGlobal && anchor instanceof Segment)) {
    if (isGlobal) (anchor instanceof Segment ? anchor.publics : module.constants).push(symbol);
    if (attributes) log.error(`in obj, only extern and common take attributes, such as ':${attributes}'`);
  }
}

function addExternal(module: OmfModule, symbol: ModuleSymbol, within: Segment | undefined): External {
  const external = {
    name: symbol.name,
    index: module.externals.length + 1,
    commonSize: symbol.linkage === "common" ? low32(symbol.value) : 0,
    elementSize: 1,
    // 32-bit code is flat, so its externs count from where its own labels do.
    frame: within?.bits === 32 ? (module.groupOf.get(within) ?? within) : undefined,
  };
  module.externals.push(external);
  if (symbol.anchor) module.externalOf.set(symbol.anchor, external);
  return external;
}

/** Parts between colons: `wrt` and a frame, or `near` or `far` and perhaps the size of an element. */
function readAttributes(
  module: OmfModule,
  external: External,
  symbol: ModuleSymbol,
  context: FormatContext,
): void {
  for (const part of symbol.attributes?.split(":") ?? []) {
    const [, keyword = "", rest = ""] = /^(wrt|near|far)?[ \t]*(.*)$/is.exec(part) ?? [];
    if (keyword.toLowerCase() === "wrt") {
      external.frame = module.segments.named(rest) ?? module.groups.get(rest) ?? rest;
    } else if (external.commonSize === 0) {
      if (part !== "")
        context.log.error(`':${part}' is only for common symbols; an extern takes ':wrt name'`);
    } else if (rest !== "") {
      external.elementSize = low32(context.evaluateAt(symbol, rest, "the size of an element") ?? 1);
    } else if (keyword !== "") {
      external.elementSize = keyword.toLowerCase() === "far" ? 1 : 0;
    }
  }
}
