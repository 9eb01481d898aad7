// The families of `printf` and `scanf`.

import { byteStringToBytes } from "../../source/byte-strings.ts";
import { General } from "../processor/registers.ts";
import { Arguments } from "./calling.ts";
import { define, EOF, type Invocation, type LibraryFunctions } from "./function.ts";
import { formatText } from "./printf.ts";
import { Scanner } from "./scanf.ts";
import { type Stream, streamAt } from "./streams.ts";

type Formatted = (call: Invocation, format: string, values: Arguments) => number;

/** The function, and its twin that takes a `va_list`. `leading` are the arguments before the format. */
function family(name: string, leading: string, run: Formatted): LibraryFunctions {
  const formatOf = ({ machine, args }: Invocation): string => machine.readString(args[leading.length]);
  return {
    [name]: define(`i:${leading}s.`, (call) => run(call, formatOf(call), call.rest)),
    [`v${name}`]: define(`i:${leading}sp`, (call) =>
      run(call, formatOf(call), new Arguments(call.machine, call.args[leading.length + 1])),
    ),
  };
}

function printer(
  name: string,
  leading: string,
  emit: (call: Invocation, text: string) => boolean,
): LibraryFunctions {
  return family(name, leading, (call, format, values) => {
    const { machine } = call;
    const hidesFloats =
      machine.bits === 64 && values === call.rest && (machine.registers.low(General.Rax) & 0xff) === 0;
    // With `al` at 0 the vector registers are not saved, so they are not what gets printed.
    if (hidesFloats) for (let index = 0; index < 8; index++) machine.registers.vector(index).fill(0);
    const text = formatText(call.library, format, values);
    if (hidesFloats && values.floatsTaken > 0) {
      machine.warn("floats", () => ({
        message: `${name} was told that no floating-point values were passed, as al is 0`,
        cause: { message: `put 'mov eax, ${values.floatsTaken}' before the call` },
      }));
    }
    return emit(call, text) ? text.length : EOF;
  });
}

function store({ machine, args }: Invocation, text: string, room: number): boolean {
  if (room > 0) machine.writeText(args[0], `${text.slice(0, room - 1)}\0`);
  return true;
}

function scanStream({ library }: Invocation, stream: Stream, format: string, values: Arguments): number {
  const scanner = new Scanner(library, (offset) => stream.peek(offset), values);
  const count = scanner.scan(format);
  stream.take(scanner.position);
  return count;
}

export const FORMAT_FUNCTIONS: LibraryFunctions = {
  ...printer("printf", "", ({ library }, text) => library.streams.output.write(text)),
  ...printer("fprintf", "p", (call, text) => streamAt(call, 0).write(text)),
  ...printer("sprintf", "p", (call, text) => store(call, text, Infinity)),
  ...printer("snprintf", "pu", (call, text) => store(call, text, call.args[1])),
  ...printer("asprintf", "p", ({ library, machine, args }, text) => {
    machine.writeIntegers(args[0], [library.heap.store(text)]);
    return true;
  }),
  ...printer("dprintf", "i", ({ library, args }, text) => {
    const { descriptors } = library.kernel;
    const description = descriptors.find(args[0]);
    if (description) descriptors.write(description, byteStringToBytes(text));
    else library.fail("EBADF", EOF);
    return description !== undefined;
  }),
  ...family("scanf", "", (call, format, values) =>
    scanStream(call, call.library.streams.input, format, values),
  ),
  ...family("fscanf", "p", (call, format, values) => scanStream(call, streamAt(call, 0), format, values)),
  ...family("sscanf", "s", ({ library, machine, args }, format, values) => {
    const text = machine.readString(args[0]);
    return new Scanner(library, (offset) => text.charAt(offset), values).scan(format);
  }),
};
