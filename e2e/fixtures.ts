import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { test as base, expect, type Page } from "@playwright/test";
import { Playground } from "./playground.ts";

export { expect };

/** The address that `asmpad serve` prints once it listens. */
async function addressOf(server: ChildProcess) {
  const [output] = await Promise.race([once(server.stdout!, "data"), once(server, "exit")]);
  const address = /http:\S+/.exec(String(output))?.[0];
  if (!address) throw new Error("asmpad serve printed no address. Has `npm run build` been run?");
  return address;
}

interface Fixtures {
  pad: Playground;
  /** Another tab of the same browser profile. */
  newTab: () => Promise<Playground>;
  /** A tab of someone who has never been here. */
  stranger: Playground;
  /** Fails the test on an uncaught error, a policy violation or a request to another origin. */
  watch: (page: Page) => Playground;
}

export const test = base.extend<Fixtures, { cli: string; address: string }>({
  cli: ["dist/cli/asmpad.js", { scope: "worker", option: true }],
  address: [
    async ({ cli }, use) => {
      const server = spawn(process.execPath, [cli, "serve", "--port", "0"], {
        stdio: ["ignore", "pipe", "inherit"],
      });
      await use(await addressOf(server));
      server.kill();
    },
    { scope: "worker" },
  ],
  baseURL: ({ address }, use) => use(address),
  watch: async ({ address }, use) => {
    const faults: string[] = [];
    await use((page) => {
      page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
      page.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) faults.push(message.text());
      });
      page.on("request", (request) => {
        if (request.url().startsWith("http") && !request.url().startsWith(address))
          faults.push(request.url());
      });
      return new Playground(page);
    });
    expect(faults).toEqual([]);
  },
  pad: async ({ page, watch }, use) => {
    await use(watch(page));
    // The page may still be loading something late, which a route would then answer into the void.
    await page.context().unrouteAll({ behavior: "ignoreErrors" });
  },
  newTab: ({ context, watch }, use) => use(async () => watch(await context.newPage())),
  stranger: async ({ browser, watch }, use) => {
    const context = await browser.newContext();
    await use(watch(await context.newPage()));
    await context.close();
  },
});
