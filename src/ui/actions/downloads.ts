import { assembler, useBuild } from "../build/live-build.ts";
import { toZip } from "../project/archive.ts";
import { baseName, outputName, outputOf } from "../project/commands.ts";
import { contentToBytes } from "../project/file-content.ts";
import { findFile } from "../project/project.ts";
import { browserStorage } from "../storage/web-storage.ts";
import { notify, reasonOf } from "../store/notices.ts";
import { currentProject, useWorkspace } from "../store/workspace.ts";
import { fetchProduct } from "./products.ts";

const CHMOD_TOLD = "asmpad:chmod-told";
/** Some browsers read the address only after asking where to save. */
const ADDRESS_LIFETIME_MILLISECONDS = 60_000;

const SUFFIXES = {
  stripped: "-stripped",
  tiny: "-tiny",
  container: ".tar.gz",
  tinyContainer: "-tiny.tar.gz",
  intelHex: ".hex",
  sRecords: ".srec",
  cArray: ".h",
  hexString: ".hex.txt",
  base64: ".base64.txt",
};

export type Conversion = keyof typeof SUFFIXES;

export function saveFile(name: string, bytes: Uint8Array): void {
  const anchor = document.createElement("a");
  // With this type, browsers add no extension of their own.
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" });
  anchor.href = URL.createObjectURL(blob);
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), ADDRESS_LIFETIME_MILLISECONDS);
}

async function saveBuilt(name: string, fetchBytes: () => Promise<Uint8Array | undefined>): Promise<boolean> {
  try {
    const bytes = await fetchBytes();
    if (!bytes) throw new Error("the source does not assemble");
    saveFile(name, bytes);
    return true;
  } catch (error) {
    notify({ topic: "download", kind: "news", text: `${name} was not saved: ${reasonOf(error)}.` });
    return false;
  }
}

/** The notice stays until the user is back at work. */
function tellOfChmod(name: string): void {
  browserStorage.setItem(CHMOD_TOLD, "yes");
  const text = "Browsers save files without permission to run. To start it on Linux:";
  const downloaded = currentProject();
  const command = `chmod +x ${name} && ./${name}`;
  notify({ topic: "download", kind: "news", text, command, isOutdated: (project) => project !== downloaded });
}

export async function downloadOutput(): Promise<void> {
  const project = currentProject();
  const name = outputName(project);
  const saved = await saveBuilt(name, () => assembler.ask((remote) => remote.output()));
  if (saved && outputOf(project).kind === "executable" && !browserStorage.getItem(CHMOD_TOLD))
    tellOfChmod(name);
}

export async function downloadListing(): Promise<void> {
  await saveBuilt(`${baseName(currentProject())}.lst`, () => assembler.ask((remote) => remote.listingFile()));
}

export function conversionName(conversion: Conversion, base: string): string {
  return base + SUFFIXES[conversion];
}

export async function downloadConverted(conversion: Conversion): Promise<void> {
  const name = conversionName(conversion, baseName(currentProject()));
  await saveBuilt(name, async () => contentToBytes(await fetchProduct(conversion)));
}

/** Saves the file that is in the editor. */
export function downloadSource(): void {
  const { project, cursor } = useWorkspace.getState();
  const file = findFile(project, cursor.file);
  if (file) saveFile(file.name.slice(file.name.lastIndexOf("/") + 1), contentToBytes(file.content));
}

export function exportZip(): void {
  const project = currentProject();
  saveFile(`${baseName(project)}.zip`, toZip(project, useBuild.getState().summary?.usesCLibrary));
}

/** What a notice offers when the work cannot be saved or shared in the usual way. */
export const EXPORT_ZIP = { label: "Export a zip", run: exportZip };
