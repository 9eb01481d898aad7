import { expect, it } from "vitest";
import { singleFileProject } from "../project/project.ts";
import { draftFromJson, draftToJson, judgeDraft, readSummary } from "./records.ts";

// Browsers hold records like this one. It must be read for ever.
const VERSION_1 = `{"id":"p","base":{"writer":"earlier","count":4},"revision":{"writer":"me","count":2},"version":1,
  "project":{"files":[{"name":"main.asm","text":"nop"}],"entry":"main.asm","output":"bin"}}`;

const draft = {
  id: "p",
  base: { writer: "earlier", count: 4 },
  revision: { writer: "me", count: 2 },
  project: singleFileProject("nop", "bin"),
};

it("reads and writes a rescued draft of version 1", () => {
  expect(draftFromJson(VERSION_1)).toEqual(draft);
  expect(JSON.parse(draftToJson(draft))).toEqual(JSON.parse(VERSION_1));
});

it("refuses a newer version by name", () => {
  expect(() => draftFromJson(VERSION_1.replace('"version":1', '"version":3'))).toThrow("format version 3");
});

it.each([
  ["the revision that was opened", { writer: "earlier", count: 4 }, "write"],
  ["this tab's earlier write", { writer: "me", count: 1 }, "write"],
  ["this tab's later write", { writer: "me", count: 3 }, "skip"],
  ["a later write by the first tab", { writer: "earlier", count: 5 }, "copy"],
  ["a third tab's write", { writer: "third", count: 1 }, "copy"],
  ["a damaged record", "?", "copy"],
])("judges a draft against %s", (_, revision, verdict) => {
  expect(judgeDraft(draft, readSummary("p", { revision }))).toBe(verdict);
});
