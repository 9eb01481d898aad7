import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "./fixtures.ts";

const FIRST_BYTES = "B8 01 00 00 00 mov eax, 1";
const MONACO = /source-editor.*\.js$/;
const AFTER_EDITOR = /(assistance|Dialogs)-.*\.(js|css)$/;

async function gzippedSize(addresses: string[]) {
  const bodies = await Promise.all(
    [...new Set(addresses)].map(async (url) => (await fetch(url)).arrayBuffer()),
  );
  return bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
}

test("a first visit shows the listing before Monaco, within the size budgets", async ({ pad, context }) => {
  const html = await (await context.request.get("./")).text();
  const isLate = ({ pathname }: URL) =>
    pathname.endsWith(".js") && !pathname.includes("assembler.worker") && !html.includes(pathname);
  const loaded: string[] = [];
  context.on("request", (request) => loaded.push(request.url()));
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await context.route(isLate, (route) => released.then(() => route.continue()));

  // These never arrive, which shows that the editor works without them.
  await context.route(AFTER_EDITOR, () => {});

  await pad.page.goto("./");
  await expect(pad.listing).toContainText(FIRST_BYTES);
  await expect(pad.page.getByText("; Hello, world for Linux x86-64.")).toBeVisible();
  await expect(pad.editor).toHaveCount(0);
  const scripts = loaded.filter((url) => url.endsWith(".js") && !isLate(new URL(url)));
  expect(scripts.join()).toContain("assembler.worker");
  expect(await gzippedSize(scripts)).toBeLessThan(300_000);

  await pad.button("Examples").click();
  release();
  await expect(pad.page.getByRole("menuitem", { name: "Boot sector" })).toBeVisible();
  await expect(pad.editor).toContainText("syscall");
  expect(await gzippedSize(loaded.filter((url) => !AFTER_EDITOR.test(url)))).toBeLessThan(1_400_000);
});

test("mnemonics, registers, numbers and comments each have a colour", async ({ pad }) => {
  await pad.open("#src=vaddps%20ymm1,%2012,%20name%20;%20note");
  const colours = () =>
    pad.editor
      .locator("span > span")
      .evaluateAll((spans) => new Set(spans.map((span) => getComputedStyle(span).color)).size);
  await expect.poll(colours).toBe(5);
});

test("an editor that fails to load is said, and the rest still works", async ({ pad, context }) => {
  await context.route(MONACO, (route) => route.abort());
  await pad.page.goto("./");
  await expect(pad.alert).toContainText("Part of the page could not be loaded");
  expect((await pad.download()).bytes.subarray(1, 4).toString()).toBe("ELF");
});

test("the site works from a sub-path", async ({ pad, context, address }) => {
  const folder = `${address}tools/asmpad/`;
  const outside: string[] = [];
  await context.route(`${address}**`, async (route) => {
    const url = route.request().url();
    if (!url.startsWith(folder)) outside.push(url);
    await route.fulfill({ response: await route.fetch({ url: url.replace(folder, address) }) });
  });
  await pad.open(folder);
  await expect(pad.listing).toContainText(FIRST_BYTES);
  expect(await pad.share()).toContain("/tools/asmpad/#v1=");
  expect(outside).toEqual([]);
});

test("the page's policy stops inline script", async ({ page }) => {
  await page.goto("./");
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
  });
  await expect(page).toHaveTitle(/asmpad/);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  expect(policy).toMatch(/^default-src 'self';/);
  expect(policy).not.toMatch(/script-src|unsafe-eval/);
});

test("asmpad serve serves only the built site, on loopback", async ({ request, address }) => {
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of [
    "package.json",
    "cli/asmpad.js",
    "..%2fcli%2fasmpad.js",
    "..%5ccli%5casmpad.js",
    "%00",
    "%",
  ]) {
    expect((await request.get(address + path)).status(), path).toBe(404);
  }
  expect((await request.get(address, { headers: { range: "bytes=9-1" } })).status()).toBe(200);
});

test("asmpad serve names a port that is taken or is no port", ({ cli, address }) => {
  const serve = (port: string) =>
    spawnSync(process.execPath, [cli, "serve", "--port", port], { encoding: "utf8" });
  const { port } = new URL(address);
  expect(serve(port)).toMatchObject({
    status: 1,
    stderr: `asmpad serve: error: cannot listen on port ${port}: it is in use\n`,
  });
  expect(serve("http")).toMatchObject({ status: 1, stderr: expect.stringContaining("not 'http'") });
});
