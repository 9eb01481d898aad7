import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { LoadError, type Program, type Session } from "../../core/machine/model.ts";
import { startSession } from "../../core/machine/session.ts";
import { attemptTo, writeOutput } from "../files.ts";
import { Console, now } from "../run/console.ts";
import { prepareProgram } from "../run/program.ts";
import { placeText, printReports } from "../run/reports.ts";
import { HELP, parseRequest, type Request } from "../run/request.ts";
import { ToolError, versionText } from "../tool.ts";

export async function run(args: string[]): Promise<number> {
  const request = parseRequest(args);
  if (typeof request === "string") {
    process.stdout.write(request === "help" ? HELP : versionText("run"));
    return 0;
  }
  const program = prepareProgram(request);
  if (!program) return 1;
  const session = start(program);
  const ending = await new Console(session, program.terminal === true).run();
  showResults(session, request);
  if (ending.kind === "crashed") {
    const { report, signal } = ending;
    printReports([{ ...report, message: signal ? `${report.message} [${signal}]` : report.message }]);
  }
  const folder = request.values("--save").at(-1);
  if (folder !== undefined) saveFiles(session, folder);
  return ending.status;
}

function start(program: Program): Session {
  try {
    return startSession(program, { now, random: (length) => new Uint8Array(randomBytes(length)) });
  } catch (error) {
    throw error instanceof LoadError
      ? new ToolError(`cannot run '${program.name}': ${error.message}`)
      : error;
  }
}

function showResults(session: Session, { values }: Request): void {
  const screen = values("--screen").length > 0 ? session.screen() : undefined;
  if (screen?.kind === "text") {
    const rows = screen.rows.map((row) => row.trimEnd());
    process.stdout.write(`${rows.join("\n").trimEnd()}\n`);
  } else if (screen)
    process.stderr.write("asmpad run: the screen is in graphics mode, which only the page shows\n");
  for (const { source, text } of values("--trace").length > 0 ? session.trace() : []) {
    process.stderr.write(`${source ? `${placeText(source)}: ` : ""}${text}\n`);
  }
}

function saveFiles(session: Session, folder: string): void {
  for (const [name, bytes] of session.writtenFiles()) {
    const path = join(folder, name);
    attemptTo(`make the folder '${dirname(path)}'`, () => mkdirSync(dirname(path), { recursive: true }));
    writeOutput(path, bytes);
  }
}
