export interface OutputChoice {
  /** What links call it: an executable's own name, or the name that `-f` takes. */
  readonly name: string;
  readonly label: string;
  readonly kind: "executable" | "object" | "flat";
  /** The format to assemble to. An executable is linked from it. */
  readonly format: string;
  /** For the name of a download, with the dot. */
  readonly extension: string;
}

export const DEFAULT_OUTPUT = "linux64";

export const OUTPUTS: readonly OutputChoice[] = [
  { name: "linux64", label: "Linux x86-64", kind: "executable", format: "elf64", extension: "" },
  { name: "linux32", label: "Linux i386", kind: "executable", format: "elf32", extension: "" },
  { name: "bin", label: "Flat binary", kind: "flat", format: "bin", extension: ".bin" },
  { name: "elf64", label: "ELF64 object", kind: "object", format: "elf64", extension: ".o" },
  { name: "elf32", label: "ELF32 object", kind: "object", format: "elf32", extension: ".o" },
  { name: "elfx32", label: "ELF x32 object", kind: "object", format: "elfx32", extension: ".o" },
];

const ALIASES: ReadonlyMap<string, string> = new Map([["elf", "elf32"]]);

export function findOutput(name: string): OutputChoice | undefined {
  const lower = name.toLowerCase();
  return OUTPUTS.find((output) => output.name === (ALIASES.get(lower) ?? lower));
}
