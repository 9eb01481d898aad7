// Bundles the benchmark and runs it. It measures what `npm run build` left in dist.
import { build } from "esbuild";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const folder = "node_modules/.cache/bench";
await build({
  entryPoints: ["bench/main.ts", "bench/contest.ts", "bench/warm.ts"],
  outdir: folder,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  logLevel: "warning",
});
writeFileSync(`${folder}/package.json`, JSON.stringify({ type: "module" }));
await import(pathToFileURL(`${folder}/main.js`).href);
