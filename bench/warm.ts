// The built library in a process of its own, so that its peak memory is this workload's alone. Its first
// message is that peak, and it answers each request with a time.
// Arguments: the path of the output, then flags and a file as for `nasm`.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import type * as Library from "../src/core/index.ts";
import { BUILT, timeOnce } from "./measure.ts";

/** A full garbage collection is what happens to a process that has been idle. */
export type WarmRequest = "assemble" | "collect, then assemble";

const WARM_UP_MS = 3000;

const { assemble } = (await import(pathToFileURL(`${BUILT}/lib/index.js`).href)) as typeof Library;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    format: { type: "string", short: "f" },
    include: { type: "string", short: "I", multiple: true },
    define: { type: "string", short: "D", multiple: true },
    warning: { type: "string", short: "w", multiple: true },
    optimization: { type: "string", short: "O" },
  },
});
const [outputPath, entry] = positionals;
const definitions = (values.define ?? []).map((text) => /^([^=]*)=?(.*)$/s.exec(text)?.slice(1) ?? []);

function assembleOnce(): Uint8Array {
  const { ok, output, diagnostics } = assemble({
    entry,
    format: values.format,
    includePaths: values.include,
    defines: Object.fromEntries(definitions),
    warnings: values.warning,
    optimization: values.optimization === "0" ? 0 : values.optimization === "1" ? 1 : "x",
    readFile: (path) => (existsSync(path) ? readFileSync(path) : undefined),
  });
  if (!ok) throw new Error(`${entry} does not assemble: ${diagnostics[0].message}`);
  return output;
}

writeFileSync(outputPath, assembleOnce());
const peakBytes = process.resourceUsage().maxRSS * 1024;
for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) assembleOnce();
const { gc } = globalThis;
if (!gc) throw new Error("this needs node's --expose-gc");
process.on("message", (request: WarmRequest) => {
  if (request !== "assemble") void gc();
  process.send?.(timeOnce(assembleOnce));
});
process.send?.(peakBytes);
