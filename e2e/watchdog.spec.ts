import { deflateSync } from "node:zlib";
import type { BrowserContext } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { sourceLink } from "./playground.ts";

const HANGING = "nop ; hang";

// The assembler's own limits end every loop that we know of, so the worker is given one that they cannot.
const HANG_ON_REQUEST = `addEventListener("message", ({ data }) => {
  const files = data.argumentList?.[0]?.value?.files;
  while (files?.get("main.asm") === ${JSON.stringify(HANGING)});
});`;

function makeWorkerHang(context: BrowserContext) {
  return context.route(/assembler\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ contentType: "text/javascript", body: HANG_ON_REQUEST + (await response.text()) });
  });
}

test("a link that hangs the assembler is stopped, and is not tried again on reload", async ({
  pad,
  context,
}) => {
  await makeWorkerHang(context);
  await pad.open(sourceLink(HANGING));
  await expect(pad.alert).toContainText("stopped because it did not finish within 5 seconds");
  await expect(pad.editor).toHaveText(HANGING);
  await expect(pad.button("Download")).toBeDisabled();

  await pad.page.reload();
  await expect(pad.alert).toContainText("last time it did not finish");

  // An edit does not wait for the minute to pass.
  await pad.button("Try for a minute").click();
  await expect(pad.statusBar).toContainText("Assembling…");
  await pad.replaceText("cli");
  await expect(pad.listing).toContainText("FA cli");
  await expect(pad.alert).toHaveCount(0);
});

test("an endless source ends with a reason, from a limit or from the watchdog", async ({ pad }) => {
  await pad.open(sourceLink("%rep 1000000\n%rep 1000000\n%assign n 1\n%endrep\n%endrep\n"));
  await expect(pad.page.getByRole("main")).toContainText(/limit|did not finish/);
  await pad.replaceText("sti");
  await expect(pad.listing).toContainText("FB sti");
});

// A worker has a smaller stack than Node, so the limits on nesting are tried here too.
test("absurd sources and links are refused by a limit's name", async ({ pad }) => {
  await pad.open(sourceLink('%include "main.asm"'));
  await expect(pad.problems).toContainText(/includes are nested deeper than the limit.*main.asm:1/);
  await pad.open(sourceLink(`nop\ndw ${"(".repeat(100_000)}`));
  await expect(pad.problems).toContainText(/nested deeper than the limit.*main.asm:2/);
  await pad.open(sourceLink(`dw ${"1+(".repeat(2000)}`));
  await expect(pad.problems).toContainText(/nested deeper than the limit.*main.asm:1/);
  await pad.open(sourceLink("times 1 << 40 db 0"));
  await expect(pad.problems).toContainText(/larger than the limit.*main.asm:1/);
  await pad.open(`#v1=${deflateSync(Buffer.alloc(2 ** 26)).toString("base64url")}`);
  await expect(pad.alert).toContainText("more than the limit of 32 MB");
});
