import { strToU8, zipSync } from "fflate";
import { expect, test } from "./fixtures.ts";
import { sourceLink } from "./playground.ts";

test("an embedded project can be edited, and leaves saved work alone", async ({ pad, newTab, address }) => {
  await pad.open(sourceLink("; mine"));
  await pad.append("!");
  await pad.choose("Projects", "Embed");
  const snippet = await pad.page.getByLabel("HTML").inputValue();
  await pad.press("Escape");

  const { page: blog } = await newTab();
  await blog.route(`${address}blog`, (route) => route.fulfill({ contentType: "text/html", body: snippet }));
  await blog.goto("blog");
  const frame = blog.frameLocator("iframe");
  await frame.locator(".view-lines").click();
  await blog.keyboard.type("\ndb 0x5A");
  await expect(frame.getByRole("tabpanel", { name: "Listing" })).toContainText("5A");
  await expect(frame.getByRole("button", { name: "Projects" })).toHaveCount(0);
  expect(await pad.savedTitles(1)).toEqual(["mine!"]);

  const opened = blog.context().waitForEvent("page");
  await frame.getByRole("button", { name: "Open in asmpad" }).click();
  await expect((await opened).getByRole("tabpanel", { name: "Listing" })).toContainText("5A");

  await pad.open(`?embed${sourceLink("; embedded")}`);
  await pad.drop({ "dropped.zip": zipSync({ "a.asm": strToU8("; zipped") }) });
  await expect(pad.editor).toHaveText("; zipped");
  await expect(pad.statusBar).not.toContainText("Saved");
});
