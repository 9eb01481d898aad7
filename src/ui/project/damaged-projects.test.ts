import { deflateSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { Dice } from "../../testing/dice.ts";
import { mutateBytes } from "../../testing/mutation.ts";
import { AssemblerSession } from "../../worker/session.ts";
import { embedSnippet } from "../dialogs/embed-snippet.ts";
import { EXAMPLES, loadExample } from "../examples/examples.ts";
import { formatTime } from "../format.ts";
import {
  draftFromJson,
  draftToJson,
  fromProjectRecord,
  judgeDraft,
  readSummary,
  toProjectRecord,
} from "../storage/records.ts";
import { fromZip, toZip } from "./archive.ts";
import { fromBase64Url, toBase64Url } from "./base64url.ts";
import { contentToBytes } from "./file-content.ts";
import { isFields, toDocument, toJson } from "./document.ts";
import { decodeLink, encodeLink } from "./link.ts";
import { modulesOf, ProjectError, withKnownOutput } from "./project.ts";

// For a long run: ASMPAD_SEEDS=10000 npx vitest run damaged-projects --reporter=verbose
const seeds = Number(process.env.ASMPAD_SEEDS ?? 60);

const EVERY_FIELD = {
  name: "Demo é",
  files: [
    {
      name: "main.asm",
      content: 'global _start\nextern next\n_start: jmp next\nincbin "lib/logo.dat"\ndb SIZE',
    },
    {
      name: "lib/next.asm",
      content: Uint8Array.from(Buffer.from("global next\nnext: ud2 ; \xc9", "latin1")),
    },
    { name: "lib/logo.dat", content: Uint8Array.of(0, 0xff, 0xfe) },
  ],
  entry: "main.asm",
  modules: ["lib/next.asm"],
  output: "linux32",
  options: { defines: { DEBUG: "", SIZE: "64" }, optimization: 1, warnings: ["+all", "-label-orphan"] },
};
const EXAMPLE_PROJECTS = await Promise.all(EXAMPLES.map(loadExample));
const REVISION = { writer: "me", count: 2 };

const NAMES =
  "__proto__ constructor length 0 .. a/../b /a a/ lib Makefile .asmpad.json -o main.asm lib/logo.dat";
const WORDS =
  `${NAMES} ELF win64 obj vax x +error *all +no-such \ud800 \0 \u202e $(a) <b> "'\` %0 a\nb`.split(" ");
const FIELDS = "name files text bytes entry modules output options defines warnings version __proto__ $a?";
const VALUES = [
  null,
  true,
  0,
  1,
  2,
  -1,
  0.5,
  1e300,
  "",
  "a".repeat(300),
  [],
  [[]],
  {},
  Uint8Array.of(0xff, 0xfe, 0),
];
const PIECES = [...WORDS, ...'{}[],:"\\%&=+#', "\\u", "%E2%82", "%C0%80", "&output=", "1e999"];

const sample = (dice) => (dice.chance(0.5) ? EVERY_FIELD : dice.pick(EXAMPLE_PROJECTS));
const draftOf = (project) => ({ id: "p", base: REVISION, revision: REVISION, project });
const pack = (json) => `#v1=${toBase64Url(deflateSync(json))}`;

function mutateText(text, dice) {
  const at = dice.below(text.length);
  const changed = text.slice(0, at) + dice.pick(["", dice.pick(PIECES)]) + text.slice(at + dice.below(6));
  return dice.chance(0.5) ? changed : mutateText(changed, dice);
}

/** Replaces, drops, repeats or adds one value somewhere in a tree. */
function mutateValue(value, dice) {
  const other = () => dice.pick(dice.pick([WORDS, VALUES]));
  const isTree = Array.isArray(value) || (isFields(value) && !(value instanceof Uint8Array));
  if (typeof value === "string" && dice.chance(0.5)) return mutateText(value, dice);
  if (!isTree || dice.chance(0.05)) return other();
  const entries = Object.entries(value);
  const at = dice.below(entries.length);
  const action =
    entries.length === 0 ? "add" : dice.word("add drop change change change change change change");
  if (action === "add") entries.push([dice.word(FIELDS), entries[at]?.[1] ?? other()]);
  else if (action === "drop") entries.splice(at, 1);
  else entries[at][1] = mutateValue(entries[at][1], dice);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function mutateZipEntries(project, dice) {
  const entries = Object.entries(unzipSync(toZip(project)));
  const [name, bytes] = entries.splice(dice.chance(0.5) ? -1 : dice.below(entries.length), 1)[0];
  const settings = () =>
    strToU8(JSON.stringify(mutateValue(JSON.parse(Buffer.from(bytes).toString()), dice)));
  const changed =
    name === ".asmpad.json"
      ? [name, settings()]
      : [dice.pick([mutateText(name, dice), dice.word(NAMES)]), bytes];
  return zipSync(Object.fromEntries([...entries, changed]));
}

/** Each damages a project in one of the forms that the page reads, and opens it. */
const OPENERS = {
  async "the bytes of a link"(project, dice) {
    const bytes = mutateBytes(fromBase64Url(encodeLink(project).slice("#v1=".length)), dice, 2);
    const opened = (await decodeLink(`#v1=${toBase64Url(bytes)}`)).project;
    expect(opened).toEqual(project);
    return opened;
  },
  async "the text of a link"(project, dice) {
    const handwritten = `#src=${encodeURIComponent(project.files[0].content)}&output=${project.output}`;
    return (await decodeLink(mutateText(dice.pick([encodeLink(project), handwritten]), dice))).project;
  },
  async "the JSON in a link"(project, dice) {
    return (await decodeLink(pack(mutateText(toJson(toDocument(project)), dice)))).project;
  },
  async "the fields in a link"(project, dice) {
    return (await decodeLink(pack(toJson(mutateValue(toDocument(project), dice))))).project;
  },
  "a saved project"(project, dice) {
    const summary = readSummary("p", mutateValue({ title: "", savedAt: 1, revision: REVISION }, dice));
    formatTime(summary.savedAt);
    judgeDraft(draftOf(project), summary);
    return fromProjectRecord(mutateValue(toProjectRecord(project), dice));
  },
  "a rescued draft"(project, dice) {
    const json = draftToJson(draftOf(project));
    const damaged = dice.chance(0.5) ? mutateText(json, dice) : toJson(mutateValue(JSON.parse(json), dice));
    return draftFromJson(damaged).project;
  },
  async "the bytes of a zip"(project, dice) {
    const zip = toZip(project);
    const opened = await fromZip(mutateBytes(zip, dice, 2), "");
    // Names have no checksum, but contents do.
    const contents = Object.values(unzipSync(zip));
    for (const { content } of opened.files) expect(contents).toContainEqual(contentToBytes(content));
    return opened;
  },
  "the entries of a zip": (project, dice) => fromZip(mutateZipEntries(project, dice), ""),
};

const session = new AssemblerSession();
const ROWS = { first: 0, count: 20, bytesPerRow: 8 };

/** What the page goes on to do with a project that it has opened. */
async function exercise(opened) {
  const { project } = withKnownOutput({ project: opened }, "project");
  const files = new Map(project.files.map(({ name, content }) => [name, content]));
  await session.prepare(project.output);
  session.build(
    { ...project, files, modules: modulesOf(project) },
    { cursor: { file: project.entry, line: 1 }, windows: { listing: ROWS, hex: ROWS, problems: ROWS } },
  );
  expect(toDocument((await decodeLink(encodeLink(project))).project)).toEqual(toDocument(project));
  expect(embedSnippet(project, "")).toMatch(/^<iframe( \w+="[^"<>]*")+><\/iframe>$/);
  expect(Object.keys(unzipSync(toZip(project))).length).toBeGreaterThan(project.files.length);
}

for (const [form, open] of Object.entries(OPENERS)) {
  test(
    `damage to ${form} is refused with a reason, or leaves a usable project`,
    { timeout: seeds * 1000 },
    async ({ annotate }) => {
      let refused = 0;
      for (let seed = 0; seed < seeds; seed++) {
        const dice = new Dice(seed);
        let opened;
        try {
          opened = await open(sample(dice), dice);
          await exercise(opened);
        } catch (error) {
          if (opened || !(error instanceof ProjectError)) throw new Error(`seed ${seed}`, { cause: error });
          refused++;
        }
      }
      expect(refused).toBeGreaterThan(0);
      await annotate(`${refused} of ${seeds} refused`);
    },
  );
}
