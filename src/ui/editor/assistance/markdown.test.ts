import { expect, it } from "vitest";
import { toMarkdown } from "./markdown.ts";

it("escapes links, images and markup in text", () => {
  expect(toMarkdown([{ title: "a_b", text: "![x](y) <b>\n# z" }], "nasm")).toBe(
    "**a\\_b**\u2002\\!\\[x\\]\\(y\\) \\<b\\> \\# z",
  );
});

it("fences source with more backquotes than it has", () => {
  expect(toMarkdown([{ code: ["````", "![x](y)"], isSource: true }], "nasm")).toBe(
    "`````nasm\n````\n![x](y)\n`````",
  );
});
