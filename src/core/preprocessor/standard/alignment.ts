// `align` and its relatives, with those of `%use smartalign`.

import { Timing } from "../../source/reporter.ts";
import type { BuiltIn, MacroCall } from "../multiline-macros.ts";
import type { Tokens } from "../token-list.ts";
import { between, WHOLE_LINE, withRest } from "./arities.ts";
import type { Toolkit } from "./toolkit.ts";

const RAISES_SECTION = "__?SECTALIGN_ALIGN_UPDATES_SECTION?__";
const PADDING_STYLE = "__?ALIGN_PADDING?__";
const JUMP_THRESHOLD = "__?ALIGN_JMP_THRESHOLD?__";
const MODE = "__?ALIGNMODE?__";

const BOUNDARY_AND_FILLER = withRest(1, 2);

/** The number of bytes from here to the next multiple of `boundary`. */
function gapTo(tools: Toolkit, boundary: Tokens): Tokens {
  return tools.line`(((${boundary}) - (($-$$) % (${boundary}))) % (${boundary}))`;
}

function fill(tools: Toolkit, boundary: Tokens, filler: Tokens | string): Tokens {
  return tools.line`times ${gapTo(tools, boundary)} ${filler}`;
}

/** This calls the macro, which users may have replaced. */
function alignSection(tools: Toolkit, boundary: Tokens): Tokens {
  return tools.line`sectalign ${boundary}`;
}

export const SECTALIGN: BuiltIn = {
  arity: WHOLE_LINE,
  run(tools, call): Tokens[] {
    const request = call.operand(0);
    const setting = tools.whichWord(request, ["on", "off"]);
    if (!setting) return [tools.line`[sectalign ${request}]`];
    tools.define(RAISES_SECTION, setting === "on" ? "1" : "0");
    return [];
  },
};

export const ALIGN: BuiltIn = {
  arity: BOUNDARY_AND_FILLER,
  defaults: "nop",
  *run(tools, call): Iterable<Tokens> {
    if (tools.isOn(RAISES_SECTION)) yield alignSection(tools, call.operand(0));
    yield fill(tools, call.operand(0), call.operand(1));
  },
};

function reserveQuietly(tools: Toolkit, size: Tokens): Tokens[] {
  const warning = (request: string): Tokens => tools.line`[warning ${request}]`;
  return [warning("push"), warning("-zeroing"), tools.line`resb ${size}`, warning("pop")];
}

export const ALIGNB: BuiltIn = {
  arity: BOUNDARY_AND_FILLER,
  *run(tools, call): Iterable<Tokens> {
    const [boundary, filler] = [call.operand(0), call.operand(1)];
    if (tools.isOn(RAISES_SECTION)) yield alignSection(tools, boundary);
    if (tools.read(filler) === "") yield* reserveQuietly(tools, gapTo(tools, boundary));
    else yield fill(tools, boundary, filler);
  },
};

/** For each style of padding, the longest that is not jumped over. */
const THRESHOLDS = Object.entries({ nop: 16, generic: 8, k7: 16, k8: 16, p6: 16 });

function chooseMode(tools: Toolkit, call: MacroCall): Tokens[] {
  const [style, threshold] = [call.operand(0), call.operand(1)];
  const known = THRESHOLDS.find(([name]) => tools.isWord(style, name));
  if (known) {
    tools.defineAll({ [PADDING_STYLE]: known[0], [JUMP_THRESHOLD]: `${known[1]}` });
  } else {
    const message = "the modes of alignmode are nop, generic, k7, k8 and p6";
    tools.state.messages.error(message, undefined, Timing.FinalPass);
  }
  if (tools.isWord(threshold, "nojmp")) tools.define(JUMP_THRESHOLD, "-1");
  else if (tools.read(threshold) !== "") tools.define(JUMP_THRESHOLD, tools.expand(threshold));
  tools.define(MODE, tools.expand(tools.line`${style},${JUMP_THRESHOLD}`));
  return [];
}

/** The assembler chooses the padding, since reading `$` here would mean preprocessing in every pass. */
function* padSmartly(tools: Toolkit, boundary: Tokens): Iterable<Tokens> {
  const end = "%$end";
  tools.pushContext();
  yield tools.line`[__?smartalign?__ ${boundary}, ${PADDING_STYLE}, ${JUMP_THRESHOLD}, ${end}]`;
  yield tools.line`${end}:`;
  tools.popContext();
}

function* alignSmartly(tools: Toolkit, call: MacroCall): Iterable<Tokens> {
  const [boundary, filler] = [call.operand(0), call.operand(1)];
  yield alignSection(tools, boundary);
  if (tools.read(filler) !== "") yield fill(tools, boundary, filler);
  else if (tools.state.options.textOnly) yield fill(tools, boundary, "nop");
  else yield* padSmartly(tools, boundary);
}

export function loadSmartAlignment(tools: Toolkit): Tokens[] {
  tools.addMacro("alignmode", { arity: between(1, 2), run: chooseMode });
  tools.defineAlias("__ALIGNMODE__", MODE);
  tools.removeMacro("align", BOUNDARY_AND_FILLER);
  tools.addMacro("align", { arity: BOUNDARY_AND_FILLER, run: alignSmartly });
  return [tools.line`alignmode generic`];
}
