// npm runs this before it packs, and when it installs from a git URL, which has no dist.
import { run } from "./helpers/commands.js";

// npm 10 runs it even when told not to run scripts.
if (process.env.npm_config_ignore_scripts !== "true") run("npm run --silent build");
