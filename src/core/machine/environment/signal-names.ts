const NAMES = `0 HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP
  TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`.split(/\s+/);

export function signalName(number: number): string {
  return `SIG${NAMES[number] ?? number}`;
}

export function signalNumber(name: string): number {
  const index = NAMES.indexOf(name.slice(3));
  return index < 0 ? Number(name.slice(3)) : index;
}

/** What a shell shows for a program that the signal ended. */
export function statusAfter(signal: string): number {
  return 128 + signalNumber(signal);
}
