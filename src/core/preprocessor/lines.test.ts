import { describe, expect, it } from "vitest";
import { prepare, preprocess } from "../../testing/preprocessing.ts";
import { Preprocessor } from "./preprocessor.ts";
import { TokenKind } from "./token.ts";

/** What the assembler gets. */
function linesOf(source, job = {}) {
  const [host, entry, options] = prepare({ source, textOnly: false, ...job });
  const preprocessor = new Preprocessor(host, entry, options);
  const lines = [];
  for (let line = preprocessor.nextLine(); line; line = preprocessor.nextLine()) {
    const tokens = line.filter(({ kind }) => kind !== TokenKind.Whitespace);
    lines.push({
      words: tokens.map(({ name }) => name.text).join(" "),
      written: tokens.map(({ start, end }) => source.slice(start - entry.base, end - entry.base)).join(" "),
      origin: host.reporter.origin,
    });
  }
  return lines;
}

const wordsOf = (source, job) => linesOf(source, job).map(({ words }) => words);

describe("the tokens of a line", () => {
  it.each([
    ["%define id(x) x\ndb id(1)id(2), id(<)id(<), id(1e)+5", "db 12 , << , 1e+5"],
    ["dd 1., 2.e", "dd 1. , 2.e"],
    ["db 7 %x, 7%(2)", "db 7 % x , 7 % ( 2 )"],
    ["db %!'ODD:NAME'0", "db 1 + 20"],
    ["%push\njmp %$end", "jmp ..@0.end"],
    ["%pragma limit rep 5", "[ pragma limit rep 5 ]"],
  ])("are those of its text: %j", (source, words) => {
    expect(wordsOf(source)).toEqual([words]);
  });

  it("keep the places where they were written", () => {
    const source = "%define two 1+1\n%assign n 3\n%macro m 1\n db %1, two, n, a%1\n%endmacro\nm \\\n  first";
    expect(linesOf(source)).toMatchObject([
      { words: "db first , 1 + 1 , 3 , afirst", written: "db first , 1 + 1 , n , a" },
    ]);
  });

  it("leave smartalign's padding to the assembler", () => {
    expect(wordsOf("%use smartalign\nalignmode P6, nojmp\nalign 16")).toEqual([
      "[ sectalign 16 ]",
      "[ __?smartalign?__ 16 , p6 , - 1 , ..@4.end ]",
      "..@4.end :",
    ]);
  });
});

describe("the origin of a line", () => {
  it("has the chain of calls, less the macros that are not listed", () => {
    const source =
      "%macro inner 0\nbits 64\n%endmacro\n%macro outer 0\ninner\n%endmacro\n%rep 1\nouter\n%endrep";
    const chain = [];
    for (let { origin } = linesOf(source)[0]; origin; origin = origin.caller) {
      chain.push([origin.line, origin.macroName]);
    }
    expect(chain).toEqual([
      [2, "inner"],
      [5, "outer"],
      [8, undefined],
    ]);
  });

  it.each(["\n", "\r\n", "\r"])("counts lines that end in %j", (ending) => {
    for (const last of ["", ending, `${ending}\x1a`, "\x1a", "\\" + ending]) {
      const source = ["a", "", "b \\", "c", "%if 0", "no", "%endif", "d"].join(ending) + last;
      expect(linesOf(source).map(({ words, origin }) => `${origin.line} ${words}`)).toEqual([
        "1 a",
        "3 b c",
        "8 d",
      ]);
    }
  });
});

describe("the listing", () => {
  it("hears of every line as it was written, but of none that .nolist hides", () => {
    const events = [];
    const listing = {
      options: new Set(),
      sourceLine: (number, text) => events.push(`${number} ${text}`),
      expandedLine: (number, text) => events.push(`${number}+${text}`),
      enter: () => events.push("("),
      leave: () => events.push(")"),
    };
    const macro = "%macro m 1\n%rep 1\n%if 0\n  no  %1 ; why\n%endif\n%endrep\nbits 16\n%endmacro\n";
    linesOf(`${macro}x: m 1\n%include 'a'`, { listing, files: { a: "nop" } });
    expect(events.slice(8).join("|")).toBe(
      "9 x: m 1|(|9+x: |2+%rep 1|3+%if 0|4+ no %1|5+%endif|6+%endrep|(|3+%if 0|4+ no %1|5+%endif|)|7+bits 16|)|" +
        "10 %include 'a'|(|1 nop|)",
    );
  });
});

describe("the options", () => {
  it("put predefinitions before the source, in order", () => {
    const predefinitions = [
      { kind: "define", name: "A", value: "1" },
      { kind: "define", name: "B", value: "2" },
      { kind: "undefine", name: "A" },
      { kind: "include", path: "first.inc" },
      { kind: "line", text: "db B" },
    ];
    const lines = linesOf("db A", { predefinitions, files: { "first.inc": "\ndb A, B" } });
    expect(lines.map(({ words, origin }) => `${origin.line} ${words}`)).toEqual([
      "0 db A , 2",
      "0 db 2",
      "1 db A",
    ]);
  });

  it("give the time", () => {
    const source = "db __UTC_DATE__, __UTC_TIME__, __UTC_DATE_NUM__, __UTC_TIME_NUM__, __POSIX_TIME__";
    expect(wordsOf(source, { now: new Date("2009-12-31T01:00:42Z") })).toEqual([
      'db "2009-12-31" , "01:00:42" , 20091231 , 010042 , 1262221242',
    ]);
    expect(wordsOf("db __DATE__, __TIME_NUM__", { now: new Date(2010, 0, 2, 3, 4, 5) })).toEqual([
      'db "2010-01-02" , 030405',
    ]);
  });
});

it("the text of -E has the lines before a fatal error", () => {
  expect(preprocess({ source: "db 1\n%fatal stop\ndb 2" }).text).toBe("%line 1+1 test.asm\ndb 1\n");
});

describe("what NASM 2.16.01 hangs or crashes on", () => {
  it("recurses with %rmacro", () => {
    const source = "%rmacro down 1\n%if %1\ndown %eval(%1-1)\n%endif\ndb %1\n%endmacro\ndown 2";
    expect(wordsOf(source)).toEqual(["db 0", "db 1", "db 2"]);
  });

  it("leaves a macro from within a loop", () => {
    const source = "%macro m 0\n%rep 3\ndb 1\n%if 1\n%exitmacro\n%endif\n%endrep\ndb 2\n%endmacro\nm\ndb 3";
    expect(wordsOf(source)).toEqual(["db 1", "db 3"]);
  });

  it.each([
    ["defalias", ["1 2 __LINE__", "3"]],
    ["define", ["a 2 __?LINE?__", "3"]],
    ["macro", ["1 2 8", "m"]],
    ["all", ["a 2 __LINE__", "m"]],
    ["context define", ["1 ..@0.b 8", "3"]],
  ])("takes %%clear %s", (kinds, lines) => {
    const definitions = "%push\n%define a 1\n%define %$b 2\n%macro m 0\n3\n%endmacro";
    expect(wordsOf(`${definitions}\n%clear ${kinds}\na %$b __LINE__\nm`)).toEqual(lines);
  });
});

describe("messages", () => {
  it.each([
    [
      "%include 'gone.inc'",
      1,
      10,
      "cannot find the file 'gone.inc' in the current folder or in 'lib/'; add the file, or remove this line",
    ],
    ["%if 1\nnop\n", 3, 1, "the '%if' on line 1 has no '%endif' before the end of the file"],
    ["%macro m 0\n%rep 2\n%endmacro\nm", 4, 1, "the '%rep' on line 2 has no '%endrep' before the end of 'm'"],
    ["%define 12 x", 1, 9, "'%define' needs the name of a macro, not '12'"],
    [
      "%macro m 1-2\n%endmacro\n m",
      3,
      2,
      "this is not a macro call: it has 0 arguments, and the macro 'm' takes 1 to 2",
    ],
    [" %defnie a 1", 1, 2, "'%defnie' is not a preprocessor directive"],
    ["endstruc", 1, 1, "no 'struc' or 'istruc' is open here"],
    ["%push\ndb %$$x", 2, 4, "'%$$x' needs 2 contexts, but there is only 1"],
    ["%fatal stop\n%error more", 1, 1, "stop"],
  ])("explain %j", (source, line, column, message) => {
    expect(preprocess({ source, textOnly: false }).diagnostics).toMatchObject([{ line, column, message }]);
  });
});
