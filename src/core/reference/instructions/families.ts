/** What the instructions of an extension are for, by the start of its name. The first that fits counts. */
const FAMILIES: readonly (readonly [RegExp, string])[] = [
  [/^AVX512-FP16/, "arithmetic on half-precision floats"],
  [/^AVX(512|10)/, "vectors of up to 512 bits, with mask registers"],
  [/^AVX-/, "arithmetic for neural networks and large integers"],
  [/^AMX/, "multiplying matrices in tile registers"],
  [/^(VMX|SVM)/, "running virtual machines"],
  [/^(XOP|FMA4|3DNow)/, "vector arithmetic on older AMD processors"],
  [/^TBM/, "manipulating trailing bits on older AMD processors"],
  [/^(SHA|GFNI|PadLock)/, "cryptography"],
  [/^CET/, "guarding returns with a shadow stack"],
  [/^XSAVE/, "saving and restoring the processor's state"],
  [/^FSGSBASE/, "reading and writing the bases of fs and gs"],
  [/^(SMAP|PKU|SGX|PCONFIG|MPX)/, "protecting memory"],
  [/^(RTM|TSX)/, "transactions in memory"],
  [/^(CL|PREFETCH|WBNOINVD|INVPCID)/, "managing caches"],
  [/^(MOVDIR|ENQCMD)/, "writing directly to devices"],
  [/^(WAITPKG|MONITORX)/, "waiting with little power"],
  [/^(LWP|PTWRITE)/, "profiling and tracing"],
  [/^UINTR/, "interrupts between user programs"],
  [/^RAO/, "atomic arithmetic in memory"],
  [/^(WRMSRNS|MSRLIST|HRESET|SERIALIZE|RDPID)/, "querying and controlling the processor"],
  [/^(Cyrix|withdrawn|Itanium)/, "processors that are no longer made"],
];

export function describeFamily(extension: string): string | undefined {
  const purpose = FAMILIES.find(([pattern]) => pattern.test(extension))?.[1];
  return purpose && `One of the ${extension} instructions, which are for ${purpose}.`;
}
