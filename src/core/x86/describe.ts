import { hexByte } from "../formats/numbers.ts";
import { type Form, FormFlag, Modes, NONE, Scheme } from "./form.ts";
import { findMnemonic } from "./mnemonics.ts";

export interface FormDescription {
  /** "add r/m32, imm8" */
  readonly syntax: string;
  /** "83 /0", "VEX.256.66.0F38.W0 58 /r" */
  readonly opcode: string;
  /** "base", "SSE2", "AVX512BW" */
  readonly extension: string;
  readonly modes: readonly (16 | 32 | 64)[];
}

const SCHEME_NAMES = ["", "VEX", "XOP", "EVEX"];
const MAP_NAMES: readonly string[] = ["", "0F", "0F38", "0F3A"];

/** As the processor manuals write them. */
export function describeOperands({ slots }: Form): string {
  return slots
    .map(({ text }) =>
      text
        .replace(/^rm/, "r/m")
        .replace(/^(sbyte|[su]dword)\d+/, "imm")
        .replace("{kz}", "{k}{z}"),
    )
    .join(", ")
    .replace(":, ", ":");
}

function describeLead({ scheme, mandatoryPrefix, map, w, vectorLength }: Form): string[] {
  const prefix = mandatoryPrefix ? hexByte(mandatoryPrefix).toUpperCase() : "";
  const mapName = MAP_NAMES.at(map) ?? `MAP${map}`;
  if (scheme === Scheme.Legacy) return [prefix, w === 1 ? "REX.W" : "", mapName.replace("3", " 3")];
  const length = vectorLength === NONE ? "LIG" : 128 << vectorLength;
  return [
    [SCHEME_NAMES[scheme], length, prefix, mapName, w === NONE ? "WIG" : `W${w}`].filter(Boolean).join("."),
  ];
}

function describeOpcode(form: Form): string {
  const opcode = form.opcode.map(hexByte).join(" ").toUpperCase() + (form.opcodeOperand === NONE ? "" : "+r");
  const modRm = form.digit !== NONE ? `/${form.digit}` : form.regOperand !== NONE ? "/r" : "";
  const suffix = form.suffix === NONE ? "" : hexByte(form.suffix).toUpperCase();
  return [...describeLead(form), opcode, modRm, suffix].filter(Boolean).join(" ");
}

/** The forms of a lower-case mnemonic, less those that are other ways to write one. Empty if there is no such mnemonic. */
export function describeForms(name: string): FormDescription[] {
  const forms = findMnemonic(name)?.forms ?? [];
  const proper = forms.filter(({ flags }) => !(flags & (FormFlag.Alias | FormFlag.Unsound)));
  return (proper.length > 0 ? proper : forms).map((form) => ({
    syntax: `${name} ${describeOperands(form)}`.trim(),
    opcode: describeOpcode(form),
    extension: form.extension,
    modes: ([Modes.Bits16, Modes.Bits32, Modes.Bits64] as const).filter((bits) => form.modes & bits),
  }));
}
