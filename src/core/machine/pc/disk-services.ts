// Interrupt 0x13. The disk holds the program's file, and answers both as a floppy and as a hard disk.

import { StoredFile } from "../environment/files.ts";
import { Segment } from "../processor/registers.ts";
import { service, type ServiceCall, type Services } from "./service.ts";

export const SECTOR = 512;
export const FLOPPY_SIZE = 2880 * SECTOR;
export const HARD_DISK = 0x80;
const MOST_SECTORS = 128;

interface Transfer {
  readonly sector: number;
  readonly count: number;
  readonly address: number;
}

function geometry(call: ServiceCall): { heads: number; sectors: number } {
  return call.get("dl") & HARD_DISK ? { heads: 16, sectors: 63 } : { heads: 2, sectors: 18 };
}

export function diskServices(image: Uint8Array): Services {
  const disk = new StoredFile(image, () => {});
  const size = Math.max(FLOPPY_SIZE, Math.ceil(image.length / SECTOR) * SECTOR);

  function transfer(call: ServiceCall, { sector, count, address }: Transfer, writes: boolean): void {
    const refuse = (reason: string): void =>
      call.fail({ ax: 0x100 }, `the disk ${writes ? "write" : "read"} failed: ${reason}`);
    if ((call.get("dl") & ~HARD_DISK) !== 0)
      return refuse(
        `there is no drive 0x${call.get("dl").toString(16)}; keep the dl that the BIOS gave at the start`,
      );
    if (count === 0 || count > MOST_SECTORS)
      return refuse(`the count of sectors is ${count}, and must be from 1 to ${MOST_SECTORS}`);
    if ((sector + count) * SECTOR > size) return refuse("it goes past the end of the disk");
    const bytes = writes ? call.machine.read(address, count * SECTOR) : new Uint8Array(count * SECTOR);
    if (writes) disk.write(sector * SECTOR, bytes);
    else {
      bytes.set(disk.read(sector * SECTOR, bytes.length));
      call.machine.write(address, bytes);
    }
    call.succeed({ ah: 0 });
  }

  function byGeometry(call: ServiceCall, writes: boolean): void {
    const { heads, sectors } = geometry(call);
    const [cylinder, head, sector] = [
      call.get("ch") + 4 * (call.get("cl") & 0xc0),
      call.get("dh"),
      call.get("cl") & 63,
    ];
    if (sector === 0 || sector > sectors || head >= heads) {
      return call.fail(
        { ax: 0x100 },
        `the disk has no sector ${sector} on head ${head}; sectors count from 1, so the one after the boot sector is 2`,
      );
    }
    const first = (cylinder * heads + head) * sectors + sector - 1;
    transfer(call, { sector: first, count: call.get("al"), address: call.address(Segment.Es, "bx") }, writes);
  }

  function byPacket(call: ServiceCall, writes: boolean): void {
    const field = (offset: number, length: number): number =>
      call.machine.readNumber(call.address(Segment.Ds, "si") + offset, length);
    transfer(
      call,
      { sector: field(8, 8), count: field(2, 2), address: 16 * field(6, 2) + field(4, 2) },
      writes,
    );
  }

  return {
    0x00: service("reset the disk", (call) => call.succeed({ ah: 0 })),
    0x02: service("read sectors", (call) => byGeometry(call, false)),
    0x03: service("write sectors", (call) => byGeometry(call, true)),
    0x08: service("get the disk's shape", (call) => {
      const { heads, sectors } = geometry(call);
      const last = Math.ceil(size / SECTOR / heads / sectors) - 1;
      call.succeed({ ax: 0, bl: 4, ch: last, cl: sectors | ((last >> 2) & 0xc0), dh: heads - 1, dl: 1 });
    }),
    0x41: service("check for extensions", (call) => call.succeed({ ah: 0x30, bx: 0xaa55, cx: 1 })),
    0x42: service("read sectors", (call) => byPacket(call, false)),
    0x43: service("write sectors", (call) => byPacket(call, true)),
  };
}
