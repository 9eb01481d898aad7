// Bundles the command line and the library into dist, or into the folder named by the argument.
import { chmodSync, rmSync } from "node:fs";
import { build } from "rolldown";

const folder = process.argv[2] ?? "dist";
const transform = { target: "es2023" };

// Chunks have hashed names, so old ones would pile up.
rmSync(`${folder}/cli`, { recursive: true, force: true });

await Promise.all([
  // Each tool is a chunk, so a run parses only the code that it needs.
  build({
    input: ["src/cli/asmpad.ts", "src/cli/asmpad-nasm.ts"],
    platform: "node",
    transform,
    output: { dir: `${folder}/cli`, postBanner: ({ isEntry }) => (isEntry ? "#!/usr/bin/env node" : "") },
  }),
  // Node 20 takes functions and classes for constants only inside a function, which makes this 8% faster.
  build({
    input: "src/core/index.ts",
    transform,
    output: {
      file: `${folder}/lib/index.js`,
      format: "iife",
      name: "library",
      postFooter: ({ exports }) => `export const { ${exports.join(", ")} } = library;`,
    },
  }),
]);

// `npm link` does this only for the files that it found.
for (const command of ["asmpad", "asmpad-nasm"]) chmodSync(`${folder}/cli/${command}.js`, 0o755);
