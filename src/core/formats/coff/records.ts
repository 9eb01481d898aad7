import { NAME_SIZE } from "./constants.ts";

export const HEADER = {
  Machine: [2, "Machine"],
  NumberOfSections: [2, "Number of sections"],
  TimeDateStamp: [4, "Time"],
  PointerToSymbolTable: [4, "Symbol table offset"],
  NumberOfSymbols: [4, "Number of symbols"],
  SizeOfOptionalHeader: [2, "Size of the optional header"],
  Characteristics: [2, "Flags"],
} as const;

export const SECTION = {
  Name: [NAME_SIZE, "Name"],
  VirtualSize: [4, "Size in memory"],
  VirtualAddress: [4, "Address"],
  SizeOfRawData: [4, "Size"],
  PointerToRawData: [4, "Offset"],
  PointerToRelocations: [4, "Relocations at"],
  PointerToLinenumbers: [4, "Lines at"],
  NumberOfRelocations: [2, "Relocations"],
  NumberOfLinenumbers: [2, "Lines"],
  Characteristics: [4, "Flags"],
} as const;

export const SYMBOL = {
  Name: [NAME_SIZE, "Name"],
  Value: [4, "Value"],
  SectionNumber: [2, "Section"],
  Type: [2, "Type"],
  StorageClass: [1, "Class"],
  NumberOfAuxSymbols: [1, "Further records"],
} as const;

export const RELOCATION = {
  VirtualAddress: [4, "Offset"],
  SymbolTableIndex: [4, "Symbol"],
  Type: [2, "Type"],
} as const;
