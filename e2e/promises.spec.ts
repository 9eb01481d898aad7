import { strToU8, unzipSync, zipSync } from "fflate";
import { encodeLink } from "../src/ui/project/link.ts";
import { singleFileProject } from "../src/ui/project/project.ts";
import { expect, test } from "./fixtures.ts";
import { sourceLink } from "./playground.ts";

const MARKUP = `"><img src=x>$(touch x)'`;

test("code-page text keeps its bytes when it is edited, saved, and the tab crashes", async ({
  pad,
  newTab,
}) => {
  await pad.open(sourceLink(""));
  await pad.drop({ "box.asm": Buffer.from('db "\xc9\xcd\x81\x9d\xbb"\r\n', "latin1") });
  await expect(pad.editor).toContainText("db");
  await pad.append('db "é"');
  await expect(pad.listing).toContainText("E9");
  await expect(pad.listing).toContainText('db "é"');
  await pad.savedTitles(1);
  const crashed = pad.page.waitForEvent("crash");
  void (await pad.page.context().newCDPSession(pad.page)).send("Page.crash").catch(() => undefined);
  await crashed;

  const next = await (await newTab()).open();
  await next.append("\nnop");
  await expect(next.listing).toContainText("90");
  expect((await next.download()).bytes.toString("hex")).toBe("c9cd819dbbe990");
});

test("full storage is said, and names stay text in the export and the embed snippet", async ({ pad }) => {
  await pad.page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("no room", "QuotaExceededError");
    };
  });
  const entry = `${MARKUP}.asm`;
  await pad.open(
    encodeLink({
      ...singleFileProject("", "bin"),
      name: MARKUP,
      files: [{ name: entry, content: "nop" }],
      entry,
    }),
  );
  await pad.append(" ; kept");
  await expect(pad.alert).toContainText("storage is full");
  const { name, bytes } = await pad.download("Project with a Makefile");
  expect(name).toMatch(/^[\w.-]+$/);
  const files = Object.values(unzipSync(bytes)).map((content) => Buffer.from(content).toString());
  expect(files).toContain("nop ; kept");
  expect(files.find((text) => text.includes("nasm"))).not.toMatch(/(?<!\$)\$\(touch/);

  await pad.choose("Projects", "Embed");
  const snippet = await pad.page.getByLabel("HTML").inputValue();
  const elements = await pad.page.evaluate((html) => {
    const { body } = new DOMParser().parseFromString(html, "text/html");
    return [...body.querySelectorAll("*")].map((element) => [element.tagName, element.getAttribute("title")]);
  }, snippet);
  expect(elements).toEqual([["IFRAME", MARKUP]]);

  await pad.press("Escape");
  await pad.drop({ "up.zip": zipSync({ "main.asm": strToU8("nop"), "../../outside.asm": strToU8("ret") }) });
  await expect(pad.alert.filter({ hasText: "up.zip cannot be opened" })).toContainText("inside the project");
});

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
});
