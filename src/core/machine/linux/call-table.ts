import type { SystemCall, SystemCalls } from "./call.ts";
import { FILE_CALLS } from "./file-calls.ts";
import { MEMORY_CALLS } from "./memory-calls.ts";
import { PROCESS_CALLS } from "./process-calls.ts";
import { SIGNAL_CALLS } from "./signal-calls.ts";
import { TERMINAL_CALLS } from "./terminal-calls.ts";

const SYSTEM_CALLS: SystemCalls = {
  ...FILE_CALLS,
  ...TERMINAL_CALLS,
  ...MEMORY_CALLS,
  ...PROCESS_CALLS,
  ...SIGNAL_CALLS,
};

/** Well-known calls that are not emulated, so that a note can name them. */
const ABSENT: Readonly<Record<string, SystemCall["numbers"]>> = {
  pipe: [22, 42],
  mremap: [25, 163],
  madvise: [28, 219],
  setitimer: [38, 104],
  sendfile: [40, 187],
  socket: [41, 359],
  connect: [42, 362],
  accept: [43, undefined],
  bind: [49, 361],
  listen: [50, 363],
  socketcall: [undefined, 102],
  clone: [56, 120],
  fork: [57, 2],
  vfork: [58, 190],
  execve: [59, 11],
  waitpid: [undefined, 7],
  wait4: [61, 114],
  getdents: [78, 141],
  chdir: [80, 12],
  rmdir: [84, 40],
  link: [86, 9],
  symlink: [88, 83],
  readlink: [89, 85],
  chmod: [90, 15],
  times: [100, 43],
  ptrace: [101, 26],
  setuid: [105, 23],
  rt_sigsuspend: [130, 179],
  sigaltstack: [131, 186],
  futex: [202, 240],
  utime: [132, 30],
  getgroups: [115, 80],
  set_thread_area: [205, 243],
  getdents64: [217, 220],
  readlinkat: [267, 305],
  pipe2: [293, 331],
  prlimit64: [302, 340],
  rseq: [334, 386],
};

const NUMBERED = [
  ...Object.entries(SYSTEM_CALLS).map(([name, { numbers }]) => [name, numbers] as const),
  ...Object.entries(ABSENT),
];
const [WIDE_NAMES, NARROW_NAMES] = [0, 1].map(
  (column) => new Map(NUMBERED.map(([name, numbers]) => [numbers[column], name])),
);

export function callName(number: number, wordSize: number): string | undefined {
  return (wordSize === 8 ? WIDE_NAMES : NARROW_NAMES).get(number);
}

export function findCall(name: string): SystemCall | undefined {
  return Object.hasOwn(SYSTEM_CALLS, name) ? SYSTEM_CALLS[name] : undefined;
}
