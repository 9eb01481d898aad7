import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  assembled,
  GREETER,
  linked,
  runCommand,
  runsLinuxPrograms,
  testFolder,
} from "../../testing/binaries.ts";
import { lacks } from "../../testing/reference-tools.ts";
import { containerImage } from "./container-image.ts";

const path = testFolder();
const greeter = linked([GREETER]).output;
const tagOf = (options) =>
  /"RepoTags":\["(.*?)"\]/.exec(gunzipSync(containerImage(greeter, options)).toString("latin1"))[1];

describe.skipIf(!runsLinuxPrograms || lacks("skopeo", "umoci"))("skopeo and umoci", () => {
  test("unpack an image whose entry point runs", () => {
    const archive = path(
      "image.tar",
      gunzipSync(containerImage(greeter, { name: "greeter", tag: "me/greeter:1" })),
    );
    const layout = `${path("layout")}:only`;
    expect(
      runCommand("skopeo", [
        "--insecure-policy",
        "copy",
        `docker-archive:${archive}:me/greeter:1`,
        `oci:${layout}`,
      ]).status,
    ).toBe(0);
    expect(runCommand("umoci", ["unpack", "--rootless", "--image", layout, path("bundle")]).status).toBe(0);
    const [program] = JSON.parse(readFileSync(path("bundle/config.json"), "utf8")).process.args;
    expect(runCommand(path(`bundle/rootfs${program}`), []).stdout).toBe("good morning\n");
  });
});

test("the image of a tiny program is at most 450 bytes, and holds no date", () => {
  const image = containerImage(
    linked(["global _start\n_start: mov eax, 34\nsyscall"], { tiny: true }).output,
    { name: "pause" },
  );
  expect(image.length).toBeLessThanOrEqual(450);
  expect([...image.subarray(4, 8)]).toEqual([0, 0, 0, 0]);
});

test("any name makes a tag, and a given tag is checked", () => {
  expect(["../My Prog.v2", "日本", "proc"].map((name) => tagOf({ name }))).toEqual([
    "my-prog-v2:latest",
    "program:latest",
    "proc-program:latest",
  ]);
  expect(tagOf({ name: "a", tag: "localhost:5000/a/b" })).toBe("localhost:5000/a/b:latest");
  expect(() => tagOf({ name: "a", tag: 'Big"' })).toThrow("is not an image name");
});

test("what could not run alone is refused", () => {
  const dynamic = linked(["global main\nmain: ret"], { cLibrary: true }).output;
  expect(() => containerImage(dynamic, { name: "a" })).toThrow("needs the C library");
  expect(() => containerImage(assembled(GREETER), { name: "a" })).toThrow("link the program first");
});
