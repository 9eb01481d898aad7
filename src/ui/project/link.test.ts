import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeLink, encodeLink } from "./link.ts";
import { ProjectError, singleFileProject } from "./project.ts";

// Links like this one are out in the world. It must open for ever.
const VERSION_1 =
  "#v1=eJxVT0sKwjAUvEqZrbEiiIu4UiriThA32iKpjfKgeZE04qfkQJ7Di0kURXczw3yYFqyMhkSmjYXAnmrdQG7aj24UcaoaAwGvLx4SxLuSOMlRU9mr7cGmlfI5klHyuOeMIL7ZXwMEyquP3Rgvtl2EQkCzd9f_DXvyx1NcKYkjPXqy3EC2qPSeWL9gNp2sZpCAwHK-nkJiOEB4uw3dVMxA9gXOyjHxIR5CRztnHYoQnrEJTp0";

const pack = (text) => `#v1=${deflateSync(text).toString("base64url")}`;
const file = { name: "a.asm", text: "" };

describe("packed links", () => {
  it("open a link of version 1", async () => {
    expect((await decodeLink(VERSION_1)).project).toEqual({
      name: "Demo",
      files: [
        { name: "main.asm", content: 'incbin "lib/logo.dat" ; é\n' },
        { name: "lib/logo.dat", content: Uint8Array.of(0, 0xff, 0xfe) },
      ],
      entry: "main.asm",
      output: "bin",
      options: { defines: { DEBUG: "", SIZE: "64" }, optimization: 1, warnings: ["+error"] },
    });
  });

  it("carry any text and any bytes", async () => {
    const { project: sample } = await decodeLink(VERSION_1);
    const content = fc.oneof(fc.string({ unit: "binary" }), fc.uint8Array());
    const property = fc.asyncProperty(content, async (content) => {
      const project = { ...sample, files: [{ name: "main.asm", content }] };
      expect((await decodeLink(encodeLink(project))).project).toEqual(project);
    });
    await fc.assert(property, { seed: 1 });
  });

  it("fill in defaults, and ignore unknown fields and the full stop of a sentence", async () => {
    const link = pack(JSON.stringify({ files: [{ name: "main.asm", text: "nop", later: 1 }], later: 1 }));
    expect((await decodeLink(`${link}).`)).project).toEqual(singleFileProject("nop"));
  });

  it("are refused when cut or changed anywhere", async () => {
    for (let at = 4; at < VERSION_1.length - 2; at++) {
      const changed = VERSION_1.slice(0, at) + (VERSION_1[at] === "A" ? "g" : "A") + VERSION_1.slice(at + 1);
      await expect(decodeLink(changed)).rejects.toThrow(ProjectError);
      await expect(decodeLink(VERSION_1.slice(0, at))).rejects.toThrow(ProjectError);
    }
  });

  it("refuse a newer version by name", async () => {
    await expect(decodeLink("#v12=abc")).rejects.toThrow("format version 12, from a newer asmpad");
  });

  it("stop inflating at the limit", async () => {
    await expect(decodeLink(pack(Buffer.alloc(40 * 2 ** 20, " ")))).rejects.toThrow("limit of 32 MB");
  });

  it.each([
    [null, "it has no files"],
    [{ files: [] }, "it has no files"],
    [{ files: [7] }, "a file has no name"],
    [{ files: [{ name: "a" }] }, "the file 'a' has no content"],
    [{ files: [{ name: "a", bytes: "!" }] }, "the file 'a' has no content"],
    [{ files: [{ name: "../a", text: "" }] }, "must be a path inside the project"],
    [{ files: [{ name: "/a", text: "" }] }, "must be a path inside the project"],
    [{ files: [{ name: "a\nb", text: "" }] }, "invisible characters"],
    [{ files: [file, file] }, "two of its files have the same name"],
    [{ files: Array(1001).fill(file) }, "more than 1000 files"],
    [{ files: [file], entry: "b.asm" }, "its entry is not one of its files"],
    [{ files: [file], options: { defines: { A: "1\nb" } } }, "defines"],
    [{ files: [file], options: { optimization: 9 } }, "optimisation"],
    [{ files: [file], options: { warnings: ["all; ls"] } }, "warning settings"],
  ])("refuse invalid content, case %#", async (document, problem) => {
    await expect(decodeLink(pack(JSON.stringify(document)))).rejects.toThrow(problem);
  });
});

describe("links written by hand", () => {
  it.each([
    ["#src=nop", "nop", "linux64"],
    ["#src=db%20%22%C3%A9%22%0Aret&output=bin", 'db "é"\nret', "bin"],
    ["#output=ELF&src=nop", "nop", "elf32"],
    ["#src=mov%20eax,[rax+8&3]", "mov eax,[rax+8&3]", "linux64"],
    ["#src=db+1%2B2", "db 1+2", "linux64"],
  ])("read %s", async (link, text, output) => {
    expect(await decodeLink(link)).toEqual({ project: singleFileProject(text, output) });
  });

  it("keep a bare percent sign, and say so", async () => {
    expect(await decodeLink("#src=nop%0A%define%20A")).toEqual({
      project: singleFileProject("nop\n%define A"),
      caveat: expect.stringContaining("not URL-encoded"),
    });
  });

  it("keep the source when the output is unknown", async () => {
    expect(await decodeLink("#src=nop&output=vax")).toEqual({
      project: singleFileProject("nop"),
      caveat: expect.stringContaining("'vax'"),
    });
  });
});
