import { expect, test } from "./fixtures.ts";
import { sourceLink } from "./playground.ts";

const CURRENT = '[aria-current="true"]';

test("the cursor and clicks keep the editor, Listing and Hex together", async ({ pad }) => {
  await pad.open(sourceLink("bits 64\nnop\nmov eax, 0x11223344\nret\n"));
  await pad.editor.getByText("nop").click();
  await expect(pad.listing.locator(CURRENT)).toHaveText("000000 90 nop");
  await pad.press("ArrowDown");
  await expect(pad.listing.locator(CURRENT)).toHaveText("000001 B8 44 33 22 11 mov eax, 0x11223344");

  await pad.listing.getByText("C3").click();
  await pad.expectCursorOnLine(4);

  await pad.showTab("Hex");
  const selected = pad.hex.locator(`.hex-digits ${CURRENT}`);
  await expect(selected).toHaveText(["C3"]);
  await pad.hex.getByText("22").click();
  await pad.expectCursorOnLine(3);
  await expect(selected).toHaveText(["B8", "44 33 22 11"]);
  await expect(selected.first()).toHaveClass("byte-opcode");
  await expect(selected.last()).toHaveClass("byte-immediate");
});

test("all errors show at once, and a click on one goes to its place, in any file", async ({ pad }) => {
  await pad.open(sourceLink('nop\nmov ax,\njmp nowhere\n%include "more.inc"\nret\n'));
  await pad.drop({ "more.inc": "nop\n\n  dw missing\n" });
  await pad.button("main.asm entry").click();
  await expect(pad.problems.getByRole("listitem")).toHaveCount(3);
  await expect(pad.listing).toContainText("C3 ret");

  await pad.problems.getByRole("button", { name: "more.inc:3:6" }).click();
  await expect(pad.button("more.inc")).toHaveAttribute("aria-current", "true");
  await pad.expectCursorOnLine(3);
  await pad.page.keyboard.type("1;");
  await expect(pad.editor).toContainText("dw 1;missing");
  await expect(pad.problems.getByRole("listitem")).toHaveCount(2);
});

test("thousands of problems scroll to the last", async ({ pad }) => {
  await pad.open(sourceLink("mov ax,\n".repeat(3000)));
  await expect(pad.statusBar).toContainText("3,000 errors");
  expect(await pad.problems.getByRole("listitem").count()).toBeLessThan(40);
  await expect(async () => {
    await pad.problems.locator(".problems").evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(pad.problems).toContainText("main.asm:3000:", { timeout: 500 });
  }).toPass();
});

test("the listing follows the cursor through 100,000 lines", async ({ pad }) => {
  await pad.open(sourceLink(""));
  await pad.replaceText("add ax, bx\n".repeat(100_000));
  await pad.page.keyboard.type("hlt");
  await expect(pad.listing.locator(CURRENT)).toHaveText("030D40 F4 hlt");
  await expect(pad.listing.locator(CURRENT)).toBeInViewport();
  expect(await pad.listing.locator(".row").count()).toBeLessThan(80);
  await pad.press("ControlOrMeta+Home");
  await expect(pad.listing.getByText("000000")).toBeInViewport();
});

test("Hex reaches every part of an output taller than any element can be", async ({ pad }) => {
  await pad.open(sourceLink('times 1 << 24 db 0\ndb "MID!"\ntimes 1 << 24 db 0\ndb "END!"\n'));
  await pad.showTab("Hex");
  await pad.editor.getByText("MID!").click();
  const middle = pad.hex.locator(".row", { hasText: "1000000 4D 49 44 21" });
  await expect(middle).toBeInViewport();

  const before = (await middle.boundingBox())!.y;
  await middle.hover();
  await pad.page.mouse.wheel(0, 100);
  await expect.poll(async () => Math.abs(before - 100 - (await middle.boundingBox())!.y)).toBeLessThan(20);

  await pad.hex.getByRole("group").press("End");
  await expect(pad.hex.locator(".row", { hasText: "45 4E 44 21" })).toBeInViewport({ ratio: 0.9 });
});
