import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { buildProgram } from "../../core/build.ts";
import { lacks, withScratchFolder } from "../../testing/reference-tools.ts";
import { fromZip, toZip } from "./archive.ts";
import { singleFileProject, withFile } from "./project.ts";

const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

describe("zips", () => {
  it("give back the project that they were made from", async () => {
    const project = {
      name: "Demo",
      files: [
        { name: "lib/data.bin", content: Uint8Array.of(0, 200) },
        { name: "Makefile", content: "mine:\n" },
        { name: "start.txt", content: "\ufeffnop ; é\r\n" },
      ],
      entry: "start.txt",
      modules: ["lib/data.bin"],
      output: "elf32",
      options: { defines: { A: "1" }, optimization: 0, warnings: ["+all"] },
    };
    expect(await fromZip(toZip(project), "other")).toEqual(project);
  });

  it("from elsewhere lose their top folder and clutter, and get an entry", async () => {
    const zip = zipOf({ "p/": "", "p/a.asm": "", "p/src/b.asm": "_start:", "__MACOSX/p/._a.asm": "" });
    const { name, files, entry } = await fromZip(zip, "p");
    expect([name, files.map((file) => file.name), entry]).toEqual(["p", ["a.asm", "src/b.asm"], "src/b.asm"]);
  });

  it.each([
    ["backslashes", { "p\\lib\\": "", "p\\.git\\HEAD": "", "p\\lib\\a.inc": "", "p\\b.asm": "" }],
    ["a leading dot", { "./": "", "./p/lib/a.inc": "", "./p/b.asm": "" }],
  ])("may spell paths with %s", async (_, entries) => {
    const { files } = await fromZip(zipOf(entries), "");
    expect(files.map((file) => file.name)).toEqual(["lib/a.inc", "b.asm"]);
  });

  it.each([
    ["a code page", Buffer.from("; \xc9\n_start:", "latin1")],
    ["UTF-16", Buffer.from("\ufeff_start:", "utf16le")],
    ["UTF-8 with a byte-order mark", Buffer.from("\ufeffmain:")],
  ])("have their entry found in %s", async (_, bytes) => {
    expect((await fromZip(zipSync({ "a.asm": strToU8("nop"), "b.asm": bytes }), "")).entry).toBe("b.asm");
  });

  it("open after the entry was renamed and a module deleted", async () => {
    const settings = { version: 1, entry: "old.asm", modules: ["gone.asm", "a.asm"], output: "linux32" };
    const zip = zipOf({ "a.asm": "", "new.asm": "_start:", ".asmpad.json": JSON.stringify(settings) });
    expect(await fromZip(zip, "")).toMatchObject({ entry: "new.asm", modules: ["a.asm"], output: "linux32" });
  });

  const manyFiles = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, ""]));

  /** A zip of one file, with a 16-bit field changed in both of its headers. */
  function withField(offset, value) {
    const zip = Buffer.from(zipOf({ a: "text".repeat(5000) }));
    zip.writeUInt16LE(value, offset);
    zip.writeUInt16LE(value, zip.lastIndexOf("PK\x01\x02") + 2 + offset);
    return zip;
  }

  it.each([
    ["a name that leaves its folder", () => zipOf({ "a.asm": "", "../b": "" }), "inside the project"],
    ["too much", () => zipSync({ a: new Uint8Array(33 * 2 ** 20) }, { level: 1 }), "limit of 32 MB"],
    ["too many files", () => zipOf(manyFiles(1003)), "more than 1000 files"],
    ["nothing", () => zipOf({}), "it has no files"],
    ["half of a zip", () => zipOf({ a: "text" }).slice(0, 40), "it is damaged"],
    ["a password", () => withField(6, 1), "it needs a password"],
    ["another method", () => withField(8, 12), "other than Deflate"],
    ["a wrong checksum", () => withField(14, 0), "it is damaged"],
    ["more than its headers say", () => withField(22, 100), "it is damaged"],
  ])("are refused with %s", async (_, zip, problem) => {
    await expect(fromZip(zip(), "")).rejects.toThrow(problem);
  });
});

describe.skipIf(lacks("make", "nasm"))("the Makefile", () => {
  it("takes odd names and defines as text", () => {
    const entry = "-a '$(touch x)' `touch y`; #.asm";
    const options = { defines: { $TEXT: "0", TEXT: `"$(shell touch z)'"` }, optimization: "x", warnings: [] };
    const project = {
      ...withFile(singleFileProject("", "bin"), { name: entry, content: "db TEXT" }),
      entry,
      options,
    };
    withScratchFolder((folder) => {
      const files = unzipSync(toZip(project));
      for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
      execFileSync("make", { cwd: folder });
      const made = readdirSync(folder).filter((name) => !(name in files));
      expect(made).toEqual(["a_touch_x_touch_y_.bin"]);
      expect(readFileSync(join(folder, made[0]), "utf8")).toBe("$(shell touch z)'");
    });
  });
});

describe.skipIf(process.arch !== "x64" || lacks("make", "nasm", "ld", "gcc"))(
  "what the Makefile links",
  () => {
    function makeAndRun(sources) {
      const files = Object.entries(sources).map(([name, content]) => ({ name, content }));
      const project = { ...singleFileProject(""), files, modules: Object.keys(sources).slice(1) };
      const { usesCLibrary } = buildProgram({ ...project, readFile: (name) => sources[name] });
      return withScratchFolder((folder) => {
        mkdirSync(join(folder, "lib"));
        for (const [name, bytes] of Object.entries(unzipSync(toZip(project, usesCLibrary)))) {
          writeFileSync(join(folder, name), bytes);
        }
        expect(spawnSync("make", { cwd: folder, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
        return spawnSync(join(folder, "main"), { encoding: "utf8" });
      });
    }

    it("runs, with two modules of one name and an object", () => {
      const finish = "global finish\nfinish: mov eax, 60\nsyscall";
      const sources = {
        "main.asm": "global _start\nextern next\n_start: mov edi, 3\njmp next",
        "main.o": buildProgram({ entry: "a", output: "elf64", readFile: () => finish }).output,
        "lib/main.asm": "global next\nextern finish\nnext: add edi, 4\njmp finish",
      };
      expect(makeAndRun(sources).status).toBe(7);
    });

    it("runs, with the C library and its maths", () => {
      const body =
        "push rax\nxorps xmm0, xmm0\ncall cos\ncvttsd2si edi, xmm0\nadd edi, 64\ncall putchar\npop rax\nret";
      expect(makeAndRun({ "main.asm": `global main\nextern cos, putchar\nmain: ${body}` }).stdout).toBe("A");
    });
  },
);
