import { expect, test } from "./fixtures.ts";
import { seriousViolations } from "./panel-helpers.ts";
import { sourceLink } from "./playground.ts";

const EVERY_KIND = "bits 64\nstart:\nadd word [rax + rbx + 8], 5\ndb 'text'\norphan\nmov ax, ; mistake\n";

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ pad }) => {
    await pad.open(sourceLink(EVERY_KIND));
    await pad.page.emulateMedia({ colorScheme });
    const background = await pad.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await expect(pad.page.locator(".monaco-editor")).toHaveCSS("background-color", background);
    await pad.listing.getByText("add word").click();
    expect(await seriousViolations(pad.page)).toEqual([]);
    await pad.showTab("Hex");
    await expect(pad.hex).toContainText("66 83");
    expect(await seriousViolations(pad.page)).toEqual([]);
    await pad.button("Options").click();
    await expect(pad.page.getByRole("dialog")).toBeVisible();
    expect(await seriousViolations(pad.page)).toEqual([]);
  });
}

test("the keyboard leaves the editor and reaches the panels, a problem and a menu", async ({ pad }) => {
  await pad.open(sourceLink("nop\nmov ax,\nret"));
  await pad.append("\t;");
  await expect(pad.editor).toContainText(/ret\s+;/);
  await pad.press("Escape", "Tab", "Tab");
  await expect(pad.page.getByRole("tab", { name: "Listing" })).toBeFocused();
  await pad.press("ArrowRight");
  await expect(pad.hex).toContainText("90 C3");
  await pad.press("Tab", "Tab", "Tab", "Tab", "Enter");
  await pad.expectCursorOnLine(2);

  await pad.button("Examples").press("Enter");
  await expect(pad.page.getByRole("menuitem").first()).toBeFocused();
  await pad.press("ArrowDown", "Enter");
  await expect(pad.editor).toContainText("Linux i386");
  await expect(pad.button("Examples")).toBeFocused();

  await pad.choose("Projects", "New project");
  await expect(pad.page.getByRole("menu")).toHaveCount(0);
  await pad.page.keyboard.type("hlt");
  await expect(pad.statusBar).toContainText("1 byte of code");
  await expect(pad.problems).toHaveText("No problems.");

  await pad.button("Keyboard shortcuts").press("Enter");
  await expect(pad.page.getByRole("dialog")).toContainText("Leave the editorEsc, then Tab");
});

test("the panels' sizes are remembered", async ({ pad }) => {
  const width = async () => Math.round((await pad.listing.boundingBox())!.width);
  await pad.open();
  const before = await width();
  await pad.page.getByRole("separator", { name: "Resize the editor" }).press("ArrowRight");
  await expect.poll(width).toBeLessThan(before);
  const after = await width();
  await pad.page.reload();
  await expect.poll(width).toBe(after);
});

/** The controls that leave the window, or that lie over the next one. */
function misplacedControls(controls: Element[]) {
  const isMisplaced = (control: Element, at: number) => {
    const [box, next] = [control.getBoundingClientRect(), controls[at + 1]?.getBoundingClientRect()];
    return box.right > innerWidth || (next?.top === box.top && next.left < box.right - 1);
  };
  return controls.filter(isMisplaced).map((control) => control.textContent);
}

test("everything fits a screen as narrow as 390 pixels", async ({ pad }) => {
  await pad.open();
  const controls = pad.page.locator("header :is(button, select), [role=tab]");
  for (const width of [1081, 961, 820, 761, 701, 390]) {
    await pad.page.setViewportSize({ width, height: 780 });
    await expect.poll(() => controls.evaluateAll(misplacedControls), `${width} pixels`).toEqual([]);
  }
  await expect(pad.page.locator(".line-bytes")).toBeHidden();
  await expect(pad.listing.getByText("mov eax, 1")).toBeInViewport({ ratio: 0.99 });
  await pad.showTab("Hex");
  await expect(pad.hex.locator(".hex-characters").first()).toBeInViewport({ ratio: 0.99 });
});
