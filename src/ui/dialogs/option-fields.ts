import type { AssemblerOptions } from "../../worker/protocol.ts";
import { isDefine, isWarningSetting } from "../project/project.ts";

/** The options as the dialog's fields hold them. */
interface OptionFields {
  /** `NAME` or `NAME=value`, one on each line. */
  readonly defines: string;
  readonly optimization: string;
  /** Flags such as `-w+error`, with spaces between. */
  readonly warnings: string;
}

export function toOptionFields({ defines, optimization, warnings }: AssemblerOptions): OptionFields {
  return {
    defines: Object.entries(defines)
      .map(([name, value]) => (value === "" ? name : `${name}=${value}`))
      .join("\n"),
    optimization: String(optimization),
    warnings: warnings.map((setting) => `-w${setting}`).join(" "),
  };
}

function splitDefine(line: string): [name: string, value: string] {
  const [name, ...value] = line.replaceAll("\t", " ").split("=");
  return [name.trim(), value.join("=").trim()];
}

export function splitFlags(text: string): string[] {
  return text.split(/\s+/).filter((flag) => flag !== "");
}

/** The options, or a clause that says what is wrong with the fields. */
export function fromOptionFields(fields: OptionFields): AssemblerOptions | string {
  const defines = fields.defines.split("\n").filter((line) => line.trim() !== "");
  const badDefine = defines.find((line) => !isDefine(...splitDefine(line)));
  if (badDefine !== undefined) return `'${badDefine}' is not a define like NAME or NAME=value`;
  const flags = splitFlags(fields.warnings);
  const badFlag = flags.find((flag) => !flag.startsWith("-w") || !isWarningSetting(flag.slice(2)));
  if (badFlag !== undefined) return `'${badFlag}' is not a flag like -w+all or -w-label-orphan`;
  return {
    defines: Object.fromEntries(defines.map(splitDefine)),
    optimization: ([0, 1] as const).find((level) => String(level) === fields.optimization) ?? "x",
    warnings: flags.map((flag) => flag.slice(2)),
  };
}
