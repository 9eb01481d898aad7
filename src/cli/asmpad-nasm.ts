import { main } from "./main.ts";

process.exitCode = await main(["nasm", ...process.argv.slice(2)]);
