export function applyQuirks(_mnemonic: string, row: string): string {
  return row;
}
