// For the tests of the BIOS and DOS.

import { type Setup, TestRun } from "./running.ts";

/** The body starts on line 2, and `; ` separates its lines. */
export function dos(body: string, setup: Setup = {}): TestRun {
  return new TestRun(`org 0x100\n${body.replaceAll("; ", "\n")}`, { output: "bin", ...setup });
}

export function boot(body: string, laterSectors = ""): TestRun {
  const source = `org 0x7c00; ${body}; times 510 - ($ - $$) db 0; dw 0xaa55; ${laterSectors}`;
  return new TestRun(source.replaceAll("; ", "\n"), { output: "bin" });
}

export function rows({ session }: TestRun): string[] {
  const screen = session.screen();
  return screen?.kind === "text" ? screen.rows.map((row) => row.trimEnd()) : [];
}

export function pixel({ session }: TestRun, x: number, y: number): number[] {
  const screen = session.screen();
  return screen?.kind === "pixels" ? [...screen.rgba.subarray(4 * (screen.width * y + x)).slice(0, 3)] : [];
}
