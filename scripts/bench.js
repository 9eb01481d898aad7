// Bundles the benchmark and runs it. It measures what `npm run build` left in dist.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";

const folder = "node_modules/.cache/bench";
await build({
  input: ["bench/main.ts", "bench/contest.ts", "bench/growth.ts", "bench/warm.ts"],
  // Packages are loaded from node_modules, not bundled.
  external: /^[@a-z]/,
  platform: "node",
  output: { dir: folder, cleanDir: true },
});
writeFileSync(`${folder}/package.json`, JSON.stringify({ type: "module" }));
await import(pathToFileURL(`${folder}/main.js`).href);
