import { type Remote, transfer, wrap } from "comlink";
import type { InspectOptions } from "../../core/inspect/inspection.ts";
import type { FileOverview, InspectedFile } from "../../worker/inspected-file.ts";
import type { BuildSummary } from "../../worker/protocol.ts";
import { fetchProduct } from "../actions/products.ts";
import { reportLoadFailure } from "../late-module.ts";

export interface Inspected {
  /** The worker forgets the file when this is collected. */
  readonly file: Remote<InspectedFile>;
  readonly overview: FileOverview;
  readonly options: Required<InspectOptions>;
}

const worker = new Worker(new URL("../../worker/inspector.worker.ts", import.meta.url), { type: "module" });
const RemoteFile = wrap<typeof InspectedFile>(worker);
const outputs = new WeakMap<BuildSummary, Promise<Inspected>>();

worker.addEventListener("error", reportLoadFailure);

/** Text is read as hex. */
export async function inspectContent(
  content: Uint8Array | string,
  chosen: InspectOptions,
): Promise<Inspected> {
  const options = { bits: chosen.bits ?? 64, origin: chosen.origin ?? 0 };
  const file = await new RemoteFile(content, options);
  return { file, overview: await file.overview(), options };
}

export async function inspectOutput(chosen: InspectOptions): Promise<Inspected> {
  const { bytes, options } = await fetchProduct("inspectable");
  return inspectContent(transfer(bytes, [bytes.buffer]), {
    bits: chosen.bits ?? options.bits,
    origin: chosen.origin ?? options.origin,
  });
}

/** Once for each build, however often the pointer moves. */
export function inspectBuild(summary: BuildSummary): Promise<Inspected> {
  const inspected = outputs.get(summary) ?? inspectOutput({});
  outputs.set(summary, inspected);
  return inspected;
}
