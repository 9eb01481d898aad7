import { expose } from "comlink";
import { AssemblerSession } from "./session.ts";

expose(new AssemblerSession());
