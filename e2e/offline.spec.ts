import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, test } from "./fixtures.ts";
import { Playground } from "./playground.ts";

const FOLDER = "/tools/asmpad/";

test.use({ serviceWorkers: "allow" });

test("after one visit the page works offline, and an update keeps the text", async ({ page, address }) => {
  // A host that serves the site from a folder, and can publish a new version or go away.
  let version = "";
  const host = createServer(async ({ url = "" }, response) => {
    const original = await fetch(address + url.slice(FOLDER.length));
    const body = Buffer.from(await original.arrayBuffer());
    response.writeHead(original.status, { "content-type": original.headers.get("content-type") ?? "" });
    if (url.endsWith("service-worker.js")) response.end(String(body).replace(/"version": "/, `$&${version}`));
    else response.end(url === FOLDER ? String(body).replace("<title>", `$&${version}`) : body);
  }).listen(0, "127.0.0.1");
  await once(host, "listening");
  const pad = await new Playground(page).open(
    `http://127.0.0.1:${(host.address() as AddressInfo).port}${FOLDER}`,
  );
  await page.waitForFunction(() => navigator.serviceWorker.controller);

  version = "newer ";
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(pad.button("Update")).toBeVisible();
  host.close().closeAllConnections();
  await pad.replaceText("dw 0xBEEF");
  await pad.button("Update").click();
  await expect(page).toHaveTitle(/^newer /);
  await expect(pad.editor).toHaveText("dw 0xBEEF");

  await page.getByLabel("Output", { exact: true }).selectOption("win64");
  await expect(pad.statusBar).toContainText("object file");
  await expect(page.locator(".line-bytes")).toHaveText("EFBE");
});
