import { FatalError } from "../source/diagnostic-log.ts";
import type { SourceFile } from "../source/sources.ts";
import type { PreprocessorHost, PreprocessorOptions } from "./host.ts";
import { Preprocessor } from "./preprocessor.ts";
import { quote } from "./quoting.ts";
import { spell } from "./token-list.ts";

/** A file name is quoted only if `%line` would not read it back as it is. */
function spellPath(path: string): string {
  if (path === "") return '""';
  return /^[ '"`]|[ '"`]$|[^ -\xff]| {2}/.test(path) ? quote(path) : path;
}

/** Writes lines, with a `%line` before each one that is not where a reader would count it to be. */
class MarkedText {
  text = "";
  private path: string | undefined;
  /** The number that a reader gives the next line, and what each line adds. */
  private expected: number | undefined;
  private increment = 0;

  add(line: string, path: string, number: number): void {
    if (path !== this.path) {
      this.path = path;
      this.expected = undefined;
      this.increment = 1;
    } else if (this.expected !== undefined) {
      this.adapt(number - this.expected);
    }
    if (this.expected === undefined && line === "") return;
    if (this.expected !== number) this.text += `%line ${number}+${this.increment} ${spellPath(path)}\n`;
    this.expected = number + this.increment;
    this.text += `${line}\n`;
  }

  private adapt(gap: number): void {
    if (gap === 1 && this.increment === 1 && this.expected !== undefined) {
      // An empty line is shorter than a marker.
      this.text += "\n";
      this.expected++;
    } else if (gap === 1 || gap === -1) {
      this.increment = gap === 1 ? 1 : 0;
    }
  }
}

function writeLines(
  { reporter, limits }: PreprocessorHost,
  preprocessor: Preprocessor,
  output: MarkedText,
): void {
  for (let tokens = preprocessor.nextLine(); tokens; tokens = preprocessor.nextLine()) {
    output.add(spell(tokens), reporter.origin?.path ?? "", reporter.origin?.line ?? 0);
    if (output.text.length <= limits.outputBytes) continue;
    output.text = "";
    reporter.fatal(`the preprocessed text is longer than the limit of ${limits.outputBytes} bytes`);
  }
}

/** The text that `nasm -E` writes, as a byte string. After a fatal error, that is the lines before it. */
export function preprocessToText(
  host: PreprocessorHost,
  entry: SourceFile,
  options: PreprocessorOptions,
): string {
  const output = new MarkedText();
  try {
    writeLines(host, new Preprocessor(host, entry, options), output);
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
  }
  return output.text;
}
