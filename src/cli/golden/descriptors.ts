// NASM's test descriptors: a JSON file holds one test or a list of them.

import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { attemptTo, readInput } from "../files.ts";
import { ToolError } from "../tool.ts";

export type Stream = "stdout" | "stderr";

export type Target = { readonly expected: string; readonly flags: readonly string[] } & (
  { readonly kind: Stream } | { readonly kind: "output"; readonly path: string }
);

export interface GoldenTest {
  /** The descriptor's path without `.json`, and `#N` after it if the file has several. */
  readonly name: string;
  readonly description: string;
  /** Of `asmpad nasm`. */
  readonly args: readonly string[];
  /** Undefined takes a variable away. */
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly targets: readonly Target[];
  readonly expectedStatus: number;
  /** Its failure does not fail the run. */
  readonly mayFail: boolean;
  readonly updates: boolean;
  readonly disabledBecause: string | undefined;
}

/** An object of a descriptor, whose fields are checked as they are read. */
class Fields {
  readonly values: Readonly<Record<string, unknown>>;

  constructor(
    value: unknown,
    private readonly place: string,
  ) {
    if (typeof value !== "object" || value === null || Array.isArray(value))
      this.fail("a test or a target must be a JSON object");
    this.values = value as Record<string, unknown>;
  }

  text(key: string): string | undefined {
    const value = this.values[key];
    return value === undefined || isText(value) ? value : this.fail(`"${key}" must be a string`);
  }

  words(key: string): string[] {
    return this.text(key)?.match(/[^ ]+/g) ?? [];
  }

  list(key: string): unknown[] {
    const value = this.values[key] ?? [];
    return Array.isArray(value) ? value : this.fail(`"${key}" must be a list`);
  }

  fail(message: string): never {
    throw new ToolError(`${this.place}: ${message}`);
  }
}

function isText(value: unknown): value is string {
  return typeof value === "string" && !value.includes("\0");
}

/** The tests of a descriptor, or of all those in and below a folder. */
export function findTests(path: string): GoldenTest[] {
  if (!existsSync(path)) throw new ToolError(`there is no folder or descriptor '${path}'`);
  if (!statSync(path).isDirectory()) return readDescriptor(path);
  // The path keeps its spelling, since messages and objects name the source by it.
  const folder = path.replace(/\/+$/, "");
  return attemptTo(`read '${path}'`, () => readdirSync(path, { withFileTypes: true }))
    .filter((entry) => (entry.isDirectory() ? entry.name !== "node_modules" : entry.name.endsWith(".json")))
    .map(({ name }) => name)
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => findTests(`${folder}/${name}`));
}

function readDescriptor(path: string): GoldenTest[] {
  const text = new TextDecoder().decode(readInput(path));
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw new ToolError(`${path}: this is not JSON: ${(error as Error).message}`);
  }
  const entries = [parsed].flat().map((entry) => new Fields(entry, path));
  const tests = entries.filter(({ values }) => ["source", "ref", "target"].some((key) => key in values));
  return tests.map((own, at) => {
    const name = path.replace(/\.json$/, "") + (tests.length > 1 ? `#${at + 1}` : "");
    return toTest(new Fields(inherit(own, entries), name), name, path);
  });
}

function inherit(own: Fields, entries: readonly Fields[]): object {
  const chain = [own];
  for (let id; (id = chain[0].text("ref")) !== undefined;) {
    const parent = entries.find((entry) => entry !== chain[0] && entry.text("id") === id);
    if (!parent) return own.fail(`"ref" names '${id}', but no other test in the file has that "id"`);
    if (chain.includes(parent)) own.fail(`the "ref" to '${id}' leads in a circle`);
    chain.unshift(parent);
  }
  return Object.assign({}, ...chain.map(({ values }) => values));
}

function toTest(fields: Fields, name: string, descriptor: string): GoldenTest {
  const folder = dirname(descriptor);
  const [format, source, error] = ["format", "source", "error"].map((key) => fields.text(key));
  const sources = source === undefined ? [] : [`${folder}/${source}`];
  const targets = fields.list("target").map((target) => toTarget(new Fields(target, name), folder));
  checkPaths(fields, targets, [descriptor, ...sources]);
  const variables = fields.list("environ").map((setting) => {
    const [, variable, value] = (isText(setting) && /^([^=]+)(?:=(.*))?$/s.exec(setting)) || [];
    return variable ? [variable, value] : fields.fail(`"environ" takes strings such as "NAME=value"`);
  });
  const targetFlags = targets.flatMap(({ flags }) => flags);
  return {
    name,
    description: fields.text("description") ?? "",
    args: [...(format ? ["-f", format] : []), ...fields.words("option"), ...targetFlags, ...sources],
    environment: { NASMENV: "--reproducible", ...Object.fromEntries(variables) },
    targets,
    expectedStatus: error === "expected" ? 1 : 0,
    mayFail: error === "over",
    updates: String(fields.values.update) !== "false",
    disabledBecause: "disable" in fields.values ? String(fields.values.disable) : undefined,
  };
}

function toTarget(fields: Fields, folder: string): Target {
  const flags = fields.words("option");
  const [output, match] = [fields.text("output"), fields.text("match")];
  if (output !== undefined) {
    const path = `${folder}/${output}`;
    const usual = !existsSync(`${path}.t`) && existsSync(`${path}.dest`) ? `${path}.dest` : `${path}.t`;
    const expected = match === undefined ? usual : `${folder}/${match}`;
    return { kind: "output", path, expected, flags: [...(flags.length > 0 ? flags : ["-o"]), path] };
  }
  const kind = (["stdout", "stderr"] as const).find((stream) => fields.text(stream) !== undefined);
  if (!kind) return fields.fail(`a target needs "output", "stdout" or "stderr"`);
  return { kind, expected: `${folder}/${fields.text(kind)}`, flags };
}

/** Outputs are removed and expected files replaced, so a slip in a name must not cost any other file. */
function checkPaths(fields: Fields, targets: readonly Target[], inputs: readonly string[]): void {
  const taken = new Set(inputs.map((path) => resolve(path)));
  for (const target of targets) {
    for (const path of target.kind === "output" ? [target.path, target.expected] : [target.expected]) {
      if (["", ".."].includes(relative(dirname(inputs[0]), path).split(sep)[0]))
        fields.fail(`the target '${path}' is not inside the descriptor's folder`);
      if (taken.has(resolve(path)))
        fields.fail(`the target '${path}' would overwrite another file of the test`);
      taken.add(resolve(path));
    }
  }
}
