// The page in Chromium, on the production build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "@playwright/test";
import { findChromium } from "../scripts/helpers/chromium.js";
import { BUILT, median, milliseconds, percentile, printTable } from "./measure.ts";
import { compilerLike } from "./workloads.ts";

type Row = Readonly<Record<"what" | "measured" | "target", string>>;

interface Site {
  readonly browser: Browser;
  readonly address: string;
}

const WARM_UP_KEYS = 10;
const MEASURED_KEYS = 100;
const EDITOR = ".monaco-editor .view-lines";
const LISTING = ".listing";
const CONTEXT = { viewport: { width: 1360, height: 800 }, serviceWorkers: "block" } as const;

async function openSource({ browser, address }: Site, source: string, output: string): Promise<Page> {
  const page = await browser.newPage(CONTEXT);
  page.setDefaultTimeout(120_000);
  await page.goto(`${address}#src=%0A&output=${output}`);
  await page.locator(".line-bytes").waitFor();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "main.asm"));
    return transfer;
  }, source);
  await page.locator(EDITOR).dispatchEvent("drop", { dataTransfer });
  // A slow computer may need more than the watchdog's five seconds.
  const row = page.locator(`${LISTING} .row`).first();
  const retry = page.getByRole("button", { name: "Try for a minute" });
  await row.or(retry).waitFor();
  if (await retry.isVisible()) await retry.click();
  await row.waitFor();
  await page.locator(EDITOR).click();
  await page.keyboard.press("Control+End");
  return page;
}

interface Gap {
  readonly time: number;
  readonly frames: number;
}

/** Runs in the page: how much later the frame that paints one text is than the frame that paints the other. */
function paintGap([echo, bytes]: readonly { selector: string; text: string }[]): { gap: Promise<Gap> } {
  const paintedAt = ({ selector, text }: typeof echo): Promise<Gap> =>
    new Promise((resolve) => {
      let frames = 0;
      const { port1, port2 } = new MessageChannel();
      // A resize observer runs after a frame's animation callbacks, in which Monaco draws, and a
      // message runs after its paint.
      const check = (): void => {
        frames++;
        const observer = new ResizeObserver(() => {
          observer.disconnect();
          const shown = document.querySelector(selector)?.textContent.replaceAll("\u00a0", " ");
          if (shown?.includes(text)) port2.postMessage(undefined);
          else requestAnimationFrame(check);
        });
        observer.observe(document.body);
      };
      port1.onmessage = () => resolve({ time: performance.now(), frames });
      requestAnimationFrame(check);
    });
  return {
    gap: Promise.all([paintedAt(echo), paintedAt(bytes)]).then(([first, second]) => ({
      time: second.time - first.time,
      frames: second.frames - first.frames,
    })),
  };
}

async function measureTyping(site: Site, lines: number, target: string): Promise<Row> {
  const page = await openSource(site, `${compilerLike(lines)}section .text\nmov eax, 0x7E570`, "elf64");
  const gaps: Gap[] = [];
  for (let key = 0; key < WARM_UP_KEYS + MEASURED_KEYS; key++) {
    const digit = String(1 + (key % 9));
    await page.keyboard.press("Shift+ArrowLeft");
    const texts = [
      { selector: EDITOR, text: `0x7E57${digit}` },
      { selector: LISTING, text: `B8 7${digit} E5 07 00` },
    ];
    const watch = await page.evaluateHandle(paintGap, texts);
    await page.keyboard.press(digit);
    const gap = await watch.evaluate((started) => started.gap);
    if (key >= WARM_UP_KEYS) gaps.push(gap);
  }
  await page.close();
  const times = gaps.map(({ time }) => Math.max(0, time));
  const frames = percentile(
    gaps.map((gap) => gap.frames),
    0.95,
  );
  return {
    what: `painted bytes after Monaco's echo, ${lines.toLocaleString("en")} lines`,
    measured: `${milliseconds(percentile(times, 0.95))}, frames: ${frames} (median ${milliseconds(median(times))})`,
    target: `95th percentile within ${target}`,
  };
}

/** Every task counts, Monaco's and the browser's too. Chromium reports only those over 50 ms. */
async function measureLongestTask(page: Page, what: string, scrolled: readonly string[]): Promise<Row> {
  const durations = await page.evaluateHandle(() => {
    const seen: number[] = [];
    new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
    return seen;
  });
  await page.keyboard.type("\nmov eax, 12345\nadd eax, ebx\n", { delay: 120 });
  for (const selector of scrolled) {
    await page.locator(selector).hover();
    for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, -600);
  }
  await page.getByText("Assembled in").waitFor();
  const tasks = await durations.jsonValue();
  await page.close();
  const measured =
    tasks.length > 0 ? `${milliseconds(Math.max(...tasks))} (${tasks.length} over 50 ms)` : "none over 50 ms";
  return { what: `longest task, ${what}`, measured, target: "none of ours over 50 ms" };
}

async function measureLargeHex(site: Site): Promise<Row> {
  const page = await openSource(site, "times 1 << 22 dd 0x12345678", "bin");
  await page.getByRole("tab", { name: "Hex" }).click();
  await page.locator(".hex .row").first().waitFor();
  await page.locator(".hex").evaluate((hex) => hex.scrollTo(0, hex.scrollHeight / 2));
  await page.locator(EDITOR).click();
  await page.keyboard.press("Control+End");
  return measureLongestTask(page, "16 MB in Hex", [".hex"]);
}

async function gzippedKilobytes(addresses: readonly string[]): Promise<string> {
  const bodies = await Promise.all(
    [...new Set(addresses)].map(async (url) => (await fetch(url)).arrayBuffer()),
  );
  return `${Math.round(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000)} kB`;
}

/** What a first visit has asked for by the time that `selector` first matches. */
async function requestsBefore({ browser, address }: Site, selector: string): Promise<string[]> {
  const context = await browser.newContext(CONTEXT);
  const started = new Map<string, number>();
  context.on("requestfinished", (request) => started.set(request.url(), request.timing().startTime));
  const page = await context.newPage();
  await page.addInitScript((wanted) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(wanted)) return;
      observer.disconnect();
      document.documentElement.dataset.shownAt = String(Date.now());
    }).observe(document, { childList: true, subtree: true });
  }, selector);
  await page.goto(address);
  await page.locator(".line-bytes div").first().waitFor();
  const shownAt = Number(await page.locator("html").getAttribute("data-shown-at"));
  await context.close();
  return [...started].filter(([, time]) => time < shownAt).map(([url]) => url);
}

/** The scripts that the page names, and the worker. All others are held back, so the listing cannot need them. */
async function scriptsForListing({ browser, address }: Site): Promise<string[]> {
  const html = await (await fetch(address)).text();
  const page = await browser.newPage(CONTEXT);
  const scripts: string[] = [];
  await page.context().route("**/*.js", async (route) => {
    const url = route.request().url();
    if (!url.includes("assembler.worker") && !html.includes(new URL(url).pathname)) return;
    scripts.push(url);
    await route.continue();
  });
  await page.goto(address);
  await page.locator(`${LISTING} .row`).first().waitFor();
  await page.close();
  return scripts;
}

async function measureSizes(site: Site): Promise<Row[]> {
  const scripts = await scriptsForListing(site);
  return [
    {
      what: "JavaScript for the first listing",
      measured: await gzippedKilobytes(scripts),
      target: "300 kB gzipped",
    },
    {
      what: "a first visit, until the editor works",
      measured: await gzippedKilobytes(await requestsBefore(site, EDITOR)),
      target: "1400 kB gzipped",
    },
  ];
}

export async function benchmarkPage(): Promise<void> {
  const command = [`${BUILT}/cli/asmpad.js`, "serve", "--port", "0"];
  const browser = await chromium.launch({ executablePath: findChromium() });
  const server = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [output] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const address = /http:\S+/.exec(String(output))?.[0];
    if (!address) throw new Error("asmpad serve printed no address");
    const site = { browser, address };
    console.log(`Chromium ${browser.version()}\n`);
    printTable([
      await measureTyping(site, 200, "17 ms"),
      await measureTyping(site, 10_000, "60 ms"),
      await measureLongestTask(await openSource(site, compilerLike(100_000), "elf64"), "100,000 lines", [
        ".editor-pane",
        LISTING,
      ]),
      await measureLargeHex(site),
      ...(await measureSizes(site)),
    ]);
  } finally {
    server.kill();
    await browser.close();
  }
}
