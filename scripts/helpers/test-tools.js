// The programs that the tests compare asmpad with, and the browser that they drive.
import { readdirSync, readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { findChromium } from "./chromium.js";
import { succeeds, tryRun } from "./commands.js";

/** Debian's package for each program that is not in a package of its own name. */
const PACKAGES = {
  binutils: /^(addr2line|ar|as|elfedit|ld|nm|objcopy|objdump|ranlib|readelf|size|strings|strip)$/,
  "binutils-mingw-w64-x86-64": /^x86_64-w64-mingw32-/,
  "binutils-mingw-w64-i686": /^i686-w64-mingw32-/,
  lld: /^(ld\.lld|ld64\.lld|lld-link)$/,
  llvm: /^llvm-/,
  nasm: /^ndisasm$/,
  "qemu-system-x86": /^qemu-system-/,
  "qemu-user": /^qemu-/,
};

function packageOf(program) {
  return Object.keys(PACKAGES).find((name) => PACKAGES[name].test(program)) ?? program;
}

function testFiles() {
  return ["src", "e2e"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => /\.test\.tsx?$|^e2e.*\.ts$/.test(path));
}

/** Each program that a call of `lacks` names, with the test files that need it. */
function programsInTests() {
  const programs = new Map();
  for (const file of testFiles()) {
    const calls = readFileSync(file, "utf8").match(/\blacks\([^)]*\)/g) ?? [];
    for (const [, program] of calls.join().matchAll(/"([\w.+-]+)"/g)) {
      programs.set(program, new Set(programs.get(program)).add(file));
    }
  }
  return programs;
}

function requirements() {
  const programs = [...programsInTests()].map(([name, files]) => ({
    name,
    debianPackage: packageOf(name),
    neededBy: `some checks in ${[...files].join(", ")}`,
    isPresent: () => succeeds(process.platform === "win32" ? `where ${name}` : `command -v ${name}`),
  }));
  return [
    ...programs,
    {
      name: "the i386 C library",
      debianPackage: "gcc-multilib",
      neededBy: "the checks that link 32-bit C programs",
      isPresent: () => succeeds(`echo "int main(){}" | gcc -m32 -x c -o ${devNull} -`),
    },
    {
      name: "Chromium",
      debianPackage: "chromium",
      neededBy: "all tests of the page, in e2e",
      isPresent: () => findChromium() !== undefined,
    },
  ];
}

function installWithApt(packages) {
  const isRoot = process.getuid?.() === 0;
  if (!succeeds("apt-get --version") || !(isRoot || succeeds("sudo -n true"))) return;
  const apt = `${isRoot ? "" : "sudo -n "}env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120`;
  const install = (names) => tryRun(`${apt} install -y --no-install-recommends ${names}`);
  tryRun(`${apt} update`);
  // One package that this system lacks should not keep the others out.
  if (!install(packages.join(" "))) packages.forEach(install);
}

/** Installs what it can, and returns what is still missing. */
export function installTestTools() {
  const missing = requirements().filter(({ isPresent }) => !isPresent());
  if (missing.length > 0) installWithApt([...new Set(missing.map(({ debianPackage }) => debianPackage))]);
  if (!findChromium()) tryRun("npx playwright install chromium");
  return missing.filter(({ isPresent }) => !isPresent());
}
