import { gunzipSync } from "node:zlib";
import { expect, test } from "./fixtures.ts";
import { panelNamed, seriousViolations } from "./panel-helpers.ts";
import { cannotRunPrograms, runProgram, sourceLink } from "./playground.ts";

test("a field in Inspect marks its bytes, and Hex names the field under the pointer", async ({ pad }) => {
  await pad.open();
  await pad.showTab("Inspect");
  const inspect = panelNamed(pad, "Inspect");
  await expect(inspect).toContainText("ELF64 executable for x86-64");
  await expect(inspect.getByRole("figure")).toContainText(/code \d+/);
  await inspect.getByRole("gridcell", { name: "e_machine" }).click();
  await expect(inspect.locator(".strip-digits [data-picked]")).toHaveText(["3E", "00"]);
  await pad.press("ArrowDown");
  await expect(inspect.locator(".strip-digits [data-picked]")).toHaveText(["01", "00", "00", "00"]);
  // Judging the contrast of every byte would take most of the test's time.
  expect(await seriousViolations(pad.page, ".tool-panel > :not(.byte-strip)")).toEqual([]);

  await pad.showTab("Hex");
  await expect(pad.hex.locator(".hex-digits mark")).toHaveText("01 00 00 00");
  await pad.hex
    .locator(".hex-digits")
    .nth(1)
    .hover({ position: { x: 210, y: 10 } });
  await expect(pad.hex).toContainText("e_entry of the ELF header 8 bytes at 0x18");
});

test("a dropped ELF file and pasted hex are inspected, and the project is left alone", async ({ pad }) => {
  await pad.open(sourceLink("global shared\nshared: call elsewhere\nextern elsewhere", "elf32"));
  const { bytes } = await pad.download();
  await pad.drop({ "<i>.o": bytes });
  const inspect = panelNamed(pad, "Inspect");
  await expect(inspect).toContainText("ELF32 object for i386");
  await inspect.getByRole("button", { name: /^Relocations/ }).click();
  await expect(inspect.getByRole("grid")).toContainText(/R_386_PC32.*elsewhere/);
  await expect(pad.page.getByRole("navigation", { name: "Files" })).toHaveText("main.asm");
  await pad.drop({ "cut.o": bytes.subarray(0, 100) });
  await expect(inspect.getByRole("list", { name: "Damage" })).toContainText("At offset 0x");

  await inspect.getByLabel("File to inspect").selectOption("Pasted hex");
  await inspect.getByLabel("Hex to disassemble").fill("48 zz");
  await expect(inspect).toContainText("'zz' is not hex");
  await inspect.getByLabel("Hex to disassemble").fill("\\x48\\x31\\xc0");
  await expect(inspect.getByRole("grid")).toContainText(/xor rax, ?rax/);
  await inspect.getByLabel("Processor mode").selectOption("32-bit");
  await expect(inspect.getByRole("grid")).toContainText(/dec eax.*xor eax, ?eax/);
});

test("the further downloads hold the program, and one that cannot be made says why", async ({ pad }) => {
  await pad.open();
  const [plain, tiny] = [await pad.download(), await pad.download("Tiny executable")];
  expect(tiny.bytes.length).toBeLessThan(plain.bytes.length / 2);
  if (!cannotRunPrograms()) expect(runProgram(tiny.path).stdout).toBe("Hello, world!\n");
  const image = await pad.download("Container image, tiny");
  expect([image.name, gunzipSync(image.bytes).includes("manifest.json")]).toEqual(["main-tiny.tar.gz", true]);
  expect(Buffer.from((await pad.download("Base64")).bytes.toString(), "base64")).toEqual(plain.bytes);

  await pad.page.getByLabel("Output", { exact: true }).selectOption("bin");
  await pad.replaceText("nop");
  await pad.choose("Other files to save", "Container image");
  await expect(pad.page.getByText("main.tar.gz was not saved")).toBeVisible();
});

test("modules are assembled apart and linked, and go with a link", async ({ pad, stranger }) => {
  await pad.open(sourceLink("global _start\nextern finish\n_start: mov edi, 7\njmp finish", "linux64"));
  await expect(pad.problems).toContainText(/'finish' is undefined.*main.asm:4/);
  await pad.drop({ "finish.inc": "global finish\nfinish: mov eax, 60\nsyscall" });
  await pad.choose("File actions", "Link as a module");
  await expect(pad.problems).toHaveText("No problems.");
  await pad.listing.getByText("mov eax, 60").click();
  await expect(pad.listing.locator("[aria-current=true]")).toHaveText(/mov eax, 60/);

  await stranger.open(await pad.share());
  await stranger.button("Run").click();
  await expect(panelNamed(stranger, "Terminal")).toContainText("Exited with status 7");
});
