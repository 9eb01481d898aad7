// Records what the installed glibc exports, for the linker. Needs binutils and gcc-multilib.
// src/core/linker/c-library.ts describes the format.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const SYMBOL_ROW = /^ *\d+: (\w+) +(\w+) (FUNC|IFUNC|OBJECT) +\w+ +\w+ +\d+ (\w+)(@@?)GLIBC_([\d.]+)$/gm;

const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 26 });

function exportsOf(library, bits) {
  const path = run("gcc", `-m${bits}`, `-print-file-name=${library}`).trim();
  const symbols = [...run("readelf", "--dyn-syms", "-W", path).matchAll(SYMBOL_ROW)].map(
    ([, address, size, type, name, marker, version]) => ({ address, size, type, name, marker, version }),
  );
  const current = symbols.filter(({ marker }) => marker === "@@");
  return current.map(({ address, size, type, name, version }) => {
    const hasOlder = symbols.some((other) => other.name === name && other.address !== address);
    const first = current.find((other) => other.address === address).name;
    const data = `:${Number(size)}${first === name ? "" : `=${first}`}`;
    return name + (hasOlder ? `@${version}` : "") + (type === "OBJECT" ? data : "");
  });
}

function pack(entries) {
  const words = entries.toSorted().map((entry, index, sorted) => {
    let shared = 0;
    while (shared < 35 && entry[shared] === sorted[index - 1]?.[shared]) shared++;
    return shared.toString(36) + entry.slice(shared);
  });
  return `\`\n${words.join(" ").replace(/(.{1,108})( |$)/g, "$1\n")}\``;
}

function record(library) {
  const [wide, narrow] = [64, 32].map((bits) => exportsOf(library, bits));
  return `  "${library}": {
    both: ${pack(wide.filter((entry) => narrow.includes(entry)))},
    x86_64: ${pack(wide.filter((entry) => !narrow.includes(entry)))},
    i386: ${pack(narrow.filter((entry) => !wide.includes(entry)))},
  },\n`;
}

writeFileSync(
  "src/core/linker/c-library-names.ts",
  `// The exports of ${run("getconf", "GNU_LIBC_VERSION").trim()}, as recorded by scripts/record-c-library.js.

export const C_LIBRARY_NAMES = {
${["libc.so.6", "libm.so.6"].map(record).join("")}};
`,
);
