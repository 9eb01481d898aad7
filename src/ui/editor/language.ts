import type { Vocabulary } from "../../worker/protocol.ts";
import { languages } from "./monaco.ts";

export const LANGUAGE = "nasm";

const DIRECTIVES = `absolute align alignb at bits common cpu default endstruc equ export extern float global group
  iend import incbin istruc org required sectalign section segment static struc times use16 use32 use64
  db dw dd dq dt do dy dz resb resw resd resq rest reso resy resz dup`;
const MODIFIERS = `byte word dword qword tword oword yword zword abs far long near nosplit rel seg short strict to wrt`;
const PREFIXES = `a16 a32 a64 o16 o32 o64 bnd nobnd lock rep repe repne repnz repz xacquire xrelease`;

const NAME = /[a-z_.?@\u0080-\uffff][\w$#@~.?\u0080-\uffff]*/;

function words(text: string): string[] {
  return text.split(/\s+/);
}

function tokenizer({ mnemonics, registers }: Vocabulary): languages.IMonarchLanguage {
  return {
    ignoreCase: true,
    defaultToken: "",
    tokenPostfix: "",
    name: NAME,
    mnemonics: [...mnemonics, ...words(PREFIXES)],
    registers,
    directives: words(DIRECTIVES),
    modifiers: words(MODIFIERS),
    tokenizer: {
      root: [
        [/;.*/, "comment"],
        [/"[^"]*"?|'[^']*'?|`(?:\\.|[^`\\])*`?/, "string"],
        [/%(?:%|\$+)@name/, "label"],
        [/%(?:[a-z]\w*|[-+]?\d+|\?\??)/, "preprocessor"],
        [/\$?\d[\w.]*/, "number"],
        [/\$@name/, ""],
        [/\$\$?/, "number"],
        [/@name(?=:)/, { cases: { "@registers": "register", "@default": "label" } }],
        [
          /@name/,
          {
            cases: {
              "@registers": "register",
              "@mnemonics": "mnemonic",
              "@directives": "directive",
              "@modifiers": "directive",
              "@default": "",
            },
          },
        ],
      ],
    },
  };
}

export function registerLanguage(vocabulary: Vocabulary): void {
  languages.register({ id: LANGUAGE });
  languages.setMonarchTokensProvider(LANGUAGE, tokenizer(vocabulary));
  languages.setLanguageConfiguration(LANGUAGE, {
    comments: { lineComment: ";" },
    wordPattern: /[\w$#@~.?]+/,
    brackets: [
      ["[", "]"],
      ["(", ")"],
      ["{", "}"],
    ],
  });
}
