import type { Diagnostic } from "../source/diagnostic.ts";
import { History } from "./debugger/history.ts";
import type { SourceMap } from "./debugger/source-map.ts";
import type { Machine } from "./environment/machine.ts";
import { statusAfter } from "./environment/signal-names.ts";
import { Crash, Exit, type System, Wait } from "./environment/system.ts";
import { Evidence, type Explain } from "./explain/evidence.ts";
import { crashOf } from "./explain/faults.ts";
import { reportOf } from "./explain/report.ts";
import { FaultError } from "./memory/fault.ts";
import type { Ending } from "./model.ts";
import type { Stop } from "./processor/stop.ts";

type Progress = "ran" | "breakpoint" | Wait | Ending;

/** The status when it is the emulator that cannot go on, as with `timeout` and `env`. */
const REFUSED = 125;

/** Runs the processor and lets the system serve its stops. In the past, it repeats what happened. */
export class Execution {
  readonly history: History;
  readonly notes: Diagnostic[] = [];
  private blocked: Stop | undefined = undefined;
  private ending: Ending | undefined = undefined;

  constructor(
    readonly machine: Machine,
    readonly system: System,
    readonly sources: SourceMap,
  ) {
    this.history = new History(machine);
    this.explainWarnings();
  }

  /** The instruction that the program is at: the next one, or the one that it is blocked in or ended with. */
  get address(): number {
    const isServing = this.history.undone === 0 && (this.blocked ?? this.ending);
    return isServing ? this.machine.site : this.machine.registers.programCounter;
  }

  get isBlocked(): boolean {
    return this.history.undone === 0 && this.blocked !== undefined;
  }

  run(budget: number, breaks: boolean): Progress {
    const { history, system, machine } = this;
    history.maintain();
    if (history.undone > 0) {
      if (history.repeat(budget, breaks)) return "breakpoint";
      return (history.undone === 0 && this.ending) || "ran";
    }
    if (this.ending) return this.ending;
    if (this.blocked) return this.serve(this.blocked);
    if (system.hasEvent()) {
      machine.site = machine.registers.programCounter;
      return this.perform(() => system.deliverEvent(undefined));
    }
    const stop = breaks ? machine.processor.run(budget) : machine.processor.step(budget);
    if (stop.kind === "budget") return "ran";
    if (stop.kind === "breakpoint") return "breakpoint";
    machine.site = this.siteOf(stop);
    return this.serve(stop);
  }

  private siteOf(stop: Stop): number {
    const { calls, registers, stackPointer } = this.machine;
    if (stop.kind === "hostCall") return calls.at(stackPointer)?.site ?? stop.address;
    if (stop.kind === "portRead" || stop.kind === "portWrite") return registers.programCounter - 1;
    return "address" in stop ? stop.address : registers.programCounter;
  }

  private serve(stop: Stop): Progress {
    const { system } = this;
    this.blocked = undefined;
    const progress = this.perform(() => system.serve(stop));
    if (!(progress instanceof Wait)) return progress;
    if (system.hasEvent()) return this.perform(() => system.deliverEvent(stop));
    this.blocked = stop;
    return progress;
  }

  private perform(work: () => void): Progress {
    let outcome: Wait | Exit | Crash | undefined;
    this.history.record(() => {
      outcome = outcomeOf(work);
      return !(outcome instanceof Wait);
    });
    this.explainWarnings();
    if (outcome instanceof Exit) this.ending = { kind: "exited", ...outcome.how };
    else if (outcome instanceof Crash) {
      const { signal, explain } = outcome;
      const status = signal ? statusAfter(signal) : REFUSED;
      this.ending = { kind: "crashed", status, signal, report: this.report("error", explain) };
    } else return outcome ?? "ran";
    return this.ending;
  }

  private explainWarnings(): void {
    for (let explain; (explain = this.machine.warnings.shift());)
      this.notes.push(this.report("warning", explain));
  }

  private report(severity: Diagnostic["severity"], explain: Explain): Diagnostic {
    const evidence = new Evidence(this);
    return reportOf(severity, explain(evidence), evidence);
  }
}

function outcomeOf(work: () => void): Wait | Exit | Crash | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof FaultError) return crashOf(thrown.fault);
    if (thrown instanceof Wait || thrown instanceof Exit || thrown instanceof Crash) return thrown;
    throw thrown;
  }
}
