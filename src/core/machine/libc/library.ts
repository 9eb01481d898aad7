import { quote, quoteMemory, showAddress } from "../debugger/call-log.ts";
import type { Machine } from "../environment/machine.ts";
import { Crash, Exit, refusal } from "../environment/system.ts";
import { HOST_CODE_SIZE, READ_WRITE } from "../linux/address-space.ts";
import { argumentValue } from "../linux/call-text.ts";
import { type ErrorName, errorNumber } from "../linux/errors.ts";
import { addressFault, type Kernel } from "../linux/kernel.ts";
import type { LoadedImage } from "../linux/loader.ts";
import { PAGE_SIZE } from "../memory/pages.ts";
import { LoadError } from "../model.ts";
import { General } from "../processor/registers.ts";
import { Arguments, clobber, enterFunction, returnFloat, returnInteger } from "./calling.ts";
import { bitsOfFloat, floatFromBits, type FloatSize } from "./floats.ts";
import type { Callbacks, LibraryFunction } from "./function.ts";
import { Heap } from "./heap.ts";
import { checkCall, explainLibraryFault } from "./misuse.ts";
import { Random } from "./random.ts";
import { findFunction } from "./registry.ts";
import { Streams } from "./streams.ts";

const ENTRY_SIZE = 16;
const FLOAT_SIZES: Readonly<Partial<Record<string, FloatSize>>> = { f: 4, d: 8, L: 10 };
const VARIABLES = ["errno", "stdin", "stdout", "stderr", "environ"];

interface Entry {
  readonly name: string;
  readonly definition: LibraryFunction | undefined;
}

/** A function that is waiting for the program to return from a callback. */
interface Suspended {
  readonly callbacks: Callbacks;
  readonly definition: LibraryFunction;
  readonly address: number;
  readonly stackPointer: number;
}

/** Stands in for glibc. Each function that the program imports is an address at which the processor stops. */
export class Library {
  readonly machine: Machine;
  readonly heap: Heap;
  readonly streams: Streams;
  readonly random = new Random();
  readonly exitHandlers: { target: number; args: readonly number[] }[] = [];
  /** The functions to run before `main`. */
  readonly constructors: number[] = [];
  /** Where `strtok` goes on. */
  tokenPosition = 0;
  private readonly entries: Entry[] = [];
  private readonly suspended: Suspended[] = [];
  private readonly constants = new Map<string, number>();
  /** Callbacks return here. The functions follow. */
  private readonly callbackReturn: number;
  private readonly data: number;

  constructor(
    readonly kernel: Kernel,
    image: LoadedImage,
  ) {
    const { space, machine } = kernel;
    this.machine = machine;
    this.callbackReturn = space.layout.hostCode + ENTRY_SIZE;
    this.data = space.layout.hostCode + HOST_CODE_SIZE;
    space.map(this.data, PAGE_SIZE, READ_WRITE, "[library data]");
    this.heap = new Heap(kernel);
    this.streams = new Streams(this, this.data + PAGE_SIZE / 2);
    machine.writeIntegers(this.data, [0, ...this.streams.standardAddresses, image.environment]);
    kernel.beforeExit = () => this.streams.noteUnflushed();
  }

  addressOfVariable(name: string): number | undefined {
    const index = VARIABLES.indexOf(name.replace(/^_+/, ""));
    return index < 0 ? undefined : this.data + index * this.machine.wordSize;
  }

  addressOfFunction(name: string): number {
    let index = this.entries.findIndex((entry) => entry.name === name);
    if (index < 0) index = this.entries.push({ name, definition: findFunction(name) }) - 1;
    if ((index + 3) * ENTRY_SIZE > HOST_CODE_SIZE)
      throw new LoadError("the executable imports too many functions");
    return this.callbackReturn + (index + 1) * ENTRY_SIZE;
  }

  nameAt(address: number): string | undefined {
    return address === this.callbackReturn ? "the C library" : this.entryAt(address)?.name;
  }

  /** The address of bytes that the library owns, which are made on first use. */
  constant(key: string, make: () => number): number {
    const address = this.constants.get(key) ?? make();
    this.constants.set(key, address);
    return address;
  }

  /** Sets `errno`, and gives `result`. */
  fail(error: ErrorName | number, result: number): number {
    this.machine.writeIntegers(this.data, [typeof error === "number" ? error : errorNumber(error)], 4);
    return result;
  }

  get errno(): number {
    return this.machine.readNumber(this.data, 4) | 0;
  }

  serve(address: number): void {
    const entry = this.entryAt(address);
    const waiting = address === this.callbackReturn ? this.suspended.pop() : undefined;
    if (waiting) return this.continueCallbacks(waiting, this.machine.registers.low(General.Rax) | 0);
    if (!entry)
      throw new Crash(() => ({ message: "the program jumped into the middle of the C library" }), "SIGSEGV");
    const { name, definition } = entry;
    if (!definition)
      throw refusal(
        `the emulator's C library does not have '${name}'`,
        "the downloaded executable can still call it on Linux",
      );
    const rest = new Arguments(this.machine);
    try {
      this.call(name, definition, rest);
    } catch (thrown) {
      const fault = addressFault(
        thrown,
        rest.taken.map(({ value }) => value),
      );
      throw fault
        ? new Crash((evidence) => explainLibraryFault(evidence, name, fault, rest), "SIGSEGV")
        : thrown;
    }
  }

  private entryAt(address: number): Entry | undefined {
    return this.entries[(address - this.callbackReturn) / ENTRY_SIZE - 1];
  }

  private call(name: string, definition: LibraryFunction, rest: Arguments): void {
    const { machine } = this;
    const { signature, isSilent } = definition;
    const letters = [...signature.slice(2).replace(".", "")];
    checkCall(machine, name, signature);
    const args = letters.map((letter) => this.takeArgument(letter, rest));
    const shown = letters.map((letter, index) => this.show(letter, args[index]));
    const trace = (ending: string): void => {
      const more = signature.endsWith(".") ? ", ..." : "";
      if (!isSilent) machine.trace(`${name}(${shown.join(", ")}${more})${ending}`);
    };
    let result: ReturnType<LibraryFunction["run"]>;
    try {
      result = definition.run({ library: this, machine, args, rest });
    } catch (thrown) {
      if (thrown instanceof Exit || thrown instanceof Crash || addressFault(thrown, [])) trace(" = ?");
      throw thrown;
    }
    this.kernel.deadline = undefined;
    if (typeof result === "object") {
      trace("");
      const { rip: address } = machine.registers;
      return this.continueCallbacks(
        { callbacks: result, definition, address, stackPointer: machine.stackPointer },
        0,
      );
    }
    trace(signature[0] === "v" ? "" : ` = ${this.show(signature[0], result)}`);
    this.finish(signature[0], result);
  }

  private takeArgument(letter: string, rest: Arguments): number {
    const { wordSize } = this.machine;
    if (letter === "f" || letter === "d")
      return floatFromBits(rest.float(letter === "f" ? 4 : 8), letter === "f" ? 4 : 8);
    return argumentValue(letter === "c" ? "i" : letter, rest.integer(), wordSize);
  }

  private show(letter: string, value: number | bigint): string {
    if (letter === "s") return quoteMemory(this.machine, BigInt(value));
    if (letter === "p") return value ? showAddress(value) : "NULL";
    if (letter === "c" && value >= 0)
      return `'${quote(String.fromCharCode(Number(value) & 0xff)).slice(1, -1)}'`;
    const size = FLOAT_SIZES[letter];
    if (typeof value !== "bigint" || !size) return String(value);
    return size === 10 ? showAddress(value) : String(floatFromBits(value, size));
  }

  private continueCallbacks(waiting: Suspended, answer: number): void {
    const { machine } = this;
    machine.registers.set(General.Rsp, waiting.stackPointer);
    const step = waiting.callbacks.next(answer);
    if (step.done) return this.finish(waiting.definition.signature[0], step.value);
    this.suspended.push(waiting);
    clobber(machine);
    enterFunction(machine, { ...step.value, site: waiting.address }, this.callbackReturn);
  }

  private finish(letter: string, result: number | bigint): void {
    const { machine } = this;
    const size = FLOAT_SIZES[letter];
    clobber(machine);
    if (size)
      returnFloat(
        machine,
        typeof result === "bigint" ? result : bitsOfFloat(result, size === 4 ? 4 : 8),
        size,
      );
    else if (letter !== "v")
      returnInteger(
        machine,
        BigInt(result),
        letter === "q" ? 8 : "ic".includes(letter) ? 4 : machine.wordSize,
      );
    machine.processor.returnFromCall();
  }
}
