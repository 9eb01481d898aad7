import type { DiagnosticLog } from "../source/diagnostic-log.ts";
import type { WarningState } from "../source/warning-state.ts";
import type { FloatMode } from "../syntax/floats.ts";
import { DEFAULT_CPU } from "../x86/cpu.ts";
import type { Mode } from "../x86/mode.ts";
import { Carried } from "./carried.ts";
import type { AssemblerOptions } from "./options.ts";

/** What directives have set, at the line being read. */
export class Settings {
  readonly ripRelative = new Carried(false);
  readonly boundChecked = new Carried(false);
  readonly rounding = new Carried<FloatMode["rounding"]>("near");
  readonly denormalsAreZero = new Carried(false);
  /** As the command line left them. */
  readonly initialWarnings: WarningState;
  warningStack: WarningState[] = [];
  /** How the last `[list]` left the listing, which is how the final pass starts. */
  listsAtEnd = true;
  mode: Mode;
  floatModeReads = 0;
  private shortensJumps = true;

  constructor(
    private readonly options: AssemblerOptions,
    private readonly log: DiagnosticLog,
  ) {
    this.initialWarnings = log.warnings;
    this.mode = this.initialMode();
  }

  beginReading(): void {
    for (const setting of this.carried()) setting.beginReading();
    this.log.warnings = this.initialWarnings;
    this.warningStack = [];
    this.mode = this.initialMode();
  }

  changeNextPass(): boolean {
    return this.carried().some((setting) => setting.changesNextPass());
  }

  /** The mode, for an instruction that is about to depend on it. */
  useMode(): Mode {
    if (this.mode.bits === 64) this.ripRelative.use();
    this.boundChecked.use();
    return this.mode;
  }

  useFloatMode(): FloatMode {
    this.floatModeReads++;
    return { rounding: this.rounding.use(), denormalsAreZero: this.denormalsAreZero.use() };
  }

  changeMode(change: Partial<Mode>): void {
    const { bits, cpu, ripRelative, boundChecked, keepsJumpsNear, optimization } = {
      ...this.mode,
      ...change,
    };
    // A spread would give each mode another hidden class, and the encoder reads it all the time.
    this.mode = { bits, cpu, ripRelative, boundChecked, keepsJumpsNear, optimization };
  }

  /** For the rest of this pass, and all of the later ones. */
  stopShorteningJumps(): void {
    this.shortensJumps = false;
    this.changeMode({ keepsJumpsNear: true });
  }

  private carried(): Carried<unknown>[] {
    return [this.ripRelative, this.boundChecked, this.rounding, this.denormalsAreZero];
  }

  private initialMode(): Mode {
    return {
      bits: this.options.format.defaultBits,
      cpu: DEFAULT_CPU,
      ripRelative: this.ripRelative.peek(),
      boundChecked: this.boundChecked.peek(),
      keepsJumpsNear: !this.shortensJumps,
      optimization: this.options.optimization,
    };
  }
}
