// `import` and `export`, which tell the linker about DLLs.

import type { Reporter } from "../../source/reporter.ts";
import { readNumber } from "../../syntax/numbers.ts";
import { wordsOf } from "../segmented/segments.ts";
import type { Export, Import } from "./model.ts";

const enum ExportFlag {
  ParameterCount = 0x1f,
  NoData = 0x20,
  Resident = 0x40,
  ByOrdinal = 0x80,
}

export function readImport(argument: string, log: Reporter): Import[] {
  const [, name, library, entry = ""] = /^([^ \t]+)[ \t]+([^ \t]+)[ \t]*(.*)$/s.exec(argument) ?? [];
  const ordinal = readNumber(entry)?.value;
  if (name) return [{ name, library, entry: ordinal === undefined ? entry : Number(ordinal) }];
  log.error("import needs a symbol and a library, as in 'import WSAStartup wsock32.dll'");
  return [];
}

export function readExport(argument: string, log: Reporter): Export[] {
  const [first, second, ...attributes] = wordsOf(argument);
  if (first === "") log.error("export needs the name of a symbol");
  let flags = 0;
  let ordinal: number | undefined;
  for (const word of attributes) {
    const lower = word.toLowerCase();
    const number = readNumber(lower.replace(/^parm=/, ""))?.value;
    if (lower === "resident") flags |= ExportFlag.Resident;
    else if (lower === "nodata") flags |= ExportFlag.NoData;
    else if (number === undefined)
      log.error(`after its two names, export takes an ordinal, resident, nodata or parm=N, not '${word}'`);
    else if (lower.startsWith("parm=")) flags |= Number(number) & ExportFlag.ParameterCount;
    else [ordinal, flags] = [Number(number), flags | ExportFlag.ByOrdinal];
  }
  return [{ name: second ?? first, internalName: second ? first : "", flags, ordinal }];
}
