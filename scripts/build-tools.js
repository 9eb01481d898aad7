// Bundles the command line and the library into dist, or into the folder named by the argument.
import { build } from "esbuild";
import { rmSync } from "node:fs";

const folder = process.argv[2] ?? "dist";
const common = { bundle: true, format: "esm", target: "es2023", logLevel: "warning" };

// Chunks have hashed names, so old ones would pile up.
rmSync(`${folder}/cli`, { recursive: true, force: true });

await Promise.all([
  build({
    ...common,
    platform: "node",
    entryPoints: ["src/cli/asmpad.ts", "src/cli/asmpad-nasm.ts"],
    outdir: `${folder}/cli`,
    // Each tool is a chunk, so a run parses only the code that it needs.
    splitting: true,
    banner: { js: "#!/usr/bin/env node" },
  }),
  build({ ...common, entryPoints: ["src/core/index.ts"], outfile: `${folder}/lib/index.js` }),
]);
