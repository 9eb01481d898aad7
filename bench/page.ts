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
const KEY_HELD_MILLISECONDS = 50;
const EDITOR = ".monaco-editor .view-lines";
const EDITOR_CHUNK = "source-editor";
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

/**
 * Runs in the page: how much later one text is painted than the other. It asks for no frame of its own, since
 * one that paints nothing would take the turn of the one with the bytes.
 */
function paintGap([echo, bytes]: readonly { selector: string; text: string }[]): { gap: Promise<number> } {
  const paintedAt = ({ selector, text }: typeof echo): Promise<number> =>
    new Promise((resolve) => {
      const element = document.querySelector(selector) ?? document.body;
      new MutationObserver((_, mutations) => {
        if (!element.textContent.replaceAll("\u00a0", " ").includes(text)) return;
        mutations.disconnect();
        // A resize observer runs in the frame with the change, and an urgent task right after its paint.
        // A message would not do: Chromium holds those back after a key.
        new ResizeObserver((_, resizes) => {
          resizes.disconnect();
          void scheduler.postTask(() => resolve(performance.now()), { priority: "user-blocking" });
        }).observe(document.body);
      }).observe(element, { subtree: true, childList: true, characterData: true });
    });
  return { gap: Promise.all([paintedAt(echo), paintedAt(bytes)]).then(([first, second]) => second - first) };
}

/** How the last digit makes way for the next. Monaco repaints more after a selection, as it marks like text. */
const WAYS_TO_TYPE = {
  "at the line's end": async (page: Page): Promise<void> => {
    await page.keyboard.press("Backspace", { delay: KEY_HELD_MILLISECONDS });
    await page.locator(LISTING, { hasText: "B8 57 7E 00 00" }).waitFor();
  },
  "over a selection": (page: Page): Promise<void> => page.keyboard.press("Shift+ArrowLeft"),
};

async function measureTyping(
  site: Site,
  lines: number,
  way: keyof typeof WAYS_TO_TYPE,
  target: string,
): Promise<Row> {
  const page = await openSource(site, `${compilerLike(lines)}section .text\nmov eax, 0x7E570`, "elf64");
  const times: number[] = [];
  for (let key = 0; key < WARM_UP_KEYS + MEASURED_KEYS; key++) {
    const digit = String(1 + (key % 9));
    await WAYS_TO_TYPE[way](page);
    const texts = [
      { selector: EDITOR, text: `0x7E57${digit}` },
      { selector: LISTING, text: `B8 7${digit} E5 07 00` },
    ];
    const watch = await page.evaluateHandle(paintGap, texts);
    await page.keyboard.press(digit, { delay: KEY_HELD_MILLISECONDS });
    const gap = await watch.evaluate((started) => started.gap);
    if (key >= WARM_UP_KEYS) times.push(Math.max(0, gap));
  }
  await page.close();
  return {
    what: `painted bytes after Monaco's echo, ${lines.toLocaleString("en")} lines, ${way}`,
    measured: `${milliseconds(percentile(times, 0.95))} (median ${milliseconds(median(times))})`,
    target: `95th percentile within ${target}`,
  };
}

interface LongWork {
  readonly tasks: number[];
  readonly scripts: number[];
}

/** Runs in the page. Chromium reports tasks over 50 ms, and the scripts in frames that took so long. */
function watchLongWork(editorChunk: string): LongWork {
  const work: LongWork = { tasks: [], scripts: [] };
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) {
      if (entry.entryType === "longtask") work.tasks.push(entry.duration);
      const { scripts = [] } = entry as { scripts?: { sourceURL: string; duration: number }[] };
      for (const { sourceURL, duration } of scripts)
        if (!sourceURL.includes(editorChunk)) work.scripts.push(duration);
    }
  }).observe({ entryTypes: ["longtask", "long-animation-frame"] });
  return work;
}

function longestOf(durations: readonly number[]): string {
  const long = durations.filter((duration) => duration > 50);
  return long.length > 0
    ? `${milliseconds(Math.max(...long))} (${long.length} over 50 ms)`
    : "none over 50 ms";
}

async function measureLongestTask(page: Page, what: string, scrolled: readonly string[]): Promise<Row> {
  const watched = await page.evaluateHandle(watchLongWork, EDITOR_CHUNK);
  await page.keyboard.type("\nmov eax, 12345\nadd eax, ebx\n", { delay: 120 });
  for (const selector of scrolled) {
    await page.locator(selector).hover();
    for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, -600);
  }
  await page.getByText("Assembled in").waitFor();
  const { tasks, scripts } = await watched.jsonValue();
  await page.close();
  const measured = `all: ${longestOf(tasks)}; scripts outside the editor: ${longestOf(scripts)}`;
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
      await measureTyping(site, 200, "at the line's end", "17 ms"),
      await measureTyping(site, 200, "over a selection", "17 ms"),
      await measureTyping(site, 10_000, "at the line's end", "60 ms"),
      await measureTyping(site, 10_000, "over a selection", "60 ms"),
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
