import { Flag } from "../processor/flags.ts";
import { service, type ServiceCall, type Services } from "./service.ts";

const DOLLAR = 0x24;
const SEGMENT_SIZE = 0x10000;

export function printText({ devices }: ServiceCall, text: string): void {
  devices.print(text, { expandsTabs: true });
}

/** DOS's keyboard input. */
export class DosConsole {
  /** A key with no character reads as 0, and then as its scan code. */
  private scanCode: number | undefined = undefined;
  /** Kept while the call waits for more keys. */
  private line = "";

  readonly services: Services = {
    0x01: service("read a key and show it", (call) => {
      call.set({ al: this.readByte(call) });
      printText(call, call.character("al"));
    }),
    0x02: service("print a character", (call) => {
      printText(call, call.character("dl"));
      call.set({ al: call.get("dl") });
    }),
    0x06: service("use the console", (call) => this.direct(call)),
    0x07: service("read a key", (call) => call.set({ al: this.readByte(call) })),
    0x08: service("read a key", (call) => call.set({ al: this.readByte(call) })),
    0x09: service("print a string", printString),
    0x0a: service("read a line", (call) => {
      const room = call.machine.readNumber(call.buffer, 1);
      if (room === 0)
        return call.machine.warn(
          "room",
          "the buffer's first byte is 0, and must say how many characters it can hold",
        );
      const line = this.readLine(call, room - 1);
      call.machine.writeText(call.buffer + 1, `${String.fromCharCode(line.length)}${line}\r`);
    }),
    0x0b: service("check for a key", (call) => call.set({ al: this.hasKey(call) ? 0xff : 0 })),
    // Input that was typed ahead is kept, as it may have come from a pipe.
    0x0c: service("read afresh", (call) => {
      if ([1, 6, 7, 8, 0x0a].includes(call.get("al"))) this.services[call.get("al")]?.run(call);
    }),
  };

  readLine(call: ServiceCall, most: number): string {
    const { devices, machine } = call;
    for (;;) {
      const isLast = this.line !== "" && machine.terminal.hasEnded && devices.peekKey() === undefined;
      const character = isLast ? "\r" : String.fromCharCode(devices.takeKey() & 0xff);
      if (character === "\r") break;
      if (character === "\b" && this.line !== "") {
        this.line = this.line.slice(0, -1);
        printText(call, "\b \b");
      } else if ((character >= " " || character === "\t") && this.line.length < most) {
        this.line += character;
        printText(call, character);
      }
    }
    const { line } = this;
    this.line = "";
    printText(call, "\r");
    return line;
  }

  private hasKey({ devices }: ServiceCall): boolean {
    devices.pace();
    return this.scanCode !== undefined || devices.peekKey() !== undefined;
  }

  private readByte({ devices }: ServiceCall): number {
    const key = this.scanCode ?? devices.takeKey();
    this.scanCode = (key & 0xff) === 0 && key !== 0 ? key >> 8 : undefined;
    return key & 0xff;
  }

  private direct(call: ServiceCall): void {
    if (call.get("dl") !== 0xff) return printText(call, call.character("dl"));
    const isReady = this.hasKey(call);
    call.set({ al: isReady ? this.readByte(call) : 0 });
    call.setFlag(Flag.Zero, !isReady);
  }
}

function printString(call: ServiceCall): void {
  const text = call.machine.readString(call.buffer, SEGMENT_SIZE - call.get("dx"), DOLLAR);
  const isEndless = text.length === SEGMENT_SIZE - call.get("dx");
  if (isEndless) {
    const cause = {
      message: "end the string with '$', and start the program with 'org 0x100' so that its address is right",
    };
    call.machine.warn("dollar", () => ({ message: "the string at ds:dx has no '$' at its end", cause }));
  }
  printText(call, isEndless ? text.split("\0", 1)[0] : text);
  call.set({ al: DOLLAR });
}
