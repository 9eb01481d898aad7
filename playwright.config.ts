import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/helpers/chromium.js";

const UNWANTED_FEATURES = [
  // Every new context would render the address bar's popups, which costs as much as the page.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  // The flag replaces Playwright's own, so these are named again: they call home or hold back input.
  "AimEnabled",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
];

// The tests use the production build: run `npm run build` first. e2e/fixtures.ts serves it.
export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  workers: 2,
  forbidOnly: process.env.CI === "true",
  reporter: "list",
  timeout: 60_000,
  expect: { timeout: 15_000 },
  use: {
    viewport: { width: 1360, height: 800 },
    // Each context would fetch the whole site. offline.spec.ts allows it.
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: findChromium(),
      args: ["--disable-gpu", `--disable-features=${UNWANTED_FEATURES.join()}`],
    },
  },
});
