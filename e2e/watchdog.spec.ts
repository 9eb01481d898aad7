import { expect, test } from "./fixtures.ts";
import { ENDLESS, sourceLink } from "./playground.ts";

test("a link that never finishes is stopped, and is not tried again on reload", async ({ pad }) => {
  await pad.open(sourceLink(ENDLESS));
  await expect(pad.alert).toContainText("stopped because it did not finish within 5 seconds");
  await expect(pad.editor).toContainText("%assign n 1");
  await expect(pad.button("Download")).toBeDisabled();

  await pad.page.reload();
  await expect(pad.alert).toContainText("last time it did not finish");
  await pad.replaceText("cli");
  await expect(pad.listing).toContainText("FA cli");
  await expect(pad.alert).toHaveCount(0);
});

test("an edit ends a build that is going nowhere, without waiting for the time limit", async ({ pad }) => {
  await pad.open(sourceLink(ENDLESS));
  await pad.button("Try for a minute").click();
  await expect(pad.statusBar).toContainText("Assembling…");
  await pad.replaceText("sti");
  await expect(pad.listing).toContainText("FB sti");
});
