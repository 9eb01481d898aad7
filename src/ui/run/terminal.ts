import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";
import type { TerminalSize } from "../../core/machine/model.ts";
import "../styles/run.css";

interface Listener {
  acceptsInput(): boolean;
  input(bytes: Uint8Array): void;
  resized(size: TerminalSize): void;
}

const HYPERLINK_COMMAND = 8;
/** Cancels a sequence that was cut short, shows the cursor and resets everything else. */
const RESET = "\x18\x1b[?25h\x1bc";

function pageValue(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

/** The one terminal. It outlives its panel, so that output is kept while another tab is selected. */
export class ProgramTerminal {
  private readonly element = document.createElement("div");
  private readonly fitter = new FitAddon();
  private readonly terminal = new Terminal({
    convertEol: true,
    fontFamily: pageValue("--font-code"),
    fontSize: 13,
    lineHeight: 1.1,
    scrollback: 5000,
    minimumContrastRatio: 4.5,
    cursorInactiveStyle: "none",
  });
  private wantsFocus = false;
  private lastKey = "";

  constructor(private readonly listener: Listener) {
    const { terminal } = this;
    this.element.className = "terminal-host";
    terminal.loadAddon(this.fitter);
    // A stranger's program must not put links on the page.
    terminal.parser.registerOscHandler(HYPERLINK_COMMAND, () => true);
    terminal.onData((text) => listener.acceptsInput() && listener.input(new TextEncoder().encode(text)));
    terminal.onResize(() => listener.resized(this.size));
    terminal.attachCustomKeyEventHandler((event) => !this.isForBrowser(event));
    new ResizeObserver(() => this.fit()).observe(this.element);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.followTheme());
    this.followTheme();
  }

  get size(): TerminalSize {
    return { rows: this.terminal.rows, columns: this.terminal.cols };
  }

  showIn(container: HTMLElement): void {
    container.append(this.element);
    if (!this.terminal.element) this.terminal.open(this.element);
    this.fit();
    if (this.wantsFocus) this.focus();
  }

  focus(): void {
    this.wantsFocus = !this.element.isConnected;
    this.terminal.focus();
  }

  clear(): void {
    // As output, it comes after whatever the last program still has on its way.
    this.terminal.write(RESET);
  }

  /** Resolves when the terminal has taken it all in. */
  async write(chunks: readonly Uint8Array[]): Promise<void> {
    await Promise.all(
      chunks.map((bytes) => new Promise<void>((resolve) => this.terminal.write(bytes, resolve))),
    );
  }

  /** It slows the terminal down, so it is off until it is asked for. */
  enableScreenReader(): void {
    this.terminal.options.screenReaderMode = true;
  }

  private fit(): void {
    if (this.element.isConnected) this.fitter.fit();
  }

  private followTheme(): void {
    const [background, foreground] = [pageValue("--surface"), pageValue("--text")];
    this.terminal.options.theme = {
      background,
      foreground,
      cursor: pageValue("--accent-text"),
      cursorAccent: background,
      selectionBackground: pageValue("--selection"),
    };
  }

  /** Copying, pasting and leaving are not the program's keys. */
  private isForBrowser({ type, key, ctrlKey, shiftKey }: KeyboardEvent): boolean {
    const followsEscape = this.lastKey === "Escape";
    if (type === "keydown") this.lastKey = key;
    if (!this.listener.acceptsInput()) return true;
    if (key === "Tab") return shiftKey || followsEscape;
    return ctrlKey && (key === "v" || (key === "c" && this.terminal.hasSelection()));
  }
}
