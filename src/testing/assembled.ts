import { assemble } from "../core/assemble.ts";

/** Throws if the source has a mistake. */
export function assembled(source: string, format = "elf64"): Uint8Array {
  const { ok, output, diagnostics } = assemble({ entry: "main.asm", format, readFile: () => source });
  if (!ok) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  return output;
}
