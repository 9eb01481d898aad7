// Read with zip.js and not fflate, which neither verifies checksums nor stops at a file's stated size.
import {
  configure,
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { contentFromBytes } from "./file-content.ts";
import { checkSize, MAX_FILES, ProjectError, type ProjectFile } from "./project.ts";

const CLUTTER = /(^|\/)(__MACOSX\/|\.git\/|\.DS_Store$)|\/$/;
/** An export adds a Makefile and the settings. */
const MAX_ENTRIES = MAX_FILES + 2;
const STORED = 0;
const DEFLATED = 8;

// Sizes are checked between chunks, and one chunk can inflate a thousandfold.
configure({ chunkSize: 8192, useWebWorkers: false });

/** Archivers on Windows write backslashes. */
function nameOf({ filename }: FileEntry): string {
  return filename.replaceAll("\\", "/").replace(/^\.\//, "");
}

async function listEntries(zip: Uint8Array): Promise<FileEntry[]> {
  // Names are checked when the files become a project.
  const reader = new ZipReader(new Uint8ArrayReader(zip), { filenameValidation: "tolerant" });
  const entries: FileEntry[] = [];
  for await (const entry of reader.getEntriesGenerator()) {
    if (!entry.directory && !CLUTTER.test(nameOf(entry))) entries.push(entry);
    if (entries.length > MAX_ENTRIES) throw new ProjectError(`it has more than ${MAX_FILES} files`);
  }
  return entries;
}

async function unpack(entry: FileEntry): Promise<ProjectFile> {
  if (entry.encrypted) throw new ProjectError("it needs a password");
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new ProjectError("it is compressed by a method other than Deflate");
  }
  const bytes = await entry.arrayBuffer({ checkCrc32: true });
  return { name: nameOf(entry), content: contentFromBytes(new Uint8Array(bytes)) };
}

/** The files of a zip, without what archivers and Git leave among them. Throws a `ProjectError`. */
export async function unzip(zip: Uint8Array): Promise<ProjectFile[]> {
  try {
    const entries = await listEntries(zip);
    checkSize(entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0));
    const files: ProjectFile[] = [];
    for (const entry of entries) files.push(await unpack(entry));
    return files;
  } catch (error) {
    throw error instanceof ProjectError ? error : new ProjectError("it is damaged, or is not a zip file");
  }
}
