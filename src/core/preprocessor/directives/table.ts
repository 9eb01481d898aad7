import { Role } from "../body.ts";
import type { Cursor } from "../cursor.ts";
import { NameCache } from "../name-cache.ts";
import type { State } from "../state.ts";
import { TASM_DIRECTIVES } from "../tasm.ts";
import { kindAt, skipWhitespace, type Tokens } from "../token-list.ts";
import { TokenKind } from "../token.ts";
import { clear } from "./clear.ts";
import { conditionalDirective, elseDirective, endIf } from "./conditionals.ts";
import { popContext, pushContext, renameContext } from "./contexts.ts";
import { DEFINERS, definingDirective, switchAliases, undefine } from "./definitions.ts";
import { depend, include, renumber, usePackage } from "./files.ts";
import { beginLoop, endLoop, exitLoop } from "./loops.ts";
import { beginMacro, endMacro, exitMacro, removeMacro, rotate } from "./macros.ts";
import { pragma, reportError, reportFatal, reportWarning } from "./reports.ts";
import { declareArguments, declareLocals, setStackSize } from "./stack-frames.ts";

export type Handler = (state: State, cursor: Cursor) => void;

export class Directive {
  constructor(
    readonly run: Handler,
    readonly role = Role.None,
    /** Followed by `(`, the name is that of a function. */
    readonly isAlsoFunction = false,
  ) {}
}

const RENUMBER = new Directive(renumber, Role.Renumber);

function macroOpener(isCaseSensitive: boolean, isRecursive: boolean): Directive {
  return new Directive(
    (state, cursor) => beginMacro(state, cursor, { isCaseSensitive, isRecursive }),
    Role.Macro,
  );
}

const DIRECTIVES: ReadonlyMap<string, Directive> = new Map([
  ...Object.entries(DEFINERS).flatMap(([name, definer]): [string, Directive][] => {
    const isAlsoFunction = name === "strcat" || name === "strlen";
    return [
      [`%${name}`, new Directive(definingDirective(definer, true), Role.None, isAlsoFunction)],
      [`%i${name}`, new Directive(definingDirective(definer, false))],
    ];
  }),
  ["%undef", new Directive((state, cursor) => undefine(state, cursor, false))],
  ["%undefalias", new Directive((state, cursor) => undefine(state, cursor, true))],
  ["%aliases", new Directive(switchAliases)],
  ["%clear", new Directive(clear)],
  ["%else", new Directive(elseDirective, Role.Else)],
  ["%endif", new Directive(endIf, Role.EndIf)],
  ["%macro", macroOpener(true, false)],
  ["%imacro", macroOpener(false, false)],
  ["%rmacro", macroOpener(true, true)],
  ["%irmacro", macroOpener(false, true)],
  ["%endmacro", new Directive(endMacro, Role.EndMacro)],
  ["%endm", new Directive(endMacro, Role.ShortEndMacro)],
  ["%exitmacro", new Directive(exitMacro)],
  ["%unmacro", new Directive((state, cursor) => removeMacro(state, cursor, true))],
  ["%unimacro", new Directive((state, cursor) => removeMacro(state, cursor, false))],
  ["%rotate", new Directive(rotate)],
  ["%rep", new Directive(beginLoop, Role.Repeat)],
  ["%endrep", new Directive(endLoop, Role.EndRepeat)],
  ["%exitrep", new Directive(exitLoop)],
  ["%push", new Directive(pushContext)],
  ["%repl", new Directive(renameContext)],
  ["%pop", new Directive(popContext)],
  ["%include", new Directive(include)],
  // NASM 2.16.01 includes a required file again, like any other.
  ["%require", new Directive(include)],
  ["%depend", new Directive(depend)],
  ["%use", new Directive(usePackage)],
  ["%line", RENUMBER],
  ["%stacksize", new Directive(setStackSize)],
  ["%arg", new Directive(declareArguments)],
  ["%local", new Directive(declareLocals)],
  ["%warning", new Directive(reportWarning)],
  ["%error", new Directive(reportError)],
  ["%fatal", new Directive(reportFatal)],
  ["%pragma", new Directive(pragma)],
  ["%null", new Directive(() => undefined)],
]);

export class DirectiveTable {
  private readonly byName = new NameCache(({ folded: { text } }): Directive | undefined => {
    if (!text.startsWith("%") && !TASM_DIRECTIVES.includes(text)) return undefined;
    const name = text.startsWith("%") ? text : `%${text}`;
    const conditional = conditionalDirective(name);
    return conditional ? new Directive(conditional.run, conditional.role) : DIRECTIVES.get(name);
  });

  constructor(private readonly takesBareWords: boolean) {}

  /** The directive that a line starts with. */
  find(tokens: Tokens): Directive | undefined {
    const at = skipWhitespace(tokens, 0);
    const kind = kindAt(tokens, at);
    // The C preprocessor writes `# 12 "file"`.
    if (kind === TokenKind.Other) return at === 0 && tokens[0].name.text === "#" ? RENUMBER : undefined;
    if (kind !== TokenKind.PercentWord && !(this.takesBareWords && kind === TokenKind.Identifier))
      return undefined;
    const directive = this.byName.get(tokens[at].name);
    const isCall =
      directive?.isAlsoFunction && kindAt(tokens, skipWhitespace(tokens, at + 1)) === TokenKind.OpenParen;
    return isCall ? undefined : directive;
  }
}
