import { expect, test } from "@playwright/test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tmpdir } from "node:os";

const PROGRAM = `
import { assemble, type Diagnostic } from "asmpad";
const { output, diagnostics } = assemble({ entry: "a", readFile: () => "db VALUE, 300", defines: { VALUE: "7" } });
const first: Diagnostic = diagnostics[0];
// @ts-expect-error The types are real, and not "any".
first.line.toUpperCase;
console.log(output.join(), first.warningClass);
`;

test("the packed package works in an empty folder", async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), "asmpad-"));
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  const tool = (name) => join(folder, "node_modules/.bin", name);
  let server;
  try {
    const archive = run("npm", "pack", "--ignore-scripts", "--silent", resolve(".")).trim();
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    run("npm", "install", "--offline", "--no-audit", `./${archive}`);
    expect(readdirSync(join(folder, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["asmpad"]);

    writeFileSync(join(folder, "exit.asm"), "global _start\n_start: mov eax, 60\nxor edi, edi\nsyscall\n");
    run(tool("asmpad-nasm"), "-f", "elf64", "exit.asm");
    run(tool("asmpad"), "ld", "-o", "exit", "exit.o");
    expect(run(tool("asmpad"), "nm", "exit")).toMatch(/ T _start$/m);
    for (const [, name] of run(tool("asmpad"), "--help").matchAll(/^ {2}(\w+)/gm)) {
      expect(run(tool("asmpad"), name, "--help")).toContain(`asmpad ${name}`);
    }

    writeFileSync(join(folder, "use.ts"), PROGRAM);
    run(resolve("node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
    expect(run("node", "use.js")).toBe("7,44 number-overflow\n");

    server = spawn(tool("asmpad"), ["serve", "--port", "0"], { cwd: folder });
    const [address] = /http:\S+/.exec(String(await once(server.stdout, "data")))!;
    await page.goto(address);
    await expect(page.getByRole("tabpanel", { name: "Listing" })).toContainText("syscall");
  } finally {
    server?.kill();
    rmSync(folder, { recursive: true, force: true });
  }
});
