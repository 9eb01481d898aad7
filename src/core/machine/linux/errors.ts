import type { Evidence, Remark } from "../explain/evidence.ts";

/** Each error's number, and the text that `strerror` gives for it. */
const ERRORS = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  ESRCH: [3, "No such process"],
  EINTR: [4, "Interrupted system call"],
  EIO: [5, "Input/output error"],
  ENXIO: [6, "No such device or address"],
  E2BIG: [7, "Argument list too long"],
  ENOEXEC: [8, "Exec format error"],
  EBADF: [9, "Bad file descriptor"],
  ECHILD: [10, "No child processes"],
  EAGAIN: [11, "Resource temporarily unavailable"],
  ENOMEM: [12, "Cannot allocate memory"],
  EACCES: [13, "Permission denied"],
  EFAULT: [14, "Bad address"],
  ENOTBLK: [15, "Block device required"],
  EBUSY: [16, "Device or resource busy"],
  EEXIST: [17, "File exists"],
  EXDEV: [18, "Invalid cross-device link"],
  ENODEV: [19, "No such device"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory"],
  EINVAL: [22, "Invalid argument"],
  ENFILE: [23, "Too many open files in system"],
  EMFILE: [24, "Too many open files"],
  ENOTTY: [25, "Inappropriate ioctl for device"],
  ETXTBSY: [26, "Text file busy"],
  EFBIG: [27, "File too large"],
  ENOSPC: [28, "No space left on device"],
  ESPIPE: [29, "Illegal seek"],
  EROFS: [30, "Read-only file system"],
  EMLINK: [31, "Too many links"],
  EPIPE: [32, "Broken pipe"],
  EDOM: [33, "Numerical argument out of domain"],
  ERANGE: [34, "Numerical result out of range"],
  ENAMETOOLONG: [36, "File name too long"],
  ENOSYS: [38, "Function not implemented"],
} as const;

export type ErrorName = keyof typeof ERRORS;

/** Thrown by a system call that fails. `cause` is for the note that the user gets. */
export class CallError {
  constructor(
    readonly name: ErrorName,
    readonly cause?: string | ((evidence: Evidence) => Remark | undefined),
  ) {}
}

export function errorNumber(name: ErrorName): number {
  return ERRORS[name][0];
}

export function errorName(number: number): string {
  return Object.entries(ERRORS).find(([, [each]]) => each === number)?.[0] ?? String(number);
}

export function errorText(number: number): string {
  const text = Object.values(ERRORS).find(([each]) => each === number)?.[1];
  return text ?? (number === 0 ? "Success" : `Unknown error ${number}`);
}
