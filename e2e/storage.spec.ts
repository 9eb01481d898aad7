import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { sourceLink } from "./playground.ts";

/** Writes `records` to the page's database, and resolves to all that it then holds. */
function accessDatabase(page: Page, records: Record<string, unknown> = {}) {
  return page.evaluate(async (written) => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open("asmpad"));
    const store = database.transaction("projects", "readwrite").objectStore("projects");
    for (const [key, value] of Object.entries(written)) store.put(value, key);
    return result(store.getAll());
  }, records);
}

const SUMMARY = { title: "Kept", savedAt: 1_790_000_000_000, revision: { writer: "w", count: 3 } };

test("work and its output survive a reload and a new visit", async ({ pad, newTab }) => {
  await pad.open();
  await pad.page.getByLabel("Output", { exact: true }).selectOption("bin");
  await pad.replaceText("db 0xAB");
  await pad.page.keyboard.type(", 0xCD");
  await pad.page.reload();
  await expect(pad.listing).toContainText("000000 AB CD");

  await pad.append(", 0xEF");
  await pad.page.close();
  await expect((await (await newTab()).open()).editor).toHaveText("db 0xAB, 0xCD, 0xEF");
});

test("text that the database had no time to write comes back", async ({ pad }) => {
  await pad.open(sourceLink("db 1"));
  await pad.append(", 2");
  await pad.savedTitles(1);
  await pad.page.evaluate(() => {
    IDBObjectStore.prototype.get = () => ({}) as IDBRequest;
  });
  await pad.append(", 3");
  await pad.page.reload();
  await expect(pad.editor).toHaveText("db 1, 2, 3");
  expect(await pad.savedTitles(1)).toEqual(["db 1, 2, 3"]);
});

test("two tabs on one project each keep their own edits", async ({ pad, newTab }) => {
  await pad.open(sourceLink("; start"));
  await pad.append("ed");
  await pad.savedTitles(1);
  const other = await (await newTab()).open();
  await other.append(" there");
  await other.savedTitles(1);
  await pad.append(" here");
  await expect(pad.page.getByText("saved as a separate copy")).toBeVisible();

  await other.page.reload();
  await expect(other.editor).toHaveText("; started there");
  await pad.page.reload();
  await expect(pad.editor).toHaveText("; started here");
  await pad.savedTitles(2);
});

test("blocked storage is said, and the page works", async ({ pad }) => {
  await pad.page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage", "sessionStorage"])
      Object.defineProperty(window, name, { get });
  });
  await pad.open();
  await expect(pad.alert).toContainText("not being saved: this browser's storage is blocked");
  await expect(pad.alert.getByRole("button", { name: "Export a zip" })).toBeVisible();
  await pad.append("db 0x5A, 0x5B");
  await expect(pad.listing).toContainText("5A 5B");
  await expect(pad.statusBar).toContainText("Not saving");
});

test("records of version 1 open, and a newer one is refused and kept", async ({ pad }) => {
  const project = { files: [{ name: "old.asm", text: "db 0x77" }], entry: "old.asm", output: "bin" };
  const newer = { version: 2, project: "unknown" };
  await pad.open();
  await accessDatabase(pad.page, {
    "summary:old": SUMMARY,
    "project:old": { version: 1, project },
    "summary:new": { ...SUMMARY, title: "Newer", savedAt: SUMMARY.savedAt + 1 },
    "project:new": newer,
    "summary:vax": { ...SUMMARY, title: "Other output" },
    "project:vax": { version: 1, project: { ...project, output: "vax" } },
  });
  await pad.page.reload();
  await expect(pad.alert).toContainText("format version 2, from a newer asmpad");
  await pad.append("nop");
  await pad.savedTitles(4);
  expect(await accessDatabase(pad.page)).toContainEqual(newer);
  await pad.choose("Projects", "Kept");
  await expect(pad.listing).toContainText("000000 77");
  await pad.choose("Projects", "Other output");
  await expect(pad.alert.last()).toContainText("asks for the output 'vax'");
  await expect(pad.listing).toContainText("77 db 0x77");
});

test("a deleted project can be brought back", async ({ pad }) => {
  await pad.open(sourceLink("; precious"));
  await pad.append("!");
  await pad.choose("Projects", "All projects");
  await pad.button("Delete precious!").click();
  await expect(pad.page.getByText("Nothing is saved yet")).toBeVisible();
  await pad.button("Undo").click();
  await pad.page.getByRole("button", { name: /^precious!/ }).click();
  await expect(pad.editor).toHaveText("; precious!");
});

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
