import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { lacks } from "../src/testing/reference-tools.ts";

export function sourceLink(source: string, output = "bin") {
  return `#src=${encodeURIComponent(source)}&output=${output}`;
}

const IS_X86_LINUX = process.platform === "linux" && process.arch === "x64";

export function cannotRunPrograms() {
  return !IS_X86_LINUX && lacks("qemu-x86_64");
}

export function runProgram(path: string, emulator = IS_X86_LINUX ? undefined : "qemu-x86_64") {
  chmodSync(path, 0o755);
  const { status, stdout } = spawnSync(emulator ?? path, emulator ? [path] : [], {
    encoding: "utf8",
    timeout: 10_000,
  });
  return { status, stdout };
}

/** The page, as its user sees it. */
export class Playground {
  readonly editor;
  readonly listing;
  readonly hex;
  readonly problems;
  readonly alert;
  readonly statusBar;

  constructor(readonly page: Page) {
    this.editor = page.locator(".monaco-editor .view-lines");
    this.listing = page.getByRole("tabpanel", { name: "Listing", exact: true });
    this.hex = page.getByRole("tabpanel", { name: "Hex", exact: true });
    this.problems = page.getByRole("tabpanel", { name: "Problems", exact: true });
    this.alert = page.getByRole("main").locator("> [role=alert]");
    this.statusBar = page.getByRole("contentinfo");
  }

  async open(link = "") {
    await this.page.goto(link || "./");
    await expect(this.editor).toBeVisible();
    return this;
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async showTab(name: string) {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  async choose(menu: string, item: string | RegExp) {
    await this.button(menu).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types key by key at the end of the file. */
  async append(text: string) {
    await this.editor.click();
    await this.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  /** Pastes over the whole file. */
  async replaceText(text: string) {
    await this.editor.click();
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.press("ControlOrMeta+a", "ControlOrMeta+v");
  }

  async expectCursorOnLine(line: number) {
    await expect(this.page.locator(".active-line-number")).toHaveText(String(line));
  }

  async share() {
    await this.button("Share").click();
    await expect(this.page).toHaveURL(/#v1=/);
    return this.page.url();
  }

  /** Presses Download, or chooses an item of its menu. */
  async download(item?: string) {
    const started = this.page.waitForEvent("download");
    await (item ? this.choose("Other files to save", item) : this.button("Download").click());
    const download = await started;
    const name = download.suggestedFilename();
    const path = test.info().outputPath(name);
    await download.saveAs(path);
    return { name, path, bytes: readFileSync(path) };
  }

  async drop(files: Record<string, Uint8Array | string>) {
    const contents = Object.entries(files).map(
      ([name, content]) => [name, [...Buffer.from(content)]] as const,
    );
    const dataTransfer = await this.page.evaluateHandle((dropped) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of dropped) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, contents);
    await this.editor.dispatchEvent("drop", { dataTransfer });
  }

  /** The titles in the Projects menu, once there are `count` of them. */
  async savedTitles(count: number) {
    await this.button("Projects").click();
    const titles = this.page.locator("[role=menu] [role=separator] ~ [role=menuitem] > span:first-of-type");
    await expect(titles).toHaveCount(count);
    const texts = await titles.allTextContents();
    await this.press("Escape");
    return texts;
  }
}
