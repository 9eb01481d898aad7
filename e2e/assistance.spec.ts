import { encodeLink } from "../src/ui/project/link.ts";
import { singleFileProject, withFile } from "../src/ui/project/project.ts";
import { expect, test } from "./fixtures.ts";
import { panelNamed, seriousViolations } from "./panel-helpers.ts";
import { sourceLink } from "./playground.ts";

const MARKUP = "```\u0020![x](x.png) <img src=x>";
const PROJECT = withFile(
  singleFileProject(`%include "lib.inc"\nsay '${MARKUP}'\nadd r9, [rbx+rcx*4]\ncall helper`, "elf64"),
  { name: "lib.inc", content: "%macro say 1\ndb %1\n%endmacro\nhelper: ret" },
);

test("bytes, hovers, the encoding and the expansion explain a source", async ({ pad }) => {
  const { page } = pad;
  await pad.open(encodeLink(PROJECT));
  const gutter = page.locator(".line-bytes");
  await expect(gutter).toContainText("4C030C8B");
  await pad.button("Each line's bytes").click();
  await expect(gutter).toBeHidden();

  const hover = page.locator(".monaco-hover:visible");
  await pad.editor.getByText("add", { exact: true }).hover();
  await expect(hover).toContainText("Adds the source to the destination.");
  await pad.editor.getByText("say").hover();
  await expect(hover).toContainText(`db '${MARKUP}'`);
  await expect(hover.locator("img, a")).toHaveCount(0);

  await pad.showTab("Encoding");
  await pad.showTab("Expanded");
  const expanded = panelNamed(pad, "Expanded");
  await expect(expanded).toContainText(`db '${MARKUP}'`);
  await expanded.getByText("add r9").click();
  await expect(panelNamed(pad, "Encoding")).toContainText("10 scale × 4");
  expect(await seriousViolations(page, ".encoding, .expanded")).toEqual([]);
});

test("names are completed, followed and renamed across files", async ({ pad }) => {
  const { page } = pad;
  await pad.open(encodeLink(PROJECT));
  await expect(page.locator(".line-bytes")).toContainText("E8");
  await pad.append("\njmp hel");
  await expect(page.locator(".suggest-widget")).toContainText("helper");
  await pad.press("ArrowDown", "Enter", "Shift+F12");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([
    /lib.inc:4/,
    /main.asm:4/,
    /main.asm:5/,
  ]);
  await pad.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await pad.press("F2");
  await page.getByLabel("New name").fill("say");
  await expect(page.getByRole("dialog")).toContainText("'say' is already defined");
  await page.getByLabel("New name").fill("aide");
  await pad.button("Rename").click();
  await expect(pad.editor).toContainText("call aidejmp aide");
  await pad.press("F12");
  await expect(pad.editor).toContainText("aide: ret");

  await pad.press("ControlOrMeta+Shift+o");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(2);
  await page.keyboard.type("sa\n");
  await pad.expectCursorOnLine(1);
});

test("a fix is applied from Problems or the editor, and can be undone", async ({ pad }) => {
  await pad.open(sourceLink("db \u201Chi\u201D"));
  await pad.problems.locator("button.action").first().click();
  await expect(pad.listing).toContainText("68 69");
  await pad.press("ControlOrMeta+z");
  await expect(pad.statusBar).toContainText("error");
  await pad.press("ControlOrMeta+.");
  await expect(pad.page.locator(".action-widget").first()).toContainText("Clean up");
  await pad.press("Enter");
  await expect(pad.listing).toContainText("68 69");
});

test("F8 finds a problem, tabs stay 8 wide, and the context menu hides what is under it", async ({ pad }) => {
  const { page } = pad;
  await pad.open(sourceLink("12345678nop\n\thlt"));
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await pad.append("");
  await pad.press("Escape", "F8");
  await pad.expectCursorOnLine(1);
  await expect(pad.editor.locator(".view-line", { hasText: "hlt" })).toHaveJSProperty(
    "textContent",
    `${"\u00a0".repeat(8)}hlt`,
  );
  await pad.editor.getByText("hlt").click({ button: "right" });
  await expect(page.locator(".monaco-menu-container > .monaco-scrollable-element")).toHaveCSS(
    "background-color",
    "rgb(255, 255, 255)",
  );
});
