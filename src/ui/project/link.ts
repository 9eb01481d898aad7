import { zlibSync } from "fflate";
import { fromBase64Url, toBase64Url } from "./base64url.ts";
import { checkVersion, FORMAT_VERSION, fromDocument, fromJson, toDocument, toJson } from "./document.ts";
import {
  checkSize,
  type OpenedProject,
  type Project,
  ProjectError,
  singleFileProject,
  withKnownOutput,
} from "./project.ts";

const DAMAGED = "it is damaged or was cut short";
/** Deflate expands at most 1,032 times, so one piece cannot go far past the limit. */
const PIECE = 4096;
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;

/** The fragment of a link to the project, with its `#`. */
export function encodeLink(project: Project): string {
  const json = new TextEncoder().encode(toJson(toDocument(project)));
  checkSize(json.length);
  return `#v${FORMAT_VERSION}=${toBase64Url(zlibSync(json, { level: 9 }))}`;
}

function inPieces(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.subarray(at, (at += PIECE)));
      else controller.close();
    },
  });
}

// The platform's decompressor verifies the checksum, which fflate's does not.
async function inflateText(compressed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = inPieces(compressed).pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(() => Promise.reject(new ProjectError(DAMAGED)));
      if (done) return await new Blob(chunks).text();
      chunks.push(value);
      size += value.length;
      checkSize(size);
    }
  } finally {
    // A stream that has failed refuses to be cancelled.
    await reader.cancel().catch(() => undefined);
  }
}

async function decodePacked(version: number, payload: string): Promise<OpenedProject> {
  checkVersion(version);
  // Prose often leaves its punctuation on the end of a link.
  const compressed = fromBase64Url(payload.replace(/[.,;:!?)=]{1,4}$/, ""));
  if (!compressed) throw new ProjectError(DAMAGED);
  return { project: fromDocument(fromJson(await inflateText(compressed))) };
}

function decodeCharacter(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}

// People write these by hand, so `[rax+8]`, `a & b` and a bare `%define` all have to survive.
function decodeHandwritten(encoded: string, output: string | undefined): OpenedProject {
  const usesPlusForSpace = !/%20| /.test(encoded);
  const spaced = usesPlusForSpace ? encoded.replaceAll("+", " ") : encoded;
  const project = singleFileProject(spaced.replace(ESCAPED_CHARACTER, decodeCharacter), output || undefined);
  if (!spaced.replace(ESCAPED_CHARACTER, "").includes("%")) return { project };
  return {
    project,
    caveat: "This link may be damaged: a '%' in it is not URL-encoded, and was kept as written.",
  };
}

function decodeFragment(fragment: string): Promise<OpenedProject> | OpenedProject {
  const packed = /^#v(\d{1,9})=/.exec(fragment);
  if (packed) return decodePacked(Number(packed[1]), fragment.slice(packed[0].length));
  const start = /^#(?:output=([^&]*)&)?src=/.exec(fragment);
  if (!start) throw new ProjectError("it starts with neither '#v1=' nor '#src='");
  const [source, output = start[1]] = fragment.slice(start[0].length).split("&output=");
  return decodeHandwritten(source, output);
}

/** Reads a fragment, given with its `#`. Throws a `ProjectError`. */
export async function decodeLink(fragment: string): Promise<OpenedProject> {
  return withKnownOutput(await decodeFragment(fragment), "link");
}
