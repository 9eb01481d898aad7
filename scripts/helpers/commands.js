import { spawnSync } from "node:child_process";

/** Runs a command line with its output shown, and tells whether it succeeded. */
export function tryRun(command) {
  console.log(`\n> ${command}`);
  return spawnSync(command, { shell: true, stdio: ["ignore", "inherit", "inherit"] }).status === 0;
}

/** Ends the script if the command fails. */
export function run(command) {
  if (!tryRun(command)) fail(`'${command}' failed`);
}

/** Runs a command line silently, and tells whether it succeeded. */
export function succeeds(command) {
  return spawnSync(command, { shell: true, stdio: "ignore" }).status === 0;
}

export function fail(message) {
  console.error(`\nerror: ${message}`);
  process.exit(1);
}
