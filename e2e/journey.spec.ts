import { expect, test } from "./fixtures.ts";
import { cannotRunPrograms, runProgram } from "./playground.ts";

const PROGRAM = `global _start
section .text
_start: mov eax, 1
mov edi, 1
lea rsi, [rel text]
mov edx, 10
syscall
mov eax, 60
mov edi, 7
syscall
section .data
text: db "typed in!", 10
`;

test("a typed program is mended, shared, downloaded by someone else, and runs", async ({ pad, stranger }) => {
  test.skip(cannotRunPrograms());
  await pad.open();
  await pad.editor.click();
  await pad.press("ControlOrMeta+a", "Delete");
  await pad.page.keyboard.type(PROGRAM);
  await expect(pad.listing).toContainText("BF 07 00 00 00 mov edi, 7");
  await expect(pad.listing).toContainText("74 79 70 65 64 20 69 6E 21 0A");

  await pad.page.keyboard.type("dd txet");
  await expect(pad.problems).toContainText(/txet.*main\.asm:13:4/);
  await expect(pad.page.locator(".squiggly-error")).toHaveCount(1);
  await expect(pad.button("Download")).toBeDisabled();
  await expect(pad.listing).toContainText("BF 07 00 00 00");

  await pad.press("Backspace", "Backspace", "Backspace", "e", "x", "t");
  await expect(pad.problems).toHaveText("No problems.");
  await expect(pad.page.locator(".squiggly-error")).toHaveCount(0);

  const link = await pad.share();
  await expect(pad.page.getByText("Link copied.")).toBeVisible();
  expect(await pad.page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  await stranger.open(link);
  await expect(stranger.editor).toContainText("dd text");
  const { name, path } = await stranger.download();
  expect(name).toBe("main");
  expect(runProgram(path)).toEqual({ status: 7, stdout: "typed in!\n" });
});
