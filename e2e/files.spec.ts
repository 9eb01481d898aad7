import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { lacks } from "../src/testing/reference-tools.ts";
import { expect, test } from "./fixtures.ts";
import { cannotRunPrograms, type Playground, runProgram, sourceLink } from "./playground.ts";

async function enterFileName(pad: Playground, name: string) {
  await pad.page.getByLabel("File name").fill(name);
  await pad.press("Enter");
}

test("files are created, renamed, deleted, brought back and made the entry", async ({ pad }) => {
  await pad.open(sourceLink('db 1\n%include "lib/b.inc"\n'));
  await pad.button("New file").click();
  await enterFileName(pad, "main.asm");
  await expect(pad.page.getByText("There is already a file named 'main.asm'.")).toBeVisible();
  await enterFileName(pad, "main.asm/a.inc");
  await expect(pad.page.getByText("A file and a folder cannot share a name")).toBeVisible();
  await enterFileName(pad, "a.inc");
  await expect(pad.page.getByRole("dialog")).toHaveCount(0);
  await pad.page.keyboard.type("db 2");
  await expect(pad.problems).toContainText("lib/b.inc");

  await pad.choose("File actions", "Rename");
  await enterFileName(pad, "lib/b.inc");
  await expect(pad.statusBar).toContainText("2-byte binary");

  await pad.choose("File actions", "Delete");
  await expect(pad.button("lib/b.inc")).toHaveCount(0);
  await expect(pad.editor).toContainText("%include");
  await pad.button("Undo").click();
  await expect(pad.editor).toHaveText("db 2");

  await pad.choose("File actions", "Use as the entry");
  const { name, bytes } = await pad.download();
  expect([name, ...bytes]).toEqual(["b.bin", 2]);
});

test("dropped binary and code-page files keep their bytes through edits and links", async ({
  pad,
  stranger,
}) => {
  await pad.open(sourceLink(""));
  await pad.drop({
    "box.asm": Buffer.from('db "\xc9\xcd\x81\xbb"\r\nincbin "logo.dat"\r\n', "latin1"),
    "logo.dat": Uint8Array.of(0, 0xff, 0),
  });
  await expect(pad.editor).toContainText("incbin");
  await expect(pad.button("Undo")).toBeVisible();
  await pad.append("nop");
  await expect(pad.button("Undo")).toHaveCount(0);
  await pad.button("logo.dat").click();
  await expect(pad.page.getByText("This is a binary file of 3 bytes.")).toBeVisible();

  await stranger.open(await pad.share());
  expect((await stranger.download()).bytes.toString("hex")).toBe("c9cd81bb00ff0090");
});

test("files from Windows and DOS assemble, and can be edited", async ({ pad }) => {
  await pad.open(sourceLink(""));
  await pad.drop({
    "main.asm": Buffer.from('\ufeff%include "mac.inc"\r\n%include "dos.inc"\r\n', "utf16le"),
    "mac.inc": "\ufeffdb 1\rdb 2",
    "dos.inc": "db 3\r\n\x1a\0\0",
  });
  await expect(pad.page.getByText("Added 2 files. Replaced main.asm.")).toBeVisible();
  await pad.append("db 4");
  await expect(pad.statusBar).toContainText("4-byte binary");
  expect([...(await pad.download()).bytes]).toEqual([1, 2, 3, 4]);
});

test("a drag that is called off leaves nothing over the page, and a folder gets advice", async ({ pad }) => {
  await pad.open(sourceLink(""));
  const session = await pad.page.context().newCDPSession(pad.page);
  const data = { items: [], files: [resolve("docs")], dragOperationsMask: 1 };
  const drag = (type: "dragEnter" | "dragOver" | "drop", x = 300) =>
    session.send("Input.dispatchDragEvent", { type, x, y: 300, data });
  const invitation = pad.page.getByText("Drop files to add them");
  await drag("dragEnter");
  await expect(invitation).toBeVisible();
  await drag("dragOver", -10);
  await expect(invitation).toHaveCount(0);
  await drag("dragEnter");
  await drag("drop");
  await expect(pad.alert).toContainText("For a folder, drop its files or a zip of it.");
  await expect(invitation).toHaveCount(0);
});

test("options change the build, and travel in a zip that make can build", async ({ pad, stranger }, info) => {
  test.skip(cannotRunPrograms() || lacks("make", "nasm", "ld"));
  const countdown = { status: 0, stdout: "2\n1\nLiftoff!\n" };
  await pad.open();
  await pad.choose("Examples", "Macros");
  await pad.button("Options").click();
  await pad.page.getByLabel("Defines").fill("2 = FROM");
  await expect(pad.button("Apply")).toBeDisabled();
  await pad.page.getByLabel("Defines").fill("FROM=1 + 1");
  await pad.page.getByLabel("Optimisation").selectOption("0");
  await pad.page.getByLabel("Treat warnings as errors").check();
  await expect(pad.page.getByRole("figure")).toContainText(
    "nasm -f elf64 -O0 '-DFROM=1 + 1' -w+error -o main.o main.asm",
  );
  await pad.button("Apply").click();
  await pad.append("add ecx, 1");
  await expect(pad.listing).toContainText("81 C1 01 00 00 00 add ecx, 1");

  const zip = await pad.download("Project with a Makefile");
  const folder = info.outputPath("unpacked");
  mkdirSync(folder);
  for (const [name, bytes] of Object.entries(unzipSync(zip.bytes))) writeFileSync(join(folder, name), bytes);
  execFileSync("make", { cwd: folder });
  expect(runProgram(join(folder, "main"))).toEqual(countdown);

  await stranger.open();
  await stranger.drop({ [zip.name]: zip.bytes });
  await expect(stranger.button("linux.inc")).toBeVisible();
  expect(runProgram((await stranger.download()).path)).toEqual(countdown);
  await stranger.append("\norphan");
  await expect(stranger.statusBar).toContainText("1 error");
});
