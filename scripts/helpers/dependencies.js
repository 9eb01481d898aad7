import { existsSync, readFileSync } from "node:fs";
import { run } from "./commands.js";

function readJson(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** Runs `npm ci`, unless node_modules already has what the lock file names. */
export function installDependencies() {
  const locked = Object.entries(readJson("package-lock.json").packages);
  const isCurrent = locked.every(
    ([folder, { version, optional }]) =>
      optional || readJson(`./${folder}/package.json`)?.version === version,
  );
  if (!isCurrent) run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}
