import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";
import { ToolError } from "../tool.ts";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 8086;
const USAGE = `usage: asmpad serve [--port N]

Serves the playground on this computer only, and prints its address.

  --port N   the port, or 0 for any free one (default: ${DEFAULT_PORT}, or any free one if that is taken)
`;

function readFlags(args: string[]): { port?: string; help?: boolean } {
  try {
    return parseArgs({ args, options: { port: { type: "string" }, help: { type: "boolean", short: "h" } } })
      .values;
  } catch (error) {
    throw new ToolError((error as Error).message);
  }
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) {
    throw new ToolError(`--port takes a number from 0 to 65535, not '${text}'`);
  }
  return Number(text);
}

function serveSite(): RequestListener {
  // This file is bundled into dist/cli.
  const site = fileURLToPath(new URL("../site/", import.meta.url));
  if (!existsSync(`${site}index.html`))
    throw new ToolError("the page is not built: run 'npm run build' first");
  // With `dev`, files are looked up at each request, so a rebuild does not break a running server.
  const serve = sirv(site, { dev: true, etag: true });
  return (request, response) => {
    // The page needs no ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    response.setHeader("X-Content-Type-Options", "nosniff");
    serve(request, response);
  };
}

async function listen(listener: RequestListener, port: number): Promise<Server> {
  const server = createServer(listener).listen(port, HOST);
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new ToolError(`cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : message}`);
  }
}

export async function run(args: string[]): Promise<number> {
  const { port, help } = readFlags(args);
  if (help) {
    process.stdout.write(USAGE);
    return 0;
  }
  const chosenPort = port === undefined ? undefined : parsePort(port);
  const listener = serveSite();
  const server = await (chosenPort === undefined
    ? listen(listener, DEFAULT_PORT).catch(() => listen(listener, 0))
    : listen(listener, chosenPort));
  process.stdout.write(`asmpad is at http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  await once(server, "close");
  return 0;
}
