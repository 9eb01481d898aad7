import type { Diagnostic } from "../../../core/source/diagnostic.ts";
import type { editor } from "../monaco.ts";

const SCROLLBAR_AND_GAP = 24;
/** The terminal has them all. */
const MAX_NOTES = 3;

function paragraph(text: string): HTMLElement {
  return Object.assign(document.createElement("p"), { textContent: text });
}

/** Opens a space under the line for the explanation of a crash. Gives the function that closes it. */
export function showCrashNote(host: editor.IStandaloneCodeEditor, report: Diagnostic): () => void {
  const note = Object.assign(document.createElement("div"), { className: "crash-note" });
  const causes = report.notes.slice(0, MAX_NOTES).map(({ message, file, line }) => {
    const isElsewhere = line > 0 && (file !== report.file || line !== report.line);
    return isElsewhere ? `${message} (${file}:${line})` : message;
  });
  note.append(...[report.message, ...causes].map(paragraph));
  const zone = { afterLineNumber: report.line, heightInPx: 1, domNode: document.createElement("div") };
  zone.domNode.append(note);
  let id = "";
  host.changeViewZones((zones) => (id = zones.addZone(zone)));
  const fitWidth = (): void => {
    note.style.width = `${host.getLayoutInfo().contentWidth - SCROLLBAR_AND_GAP}px`;
  };
  const observer = new ResizeObserver(() => {
    // Monaco hides a zone that is out of sight, and it then has no size.
    zone.heightInPx = note.offsetHeight || zone.heightInPx;
    host.changeViewZones((zones) => zones.layoutZone(id));
  });
  const layoutListener = host.onDidLayoutChange(fitWidth);
  fitWidth();
  observer.observe(note);
  return () => {
    observer.disconnect();
    layoutListener.dispose();
    host.changeViewZones((zones) => zones.removeZone(id));
  };
}
