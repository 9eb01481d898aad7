// The functions of interrupt 0x21 that work on files and their handles.

import { bytesToByteString, fromByteString, toByteString } from "../../source/byte-strings.ts";
import type { Machine } from "../environment/machine.ts";
import { Descriptors, isStream, Open } from "../linux/descriptors.ts";
import { CallError, type ErrorName } from "../linux/errors.ts";
import { Segment } from "../processor/registers.ts";
import { type DosConsole, printText } from "./dos-console.ts";
import { byAl, type Service, service, type ServiceCall, type Services } from "./service.ts";

const FIRST_FILE = 5;
const ERROR_CODES: Readonly<Partial<Record<ErrorName, number>>> = {
  ENOENT: 2,
  EMFILE: 4,
  EBADF: 6,
  EINVAL: 1,
  EEXIST: 80,
};
const ACCESS_DENIED = 5;
const LONGEST_LINE = 126;
const LONGEST_PATH = 128;
const CONSOLE_INFORMATION = 0x80d3;
const DRIVE_C = 2;

export const enum Attribute {
  Folder = 0x10,
  Archive = 0x20,
}

/** For a function that sets the carry flag if it fails. It gives what goes in `ax`. */
function fileService(name: string, run: (call: ServiceCall) => number): Service {
  return service(name, (call) => {
    try {
      call.succeed({ ax: run(call) });
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      const code = ERROR_CODES[thrown.name] ?? ACCESS_DENIED;
      call.fail(
        { ax: code },
        `DOS could not ${name} (error ${code})${typeof thrown.cause === "string" ? `: ${thrown.cause}` : ""}`,
      );
    }
  });
}

/** Letter case and the drive do not matter. */
export function pathOf({ machine, buffer }: ServiceCall, address = buffer): string {
  const path = fromByteString(machine.readString(address, LONGEST_PATH)).replace(/^[a-z]:/i, "");
  return machine.files.nearMatch(path) ?? path;
}

export function fileServices(machine: Machine, keys: DosConsole): Services {
  const descriptors = new Descriptors(machine);
  let typed = "";
  const open = (call: ServiceCall, flags: number): number =>
    descriptors.add(descriptors.resolve(toByteString(pathOf(call)), flags), FIRST_FILE);

  function read(call: ServiceCall): number {
    const description = descriptors.get(call.get("bx"), "reading");
    if (!isStream(description) || !machine.terminal.isInteractive) {
      return (
        descriptors.read(description, call.get("cx"), (bytes) => machine.write(call.buffer, bytes)) ??
        call.devices.waitForInput()
      );
    }
    if (typed === "") {
      typed = `${keys.readLine(call, LONGEST_LINE)}\r\n`;
      printText(call, "\n");
    }
    const text = typed.slice(0, call.get("cx"));
    typed = typed.slice(text.length);
    machine.writeText(call.buffer, text);
    return text.length;
  }

  function write(call: ServiceCall): number {
    const description = descriptors.get(call.get("bx"), "writing");
    const bytes = machine.read(call.buffer, call.get("cx"));
    if (isStream(description)) printText(call, bytesToByteString(bytes));
    else if (bytes.length === 0 && typeof description.target === "object")
      description.target.resize(description.position);
    else descriptors.write(description, bytes);
    return bytes.length;
  }

  function getAttributes(call: ServiceCall): number {
    const { target } = descriptors.resolve(toByteString(pathOf(call)), Open.ReadOnly);
    call.set({ cx: target === "folder" ? Attribute.Folder : Attribute.Archive });
    return call.get("cx");
  }

  function describe(call: ServiceCall): number {
    call.set({ dx: isStream(descriptors.get(call.get("bx"))) ? CONSOLE_INFORMATION : DRIVE_C });
    return call.get("dx");
  }

  return {
    0x39: fileService("make a folder", (call) => {
      descriptors.makeFolder(pathOf(call));
      return 0;
    }),
    0x3c: fileService("create a file", (call) => open(call, Open.ReadWrite | Open.Create | Open.Truncate)),
    0x3d: fileService("open a file", (call) => open(call, call.get("al") & Open.AccessMask)),
    0x3e: fileService("close a file", (call) => {
      descriptors.close(call.get("bx"));
      return 0;
    }),
    0x3f: fileService("read", read),
    0x40: fileService("write", write),
    0x41: fileService("delete a file", (call) => {
      descriptors.remove(pathOf(call));
      return 0;
    }),
    0x42: fileService("seek", (call) => {
      const position = descriptors.seek(
        call.get("bx"),
        (call.get("cx") << 16) | call.get("dx"),
        call.get("al"),
      );
      call.set({ dx: position >>> 16 });
      return position;
    }),
    0x43: byAl("get a file's attributes", { 0x00: fileService("find a file", getAttributes).run }),
    0x44: byAl("ask about a handle", { 0x00: fileService("ask about a handle", describe).run }),
    0x45: fileService("copy a handle", (call) =>
      descriptors.add(descriptors.get(call.get("bx")), FIRST_FILE),
    ),
    0x46: fileService("redirect a handle", (call) =>
      descriptors.put(call.get("cx"), descriptors.get(call.get("bx"))),
    ),
    0x47: fileService("get the folder", (call) => {
      machine.writeText(call.address(Segment.Ds, "si"), "\0");
      return 0x100;
    }),
    0x56: fileService("rename a file", (call) => {
      const to = pathOf(call, call.address(Segment.Es, "di"));
      if (machine.files.find(to)) throw new CallError("EACCES", `there is a file '${to}' already`);
      descriptors.rename(pathOf(call), to);
      return 0;
    }),
    0x5b: fileService("create a new file", (call) =>
      open(call, Open.ReadWrite | Open.Create | Open.Exclusive),
    ),
  };
}
