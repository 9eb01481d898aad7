// Installs what is needed, builds the page and serves it. Arguments go to `asmpad serve`.
import { run } from "./helpers/commands.js";
import { installDependencies } from "./helpers/dependencies.js";

installDependencies();
run("npm run --silent build:site -- --logLevel warn");
run("npm run --silent build:tools");

// In this process, so that whatever stops the script stops the server.
process.argv.splice(2, 0, "serve");
await import("../dist/cli/asmpad.js");
