// A worker of its own, so that a large file does not hold up the assembler.
import { expose } from "comlink";
import { InspectedFile } from "./inspected-file.ts";

expose(InspectedFile);
