// A container image of one static executable, as `docker load` reads it: a gzipped tar of a manifest,
// a configuration and one layer, which is a tar itself. It holds no dates or owners, so the same
// executable always gives the same bytes.

import { sha256 } from "@noble/hashes/sha2";
import { gzipSync } from "fflate";
import { ByteWriter } from "../formats/byte-writer.ts";
import { FormatError } from "../formats/damage.ts";
import { FileType, Machine, SegmentType } from "../formats/elf/constants.ts";
import { readInterpreter } from "../formats/elf/dynamic-tables.ts";
import { isElf, isX86, readElf } from "../formats/elf/reader.ts";
import { hexBytes } from "../formats/numbers.ts";
import { byteStringToBytes } from "../source/byte-strings.ts";

interface ImageOptions {
  /** The program's name. It is made fit to be a file in the image's root, and the default tag. */
  readonly name: string;
  /** `[registry/]repository[:tag]` */
  readonly tag?: string;
}

const BLOCK = 512;
const CHECKSUM_OFFSET = 148;
const CHECKSUM_SIZE = 8;
const OWNER_GROUP_AND_DATE = [108, 116, 136];
const LONGEST_NAME = 64;
const LONGEST_TAG = 255;
const REGISTRY = /[a-zA-Z\d][a-zA-Z\d.-]*(?::\d+)?\//.source;
const COMPONENT = /[a-z\d]+(?:(?:\.|__?|-+)[a-z\d]+)*/.source;
const REFERENCE = new RegExp(`^(?:${REGISTRY})?${COMPONENT}(?:/${COMPONENT})*(:\\w[\\w.-]{0,127})?$`);
/** A container's runtime mounts these, which fails if they are files. */
const MOUNT_POINTS = ["dev", "etc", "proc", "sys"];

/** Throws a `FormatError` if the executable could not run alone, or the tag is malformed. */
export function containerImage(executable: Uint8Array, options: ImageOptions): Uint8Array {
  const architecture = architectureOf(executable);
  const name = plainName(options.name);
  const layer = tar([[name, executable]]);
  const configuration = {
    architecture,
    os: "linux",
    config: { Entrypoint: [`/${name}`] },
    rootfs: { type: "layers", diff_ids: [`sha256:${hexBytes(sha256(layer))}`] },
  };
  const manifest = [{ Config: "c", RepoTags: [fullTag(options.tag ?? name)], Layers: ["l"] }];
  const json = (value: object): Uint8Array => byteStringToBytes(JSON.stringify(value));
  const archive = tar([
    ["c", json(configuration)],
    ["manifest.json", json(manifest)],
    ["l", layer],
  ]);
  return gzipSync(archive, { level: 9, mtime: 0 });
}

function architectureOf(executable: Uint8Array): string {
  const file = isElf(executable) ? readElf(executable) : undefined;
  const isRunnable = file?.header.type === FileType.Executable || file?.header.type === FileType.Shared;
  if (
    !file ||
    !isRunnable ||
    !isX86(file.header.machine) ||
    !file.segments.some(({ type }) => type === SegmentType.Load)
  ) {
    throw new FormatError("an image needs a Linux executable for x86-64 or i386; link the program first");
  }
  if (readInterpreter(file) !== undefined) {
    throw new FormatError(
      "this executable needs the C library, which the image would not hold; use system calls, or link statically",
    );
  }
  return file.header.machine === Machine.I386 ? "386" : "amd64";
}

function plainName(name: string): string {
  const plain =
    name
      .toLowerCase()
      .slice(0, LONGEST_NAME)
      .match(/[a-z\d]+/g)
      ?.join("-") ?? "program";
  return MOUNT_POINTS.includes(plain) ? `${plain}-program` : plain;
}

function fullTag(tag: string): string {
  const parts = tag.length <= LONGEST_TAG && REFERENCE.exec(tag);
  if (!parts)
    throw new FormatError(`'${tag}' is not an image name; use lower case, as in 'hello' or 'me/hello:1.0'`);
  return parts[1] ? tag : `${tag}:latest`;
}

function tar(files: readonly (readonly [string, Uint8Array])[]): Uint8Array {
  const writer = new ByteWriter();
  for (const [name, bytes] of files) writer.bytes(tarHeader(name, bytes.length)).bytes(bytes).align(BLOCK);
  return writer.zeros(2 * BLOCK).finish();
}

/** Numbers have no leading zeros and optional fields are empty, which compresses best. */
function tarHeader(name: string, size: number): Uint8Array {
  const header = new Uint8Array(BLOCK);
  const put = (offset: number, text: string): void => header.set(byteStringToBytes(text), offset);
  put(0, name);
  for (const offset of OWNER_GROUP_AND_DATE) put(offset, "0");
  put(100, "755");
  put(124, size.toString(8));
  put(257, "ustar\x0000");
  // The checksum counts its own field as spaces.
  put(CHECKSUM_OFFSET, header.reduce((sum, byte) => sum + byte, CHECKSUM_SIZE * 0x20).toString(8));
  return header;
}
