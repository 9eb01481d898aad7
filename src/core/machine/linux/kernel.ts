import type { Machine } from "../environment/machine.ts";
import { Exit, Wait } from "../environment/system.ts";
import { lengthCause } from "../explain/values.ts";
import { FaultError, type MemoryFault } from "../memory/fault.ts";
import type { General } from "../processor/registers.ts";
import { AddressSpace } from "./address-space.ts";
import type { Call } from "./call.ts";
import { findCall } from "./call-table.ts";
import { argumentValue, showArguments, showError, showResult } from "./call-text.ts";
import { Descriptors } from "./descriptors.ts";
import { CallError, type ErrorName, errorNumber } from "./errors.ts";
import { explainFailure } from "./failures.ts";
import { ActionFlag, Handler, Signals } from "./signals.ts";
import { initialSettings } from "./terminal-calls.ts";

export interface Request {
  readonly name: string;
  /** Undefined if the C library makes the call. */
  readonly number: number | undefined;
  readonly wordSize: number;
  readonly raw: readonly bigint[];
  /** Where the arguments came from, as far as they came in registers. */
  readonly registers: readonly General[];
}

/** Programs ask for these answers on purpose. */
const ROUTINE_ERRORS: readonly ErrorName[] = ["EINTR", "EAGAIN", "ENOTTY"];

/** The state of the one process, and the way into its system calls. */
export class Kernel {
  readonly space: AddressSpace;
  readonly descriptors: Descriptors;
  readonly signals: Signals;
  readonly startTime: number;
  terminalSettings = initialSettings();
  fileModeMask = 0o22;
  /** When the wait that is under way ends. */
  deadline: number | undefined = undefined;
  /** The call has set every register itself. */
  keepsRegisters = false;
  beforeExit: () => void = () => {};

  constructor(readonly machine: Machine) {
    this.space = new AddressSpace(machine);
    this.descriptors = new Descriptors(machine);
    this.signals = new Signals(machine.host);
    this.startTime = machine.host.now();
  }

  /** Gives the result, or minus the error's number. The call is traced, and a failure is noted. */
  invoke(request: Request): number {
    const { machine } = this;
    const { name, raw } = request;
    const text = (result?: number): string =>
      `${name}(${showArguments(machine, findCall(name)?.signature ?? "", raw, result)})`;
    try {
      const result = this.run(request);
      machine.trace(`${text(result)} = ${showResult(name, result)}`);
      this.deadline = undefined;
      return result;
    } catch (thrown) {
      if (thrown instanceof Exit) machine.trace(`${text()} = ?`);
      const fault = addressFault(thrown, raw);
      const error = fault ? new CallError("EFAULT") : thrown;
      if (!(error instanceof CallError)) throw thrown;
      this.deadline = undefined;
      const failure = { request, text: text(), error, fault };
      machine.trace(`${failure.text} = -1 ${showError(error)}`, true);
      if (!ROUTINE_ERRORS.includes(error.name))
        machine.warn(error.name, (evidence) => explainFailure(evidence, failure));
      return -errorNumber(error.name);
    }
  }

  /** Waits for input. A handled signal makes the call fail, unless its handler asked for a restart. */
  block(kind: Wait["kind"]): never {
    return this.suspend(new Wait(kind, this.signals.alarm), ActionFlag.Restart);
  }

  /** Returns once the time has passed since the call was first tried. */
  waitFor(kind: Wait["kind"], milliseconds: number): void {
    const now = this.machine.host.now();
    this.deadline ??= now + milliseconds;
    if (now < this.deadline) this.suspend(new Wait(kind, Math.min(this.deadline, this.signals.alarm)), 0);
  }

  private suspend(wait: Wait, restartFlag: number): never {
    const signal = this.signals.next();
    const action = signal === undefined ? undefined : this.signals.actionOf(signal);
    throw action && action.handler !== Handler.Default && !(action.flags & restartFlag)
      ? new CallError("EINTR")
      : wait;
  }

  private run({ name, number, raw, wordSize, registers }: Request): number {
    const definition = findCall(name);
    if (!definition) {
      const what = name.startsWith("syscall_") ? `a system call ${number}, if there is one` : name;
      throw new CallError("ENOSYS", `the emulator does not have ${what}`);
    }
    const call: Call = {
      kernel: this,
      machine: this.machine,
      wordSize,
      args: Array.from(definition.signature, (letter, index) => argumentValue(letter, raw[index], wordSize)),
      lengthCause: (evidence, index) =>
        index < registers.length
          ? lengthCause(evidence, { register: registers[index], value: raw[index] })
          : undefined,
    };
    return definition.run(call);
  }
}

/** An address past 2^53 was rounded on its way, so the argument that it came from takes its place. */
export function addressFault(thrown: unknown, values: readonly bigint[]): MemoryFault | undefined {
  const fault = thrown instanceof FaultError ? thrown.fault : undefined;
  if (!fault || !("access" in fault) || fault.kind === "outOfMemory") return undefined;
  const exact = values.find((value) => BigInt.asUintN(64, BigInt(Number(value))) === fault.address);
  return { ...fault, address: exact ?? fault.address };
}
