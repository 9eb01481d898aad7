import { strToU8, unzipSync, zipSync } from "fflate";
import { encodeLink } from "../src/ui/project/link.ts";
import { singleFileProject } from "../src/ui/project/project.ts";
import { expect, test } from "./fixtures.ts";
import { sourceLink } from "./playground.ts";

test("a link never overwrites saved work, in a new tab or an open one", async ({ pad, newTab }) => {
  await pad.open();
  await pad.replaceText("; my own work");
  await pad.savedTitles(1);

  const other = await (await newTab()).open(sourceLink("; first link"));
  await other.append(" edited");
  await other.savedTitles(2);

  await pad.open(sourceLink("; second link"));
  await expect(pad.editor).toHaveText("; second link");
  await pad.page.goBack();
  await expect(pad.editor).toHaveText("; my own work");

  await pad.open(sourceLink("; third link"));
  await expect(pad.editor).toHaveText("; third link");
  await pad.append(" edited");
  expect(await pad.savedTitles(3)).toEqual(["third link edited", "first link edited", "my own work"]);
  await pad.choose("Projects", "my own work");
  await expect(pad.editor).toHaveText("; my own work");
});

test("after Share, a reload shows later edits and not the link", async ({ pad }) => {
  await pad.open(sourceLink("db 1"));
  await pad.append(", 2");
  const link = await pad.share();
  await pad.append(", 3");
  await expect(pad.page).not.toHaveURL(/#/);
  await pad.page.reload();
  await expect(pad.listing).toContainText("01 02 03");
  await pad.savedTitles(1);

  await pad.open(link);
  await expect(pad.editor).toHaveText("db 1, 2");
});

test("a damaged or newer link gets a message and a usable page", async ({ pad }) => {
  const link = encodeLink(singleFileProject("; something worth sharing"));
  await pad.open(link.slice(0, -6));
  await expect(pad.alert).toContainText("This link cannot be opened: it is damaged or was cut short.");
  await pad.append("db 0x5A, 0x5B");
  await expect(pad.listing).toContainText("5A 5B");

  await pad.open(link.replace("v1", "v2"));
  await expect(pad.alert).toContainText("format version 2, from a newer asmpad");
  await expect(pad.editor).toContainText("db 0x5A, 0x5B");
});

test("markup in a link stays text", async ({ pad }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const content = `db "${markup}"\n%error ${markup} ![x](x.png)\n`;
  await pad.open(
    encodeLink({ ...singleFileProject(""), name: markup, files: [{ name: markup, content }], entry: markup }),
  );
  await expect(pad.listing).toContainText(markup);
  await expect(pad.problems).toContainText(markup);
  await pad.editor.getByText("%error").hover();
  await expect(pad.page.locator(".monaco-hover:visible")).toContainText("![x](x.png)");
  await pad.append(" ");
  expect(await pad.savedTitles(1)).toEqual([markup]);
  await expect(pad.page.locator("img:not(h1 img)")).toHaveCount(0);
});

test("Share warns of a long link and offers a zip", async ({ pad }) => {
  const numbers = Array.from({ length: 1000 }, (_, at) => `dd ${at ** 3}`);
  await pad.open(sourceLink(numbers.join("\n")));
  await pad.share();
  await expect(pad.page.getByText("some chat tools cut links that long")).toBeVisible();
  const download = pad.page.waitForEvent("download");
  await pad.button("Export a zip").click();
  expect((await download).suggestedFilename()).toBe("main.zip");
});

const MARKUP = `"><img src=x>$(touch x)'`;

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
