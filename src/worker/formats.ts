import { elf32, elf64 } from "../core/formats/elf/object-format.ts";
import { bin } from "../core/formats/flat/bin.ts";
import type { OutputFormat } from "../core/formats/format.ts";
import { findOutput, type OutputChoice } from "../core/reference/outputs.ts";

export interface Target {
  readonly choice: OutputChoice;
  readonly format: OutputFormat;
}

/** The formats that this worker has loaded. It starts with those that a first listing is likely to need. */
export class LoadedFormats {
  private formats: readonly OutputFormat[] = [bin, elf32, elf64];

  async load(output: string): Promise<void> {
    if (!this.find(output)) this.formats = (await import("../core/formats/registry.ts")).FORMATS;
  }

  find(output: string): Target | undefined {
    const choice = findOutput(output);
    const format = this.formats.find(({ name }) => name === choice?.format);
    return choice && format && { choice, format };
  }
}
