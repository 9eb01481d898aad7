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
  { name: "win64", label: "Win64 object", kind: "object", format: "win64", extension: ".obj" },
  { name: "win32", label: "Win32 object", kind: "object", format: "win32", extension: ".obj" },
  { name: "macho64", label: "Mach-O x86-64 object", kind: "object", format: "macho64", extension: ".o" },
  { name: "macho32", label: "Mach-O i386 object", kind: "object", format: "macho32", extension: ".o" },
  { name: "coff", label: "COFF object", kind: "object", format: "coff", extension: ".o" },
  { name: "obj", label: "OMF object (DOS)", kind: "object", format: "obj", extension: ".obj" },
  { name: "aout", label: "a.out object (Linux)", kind: "object", format: "aout", extension: ".o" },
  { name: "aoutb", label: "a.out object (BSD)", kind: "object", format: "aoutb", extension: ".o" },
  { name: "as86", label: "as86 object", kind: "object", format: "as86", extension: ".o" },
  { name: "ieee", label: "IEEE-695 object", kind: "object", format: "ieee", extension: ".o" },
  { name: "rdf", label: "RDOFF object", kind: "object", format: "rdf", extension: ".rdf" },
  { name: "ith", label: "Intel HEX", kind: "object", format: "ith", extension: ".ith" },
  { name: "srec", label: "S-records", kind: "object", format: "srec", extension: ".srec" },
  { name: "dbg", label: "Trace (dbg)", kind: "object", format: "dbg", extension: ".dbg" },
];

const ALIASES: ReadonlyMap<string, string> = new Map([
  ["elf", "elf32"],
  ["win", "win32"],
  ["macho", "macho32"],
]);

/** `-f` and links take a name in any letter case, and the short name of a 32-bit format. */
export function fullFormatName(name: string): string {
  const lower = name.toLowerCase();
  return ALIASES.get(lower) ?? lower;
}

export function findOutput(name: string): OutputChoice | undefined {
  const wanted = fullFormatName(name);
  return OUTPUTS.find((output) => output.name === wanted);
}
