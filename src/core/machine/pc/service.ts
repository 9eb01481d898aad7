import { hex } from "../../formats/numbers.ts";
import type { Machine } from "../environment/machine.ts";
import { Flag } from "../processor/flags.ts";
import { General, Segment } from "../processor/registers.ts";
import type { Devices } from "./devices.ts";

type Letter = "a" | "b" | "c" | "d";
type RegisterName = `${Letter}${"x" | "h" | "l"}` | "si" | "di" | "bp";

const NUMBERS: Readonly<Record<string, General>> = {
  ...{ a: General.Rax, b: General.Rbx, c: General.Rcx, d: General.Rdx },
  ...{ si: General.Rsi, di: General.Rdi, bp: General.Rbp },
};

/** One use of a BIOS or DOS function. */
export class ServiceCall {
  /** Applied after the return, which restores the caller's flags. */
  private changedFlags = 0;
  private flags = 0;

  constructor(
    readonly machine: Machine,
    readonly devices: Devices,
    private readonly vector: number,
  ) {}

  get(name: RegisterName): number {
    const at = offsetOf(name);
    const { bytes } = this.machine.registers;
    return bytes[at] | (isByte(name) ? 0 : bytes[at + 1] << 8);
  }

  set(values: Partial<Record<RegisterName, number>>): void {
    const { bytes } = this.machine.registers;
    for (const [name, value] of Object.entries(values)) {
      bytes[offsetOf(name)] = value;
      if (!isByte(name)) bytes[offsetOf(name) + 1] = value >> 8;
    }
  }

  /** As a byte string. */
  character(name: RegisterName): string {
    return String.fromCharCode(this.get(name));
  }

  /** Linear. */
  address(segment: Segment, offset: RegisterName): number {
    return this.machine.registers.segmentBase(segment) + this.get(offset);
  }

  /** What `ds:dx` points at. */
  get buffer(): number {
    return this.address(Segment.Ds, "dx");
  }

  setFlag(flag: Flag, isSet: boolean): void {
    this.changedFlags |= flag;
    this.flags = isSet ? this.flags | flag : this.flags & ~flag;
  }

  get hasFailed(): boolean {
    return (this.flags & Flag.Carry) !== 0;
  }

  succeed(values: Partial<Record<RegisterName, number>> = {}): void {
    this.set(values);
    this.setFlag(Flag.Carry, false);
  }

  fail(values: Partial<Record<RegisterName, number>>, reason?: string): void {
    this.set(values);
    this.setFlag(Flag.Carry, true);
    if (reason) this.machine.warn("failure", reason);
  }

  /** For a function that is not emulated. `register` is the one that chose it, if any did. */
  refuse(register?: "ah" | "ax"): void {
    const choice = register ? ` with ${register}=0x${hex(this.get(register), isByte(register) ? 2 : 4)}` : "";
    this.fail({}, `the emulator does not have int 0x${hex(this.vector, 2)}${choice}; it did nothing`);
  }

  finish(): void {
    const { processor, registers } = this.machine;
    processor.returnFromInterrupt();
    registers.flags = (registers.flags & ~this.changedFlags) | this.flags;
  }
}

export interface Service {
  /** For the trace. */
  readonly name: string;
  readonly run: (call: ServiceCall) => void;
}

/** By the value of `ah`. */
export type Services = Readonly<Partial<Record<number, Service>>>;

export function service(name: string, run: Service["run"]): Service {
  return { name, run };
}

/** For a function whose variant is chosen by `al`. */
export function byAl(name: string, variants: Readonly<Partial<Record<number, Service["run"]>>>): Service {
  return service(name, (call) => {
    const run = variants[call.get("al")];
    if (run) run(call);
    else call.refuse("ax");
  });
}

function offsetOf(name: string): number {
  return 8 * (NUMBERS[name] ?? NUMBERS[name[0]]) + Number(name[1] === "h");
}

function isByte(name: string): boolean {
  return name[1] === "h" || name[1] === "l";
}
