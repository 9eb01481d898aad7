import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import react from "@vitejs/plugin-react";
import { build } from "rolldown";
import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'self'",
  // Monaco positions its lines with style attributes, and draws squiggles with data: images.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. The development server needs inline script. */
function contentSecurityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: POLICY };
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

/** Builds the service worker last, with the list of all else that was written. */
function offline(): Plugin {
  return {
    name: "offline",
    async writeBundle({ dir = "" }) {
      const files = readdirSync(dir, { recursive: true, encoding: "utf8" })
        .map((path) => path.replaceAll(sep, "/"))
        .filter((path) => path.includes(".") && !/^(index\.html|service-worker\.js)$/.test(path))
        .sort();
      const hash = createHash("sha256");
      for (const path of ["index.html", ...files]) hash.update(readFileSync(join(dir, path)));
      await build({
        input: "src/ui/offline/service-worker.ts",
        transform: { define: { SITE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files }) } },
        output: { dir, format: "iife" },
      });
    },
  };
}

export default defineConfig({
  base: "./",
  plugins: [react(), contentSecurityPolicy(), offline()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    target: "es2023",
    assetsInlineLimit: 0,
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
    // Monaco is one large chunk, loaded after the first listing.
    chunkSizeWarningLimit: 4000,
  },
});
