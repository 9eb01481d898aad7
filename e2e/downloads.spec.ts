import { lacks } from "../src/testing/reference-tools.ts";
import { expect, test } from "./fixtures.ts";
import { cannotRunPrograms, runProgram, sourceLink } from "./playground.ts";

test("each output, the listing and the source are saved under their own names", async ({ pad }) => {
  const source = "global _start\n_start: push 5 ; é\n";
  await pad.open(sourceLink(source));
  const flat = await pad.download();
  expect([flat.name, flat.bytes.toString("hex")]).toEqual(["main.bin", "6a05"]);

  await pad.page.getByLabel("Output", { exact: true }).selectOption("elf32");
  const object = await pad.download();
  const [elfClass, elfType] = [object.bytes[4], object.bytes[16]];
  expect([object.name, elfClass, elfType]).toEqual(["main.o", 1, 1]);

  const listing = await pad.download("Listing");
  expect(listing.name).toBe("main.lst");
  expect(listing.bytes.toString()).toMatch(/2 00000000 6A05 +_start: push 5 ; é/);

  const saved = await pad.download("Source");
  expect([saved.name, saved.bytes.toString()]).toEqual(["main.asm", source]);
  await expect(pad.page.getByText("chmod")).toHaveCount(0);
});

test("chmod is mentioned for the first executable only", async ({ pad }) => {
  await pad.open();
  await pad.download();
  await expect(pad.page.getByText("chmod +x main")).toBeVisible();
  await pad.page.reload();
  await pad.download();
  await expect(pad.page.getByText("chmod")).toHaveCount(0);
});

test("examples chosen from the menu download as programs that run", async ({ pad }) => {
  test.skip(cannotRunPrograms() || lacks("qemu-i386"));
  const downloadExample = async (title: RegExp, sign: string) => {
    await pad.choose("Examples", title);
    await expect(pad.listing).toContainText(sign);
    await expect(pad.problems).toHaveText("No problems.");
    return pad.download();
  };
  await pad.open();
  const greeting = { status: 0, stdout: "Hello, world!\n" };
  expect(runProgram((await downloadExample(/32 bits/, "int 0x80")).path, "qemu-i386")).toEqual(greeting);
  expect(runProgram((await downloadExample(/world Linux/, "syscall")).path)).toEqual(greeting);
  expect(runProgram((await downloadExample(/Macros/, "write digit")).path).stdout).toBe(
    "5\n4\n3\n2\n1\nLiftoff!\n",
  );
  const { bytes } = await downloadExample(/Boot/, "lodsb");
  expect([bytes.length, bytes.readUInt16LE(510)]).toEqual([512, 0xaa55]);
});
