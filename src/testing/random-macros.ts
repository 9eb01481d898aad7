import type { Dice } from "./dice.ts";

const PLAIN_NAMES = "a b c ab bc a1 a2 A";
const NUMBER_NAMES = "i j k";
const FUNCTION_NAMES = "f g fg F";
const MACRO_NAMES = "one two three ONE";
const CONDITIONS = "def ndef id nid num nnum str token ntoken empty nempty ctx nctx macro nmacro defalias";
const OPERATORS = "+ - * < > = & | << ( ) [ ] : ? ! ~ $ $$ . #";

/** Writes programs that lean on the preprocessor. They need not be right: mistakes must match too. */
export class MacroProgram {
  private isInMacro = false;

  constructor(private readonly dice: Dice) {}

  write(): string {
    const { dice } = this;
    const counters = NUMBER_NAMES.split(" ").map((name) => `%assign ${name} ${dice.below(4)}`);
    const definitions = dice.list(dice.between(2, 8), () => this.definition());
    const macros = dice.list(dice.between(1, 4), () => this.macro());
    return ["%push outer", ...counters, ...definitions, ...macros, this.block(2, 14), ""].join("\n");
  }

  private choose(...choices: readonly (() => string)[]): string {
    return this.dice.pick(choices)();
  }

  private parameter(): string {
    if (!this.isInMacro) return this.dice.word(PLAIN_NAMES);
    return this.dice.chance(0.85)
      ? this.dice.word("%1 %1 %1 %2 %2 %3 %0 %%x %%y %{1}")
      : this.dice.word("%00 %? %?? %{1:2} %{-1:1} %-1 %+1 %{%x}");
  }

  private expression(): string {
    const { dice } = this;
    const term = (): string => dice.word(`${NUMBER_NAMES} 0 1 2 3${this.isInMacro ? " %0" : ""}`);
    return dice.chance(0.5)
      ? term()
      : `${term()}${dice.pick(["+", "-", " < ", "==", " % 3 + ", "&"])}${term()}`;
  }

  private builtInCall(depth: number): string {
    const { dice } = this;
    const text = (): string => this.text(depth - 1, 2);
    return this.choose(
      () => `%${dice.word("eval abs num")}(${this.expression()})`,
      () => `%${dice.word("str strlen count strcat")}(${text()})`,
      () => `%cond(${this.expression()},${text()},${text()})`,
      () => `%sel(${this.expression()},${this.expression()},7)`,
      () => `%substr(${text()},${this.expression()},${this.expression()})`,
      () => `%is${dice.word("id num nstr token empty")}(${text()})`,
      () => `%isidn(${text()},${text()})`,
      () => `%tok('${dice.word(PLAIN_NAMES)} ${dice.word(OPERATORS)}')`,
    );
  }

  private piece(depth: number): string {
    const { dice } = this;
    if (depth > 0 && dice.chance(0.25)) {
      return this.choose(
        () => `${dice.word(FUNCTION_NAMES)}(${this.argumentList(depth - 1, 1)})`,
        () => `%[${this.text(depth - 1, 2)}]`,
        () => `${this.piece(depth - 1)} %+ ${this.piece(depth - 1)}`,
        () => this.builtInCall(depth),
      );
    }
    return this.choose(
      () => dice.word(PLAIN_NAMES),
      () => dice.word(`${NUMBER_NAMES} x y x y z ne`),
      () => this.parameter(),
      () => dice.word(`1 2 10 0x1f 1e 1.5 'a' "a" \`b\\n\` %$v %$w __LINE__`),
      () => dice.word(dice.chance(0.8) ? "+ - *" : OPERATORS.replace("( ) ", "")),
    );
  }

  private text(depth: number, most: number): string {
    const { dice } = this;
    return dice
      .list(dice.between(dice.chance(0.1) ? 0 : 1, most), () => this.piece(depth) + dice.pick(["", " ", " "]))
      .join("");
  }

  private argumentList(depth: number, least: number): string {
    const { dice } = this;
    const argument = (): string =>
      dice.chance(0.15) ? `{${this.text(depth, 2)},${this.text(depth, 1)}}` : this.text(depth, 2);
    return dice.list(dice.between(least, 3), argument).join(dice.pick([",", ", "]));
  }

  private definition(): string {
    const { dice } = this;
    const name = dice.chance(0.85) ? dice.word(PLAIN_NAMES) : dice.word(`%$v %$w a%[i] ${this.parameter()}`);
    const parameters = dice.pick(["x", "x,y", "x, y+", "x,y,z", "&x", "!&x,&&y", "x,"]);
    const body = `${this.text(1, 4)}${dice.pick(["", "", " %, y", " %?", " %*??"])}`;
    return this.choose(
      () => `%${dice.word("define define xdefine idefine")} ${name} ${this.text(1, 3)}`,
      () =>
        `%${dice.word("define define xdefine idefine")} ${dice.word(FUNCTION_NAMES)}(${parameters}) ${body}`,
      () => `%assign ${dice.chance(0.7) ? dice.word(NUMBER_NAMES) : name} ${this.expression()}`,
      () =>
        `%${dice.word("undef defstr undefalias")} ${name}${dice.chance(0.3) ? ` ${this.text(1, 2)}` : ""}`,
      () => (dice.chance(0.3) ? `%defalias ${dice.word("ab a2")} ${dice.word("a b c")}` : `%define ${name}`),
    );
  }

  private macro(): string {
    const { dice } = this;
    const arity = dice.word("0 1 2 1-2 0-3 1-* 0-* 1+ 2+ 1-3+") + (dice.chance(0.1) ? ".nolist" : "");
    const defaults = arity.includes("-") && dice.chance(0.5) ? ` ${this.argumentList(0, 1)}` : "";
    this.isInMacro = true;
    const body = this.block(2, 6);
    this.isInMacro = false;
    return `%${dice.word("macro macro imacro")} ${dice.word(MACRO_NAMES)} ${arity}${defaults}\n${body}\n%endmacro`;
  }

  private condition(): string {
    const { dice } = this;
    return this.choose(
      () => ` ${this.expression()}`,
      () =>
        `${dice.word(CONDITIONS)} ${dice.chance(0.5) ? this.parameter() : dice.word(`${PLAIN_NAMES} one outer`)}`,
      () => `${dice.word("idn idni nidn")} ${this.text(1, 1)},${this.text(1, 1)}`,
    );
  }

  private conditional(depth: number): string {
    const { dice } = this;
    const others = dice
      .list(dice.below(2), () => `%elif${this.condition()}\n${this.block(depth, 2)}\n`)
      .join("");
    const otherwise = dice.chance(0.5) ? `%else\n${this.block(depth, 2)}\n` : "";
    return `%if${this.condition()}\n${this.block(depth, 3)}\n${others}${otherwise}%endif`;
  }

  private loop(depth: number): string {
    const exit = this.dice.chance(0.2) ? `%if ${this.expression()}\n%exitrep\n%endif\n` : "";
    return `%rep (${this.expression()})&3\n${exit}${this.block(depth, 3)}\n%endrep`;
  }

  private statement(depth: number): string {
    const { dice } = this;
    if (depth > 0 && dice.chance(0.25)) {
      return this.choose(
        () => this.conditional(depth - 1),
        () => this.loop(depth - 1),
        () => `%push ${dice.word("inner outer")}\n${this.block(depth - 1, 3)}\n%pop`,
      );
    }
    return this.choose(
      () => `  db ${this.text(2, 5)}`,
      () => this.text(1, 3).replace(/^#/, ""),
      () => `${dice.pick(["", "", "", "x: ", "y "])}${dice.word(MACRO_NAMES)} ${this.argumentList(1, 0)}`,
      () => this.definition(),
      () =>
        this.isInMacro
          ? `%rotate ${dice.between(-2, 2)}`
          : `${dice.word(MACRO_NAMES)} ${this.argumentList(0, 0)}`,
    );
  }

  private block(depth: number, most: number): string {
    return this.dice.list(this.dice.between(1, most), () => this.statement(depth)).join("\n");
  }
}
