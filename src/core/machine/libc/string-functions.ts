import { bytesToByteString } from "../../source/byte-strings.ts";
import { errorText } from "../linux/errors.ts";
import {
  define,
  type Invocation,
  type LibraryFunction,
  type LibraryFunctions,
  procedure,
} from "./function.ts";

function text({ machine, args }: Invocation, index: number, most?: number): string {
  return machine.readString(args[index], most);
}

function block({ machine, args }: Invocation, index: number): string {
  return bytesToByteString(machine.read(args[index], args[2]));
}

function character({ args }: Invocation): string {
  return String.fromCharCode(args[1] & 0xff);
}

/** Writes at an offset into the first argument, and gives that argument. */
function put({ machine, args }: Invocation, content: string, offset = 0): number {
  machine.writeText(args[0] + offset, content);
  return args[0];
}

function pointerTo({ args }: Invocation, index: number): number {
  return index < 0 ? 0 : args[0] + index;
}

function difference(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.charCodeAt(at) || 0) - (right.charCodeAt(at) || 0);
}

function comparison(signature: string, fold = (each: string) => each): LibraryFunction {
  return define(signature, (call) =>
    difference(fold(text(call, 0, call.args.at(2))), fold(text(call, 1, call.args.at(2)))),
  );
}

function lowerCase(content: string): string {
  return content.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** How many characters at the start are in the set, or are not. */
function span(content: string, set: string, areIn: boolean): number {
  let at = 0;
  while (at < content.length && set.includes(content[at]) === areIn) at++;
  return at;
}

/** Gives the token, and where to go on. */
function nextToken(call: Invocation, saved: number): [number, number] {
  const from = call.args[0] || saved;
  const [content, delimiters] = [call.machine.readString(from), text(call, 1)];
  const start = span(content, delimiters, true);
  const end = start + span(content.slice(start), delimiters, false);
  if (end < content.length) call.machine.writeText(from + end, "\0");
  return [start === end ? 0 : from + start, from + Math.min(end + 1, content.length)];
}

const COPY = define("p:ppu", ({ machine, args }) => {
  machine.write(args[0], machine.read(args[1], args[2]));
  return args[0];
});

export const STRING_FUNCTIONS: LibraryFunctions = {
  strlen: define("u:s", (call) => text(call, 0).length),
  strnlen: define("u:su", (call) => text(call, 0, call.args[1]).length),
  strcpy: define("p:ps", (call) => put(call, `${text(call, 1)}\0`)),
  stpcpy: define("p:ps", (call) => put(call, `${text(call, 1)}\0`) + text(call, 0).length),
  strncpy: define("p:psu", (call) => {
    const content = text(call, 1, call.args[2]);
    call.machine.fill(call.args[0], call.args[2], 0);
    return put(call, content);
  }),
  strcat: define("p:ss", (call) => put(call, `${text(call, 1)}\0`, text(call, 0).length)),
  strncat: define("p:ssu", (call) => put(call, `${text(call, 1, call.args[2])}\0`, text(call, 0).length)),
  strdup: define("p:s", (call) => call.library.heap.store(text(call, 0))),
  strndup: define("p:su", (call) => call.library.heap.store(text(call, 0, call.args[1]))),
  strcmp: comparison("i:ss"),
  strcoll: comparison("i:ss"),
  strncmp: comparison("i:ssu"),
  strcasecmp: comparison("i:ss", lowerCase),
  strncasecmp: comparison("i:ssu", lowerCase),
  strchr: define("p:sc", (call) => pointerTo(call, `${text(call, 0)}\0`.indexOf(character(call)))),
  strrchr: define("p:sc", (call) => pointerTo(call, `${text(call, 0)}\0`.lastIndexOf(character(call)))),
  strstr: define("p:ss", (call) => pointerTo(call, text(call, 0).indexOf(text(call, 1)))),
  strspn: define("u:ss", (call) => span(text(call, 0), text(call, 1), true)),
  strcspn: define("u:ss", (call) => span(text(call, 0), text(call, 1), false)),
  strpbrk: define("p:ss", (call) => {
    const content = text(call, 0);
    const index = span(content, text(call, 1), false);
    return pointerTo(call, index < content.length ? index : -1);
  }),
  strtok: define("s:ss", (call) => {
    const [token, next] = nextToken(call, call.library.tokenPosition);
    call.library.tokenPosition = next;
    return token;
  }),
  strtok_r: define("s:ssp", (call) => {
    const [token, next] = nextToken(call, call.machine.readNumber(call.args[2]));
    call.machine.writeIntegers(call.args[2], [next]);
    return token;
  }),
  strerror: define("s:i", ({ library, args }) =>
    library.constant(`error ${args[0]}`, () => library.heap.store(errorText(args[0]))),
  ),
  memcpy: COPY,
  memmove: COPY,
  memset: define("p:piu", ({ machine, args }) => {
    machine.fill(args[0], args[2], args[1]);
    return args[0];
  }),
  bzero: procedure("v:pu", ({ machine, args }) => machine.fill(args[0], args[1], 0)),
  memcmp: define("i:ppu", (call) => difference(block(call, 0), block(call, 1))),
  memchr: define("p:pcu", (call) => {
    const [address, code, size] = call.args;
    const { length } = call.machine.readString(address, size, code & 0xff);
    return pointerTo(call, length < size ? length : -1);
  }),
};
