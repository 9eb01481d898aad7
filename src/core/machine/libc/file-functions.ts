import { bytesToByteString } from "../../source/byte-strings.ts";
import { Open } from "../linux/descriptors.ts";
import { errorText } from "../linux/errors.ts";
import {
  define,
  EOF,
  type Invocation,
  type LibraryFunction,
  type LibraryFunctions,
  procedure,
} from "./function.ts";
import { Buffering, FILE_SIZE, Stream, streamAt } from "./streams.ts";
import { systemCall } from "./system-functions.ts";

const OPEN_MODES: Readonly<Partial<Record<string, number>>> = {
  r: Open.ReadOnly,
  w: Open.WriteOnly | Open.Create | Open.Truncate,
  a: Open.WriteOnly | Open.Create | Open.Append,
};

function adopt({ library }: Invocation, descriptor: number): number {
  const address = library.heap.allocateZeroed(FILE_SIZE);
  library.streams.open.set(address, new Stream(library, descriptor));
  return address;
}

function open(call: Invocation): number {
  const { library, machine, args } = call;
  machine.require(args[0], 1, "read");
  const mode = machine.readString(args[1], 8);
  const base = OPEN_MODES[mode.charAt(0)];
  if (base === undefined) {
    machine.warn(
      "mode",
      'fopen failed with EINVAL: its mode must be a string that starts with "r", "w" or "a"',
    );
    return library.fail("EINVAL", 0);
  }
  const flags =
    (mode.includes("+") ? (base & ~Open.AccessMask) | Open.ReadWrite : base) |
    (mode.includes("x") ? Open.Exclusive : 0);
  const descriptor = systemCall(call, "open", [args[0], flags, 0o666]);
  return descriptor < 0 ? 0 : adopt(call, descriptor);
}

function close(call: Invocation): number {
  const { library, args } = call;
  const stream = streamAt(call, 0);
  const flushed = stream.flush();
  library.streams.open.delete(args[0]);
  if (!library.streams.standardAddresses.includes(args[0])) library.heap.free(args[0]);
  return stream.attempt(() => library.kernel.descriptors.close(stream.descriptor)) && flushed ? 0 : EOF;
}

function getCharacter(stream: Stream): number {
  const character = stream.take(1);
  return character === "" ? EOF : character.charCodeAt(0);
}

function putCharacter(stream: Stream, code: number): number {
  return stream.write(String.fromCharCode(code & 0xff)) ? code & 0xff : EOF;
}

function getString({ machine, args }: Invocation, line: string, kept = line): number {
  if (line === "") return 0;
  machine.writeText(args[0], `${kept}\0`);
  return args[0];
}

function getDelimited(call: Invocation, stream: Stream, delimiter: string): number {
  const { library, machine, args } = call;
  const [buffer, room] = [args[0], args[1]].map((address) => machine.readNumber(address));
  const line = stream.takeLine(Infinity, delimiter);
  const size = Math.max(line.length + 1, 120);
  if (buffer === 0 || room <= line.length) {
    machine.writeIntegers(args[0], [library.heap.resize(buffer, size)]);
    machine.writeIntegers(args[1], [size]);
  }
  if (line !== "") machine.writeText(machine.readNumber(args[0]), `${line}\0`);
  return line.length || EOF;
}

function seek({ library }: Invocation, stream: Stream, offset: number, whence: number): number {
  let position = EOF;
  stream.flush();
  stream.attempt(() => (position = library.kernel.descriptors.seek(stream.descriptor, offset, whence)));
  return position;
}

function reposition(call: Invocation, offset: number, whence: number): number {
  const stream = streamAt(call, 0);
  stream.isAtEnd = false;
  return seek(call, stream, offset, whence) < 0 ? EOF : 0;
}

function setBuffering(call: Invocation, buffering: Buffering): void {
  const stream = streamAt(call, 0);
  stream.flush();
  stream.buffering = buffering;
}

const GET: LibraryFunction = define("c:p", (call) => getCharacter(streamAt(call, 0)));
const PUT: LibraryFunction = define("c:cp", (call) => putCharacter(streamAt(call, 1), call.args[0]));

export const FILE_FUNCTIONS: LibraryFunctions = {
  fopen: define("p:ss", open),
  fdopen: define("p:is", (call) =>
    call.library.kernel.descriptors.find(call.args[0])
      ? adopt(call, call.args[0])
      : call.library.fail("EBADF", 0),
  ),
  fclose: define("i:p", close),
  fflush: define("i:p", (call) => {
    if (call.args[0] === 0) call.library.streams.flushAll();
    return call.args[0] === 0 || streamAt(call, 0).flush() ? 0 : EOF;
  }),
  setvbuf: procedure("i:ppiu", (call) => setBuffering(call, call.args[2])),
  setbuf: procedure("v:pp", (call) =>
    setBuffering(call, call.args[1] === 0 ? Buffering.None : Buffering.Full),
  ),
  fileno: define("i:p", (call) => streamAt(call, 0).descriptor),
  feof: define("i:p", (call) => Number(streamAt(call, 0).isAtEnd)),
  ferror: define("i:p", (call) => Number(streamAt(call, 0).hasError)),
  clearerr: procedure("v:p", (call) => Object.assign(streamAt(call, 0), { isAtEnd: false, hasError: false })),
  fseek: define("i:pli", (call) => reposition(call, call.args[1], call.args[2])),
  rewind: procedure("v:p", (call) => reposition(call, 0, 0)),
  ftell: define("l:p", (call) => seek(call, streamAt(call, 0), 0, 1)),
  fgetc: GET,
  getc: GET,
  getchar: define("c:", ({ library }) => getCharacter(library.streams.input)),
  ungetc: define("c:cp", (call) => {
    if (call.args[0] === EOF) return EOF;
    const stream = streamAt(call, 1);
    stream.unread = String.fromCharCode(call.args[0] & 0xff) + stream.unread;
    stream.isAtEnd = false;
    return call.args[0] & 0xff;
  }),
  fgets: define("s:pip", (call) =>
    call.args[1] === 1
      ? getString(call, "\0", "")
      : getString(call, streamAt(call, 2).takeLine(Math.max(0, call.args[1] - 1))),
  ),
  gets: define("s:p", (call) => {
    const line = call.library.streams.input.takeLine(Infinity);
    return getString(call, line, line.replace(/\n$/, ""));
  }),
  getline: define("l:ppp", (call) => getDelimited(call, streamAt(call, 2), "\n")),
  getdelim: define("l:ppcp", (call) =>
    getDelimited(call, streamAt(call, 3), String.fromCharCode(call.args[2] & 0xff)),
  ),
  fread: define("u:puup", (call) => {
    const [address, size, count] = call.args;
    const text = streamAt(call, 3).take(size * count);
    call.machine.writeText(address, text);
    return Math.floor(text.length / (size || 1));
  }),
  fputc: PUT,
  putc: PUT,
  putchar: define("c:c", ({ library, args }) => putCharacter(library.streams.output, args[0])),
  fputs: define("i:sp", (call) => (streamAt(call, 1).write(call.machine.readString(call.args[0])) ? 1 : EOF)),
  puts: define("i:s", ({ library, machine, args }) => {
    const line = `${machine.readString(args[0])}\n`;
    return library.streams.output.write(line) ? line.length : EOF;
  }),
  fwrite: define("u:puup", (call) => {
    const [address, size, count] = call.args;
    return streamAt(call, 3).write(bytesToByteString(call.machine.read(address, size * count))) && size > 0
      ? count
      : 0;
  }),
  perror: procedure("v:s", ({ library, machine, args }) => {
    const prefix = args[0] === 0 ? "" : machine.readString(args[0]);
    library.streams.errors.write(`${prefix && `${prefix}: `}${errorText(library.errno)}\n`);
  }),
  remove: define("i:s", (call) => systemCall(call, "unlink", call.args)),
};
