// When V8 collects the last object of a class, it drops all optimised code that knows the class. Between two
// assemblies that is true of nearly every class, so an idle process would start cold again, many times slower.
// The objects of two tiny assemblies are therefore kept for good. Nothing ever reads them.

import { assembleModule } from "./assembler/assemble-module.ts";
import { KnownLines } from "./assembler/known-lines.ts";
import { ByteWriter } from "./formats/byte-writer.ts";
import type { OutputFormat } from "./formats/format.ts";
import { Cursor } from "./preprocessor/cursor.ts";
import { Name } from "./preprocessor/names.ts";
import { Token, TokenKind } from "./preprocessor/token.ts";
import { withDefaults } from "./source-options.ts";
import { merged } from "./source/shapes.ts";

const WHOLE = `bits 32
%define slot(n) [ebx+4*n+size]
%assign count 2
%macro load 1
  %if count
    mov eax, slot(%1)
  %endif
%endmacro
global start
start: load 1
align 4
.again: jnz .again
dd start
size equ $ - start
`;

/** It ends while a call and a loop are under way, so that their objects stay. */
const STOPPED = `%macro stop 1
  %rep 1
    %fatal stop
  %endrep
%endmacro
stop 1
`;

const kept = new Map<OutputFormat, object[]>();

export function collectSpecimens(format: OutputFormat): object[] {
  const keyword = new Token(TokenKind.End, new Name("", 0), 0, 0);
  const parts: object[] = [new ByteWriter(), new Cursor(keyword, [keyword], 0)];
  const keep = (part: object): number => parts.push(part);
  for (const source of [WHOLE, STOPPED]) {
    const options = withDefaults({ entry: "specimen.asm", readFile: () => source }, format);
    keep(assembleModule(merged(options, { spans: true, knownLines: new KnownLines(), keep })));
  }
  return parts;
}

export function keepSpecimens(format: OutputFormat): void {
  if (!kept.has(format)) kept.set(format, collectSpecimens(format));
}
