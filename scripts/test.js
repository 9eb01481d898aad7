// Installs what is needed, then runs every check. With CI=true, a check that cannot run is a failure.
import { fail, run } from "./helpers/commands.js";
import { installDependencies } from "./helpers/dependencies.js";

installDependencies();
// These import packages, which may have been installed only now.
const { findChromium } = await import("./helpers/chromium.js");
const { installTestTools } = await import("./helpers/test-tools.js");

const skipped = installTestTools().map(
  ({ name, debianPackage, neededBy }) => `  ${name} (Debian package ${debianPackage}): ${neededBy}`,
);
if (skipped.length > 0 && process.env.CI === "true") fail(`CI needs these tools:\n${skipped.join("\n")}`);

for (const script of ["lint", "typecheck", "build", "test:unit"]) run(`npm run --silent ${script}`);
if (findChromium()) run("npm run --silent test:page");

if (skipped.length > 0)
  console.log(`\nSkipped, for want of a tool that could not be installed:\n${skipped.join("\n")}`);
