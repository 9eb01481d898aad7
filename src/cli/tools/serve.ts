import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { command } from "../command.ts";
import { reason } from "../files.ts";
import { ToolError } from "../tool.ts";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 8086;
const USAGE = `[--port N]

Serves the playground on this computer only, and prints its address.`;

const flags = {
  port: {
    names: "--port",
    value: "N",
    help: `0 for any free one; by default ${DEFAULT_PORT}, if it is free`,
  },
};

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
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new ToolError(`cannot listen on port ${port}: ${isTaken ? "it is in use" : reason(error)}`);
  }
}

export const run = command({ name: "serve", usage: USAGE, flags }, async (args) => {
  const [stray] = args.operands;
  if (stray !== undefined) throw new ToolError(`'${stray}' is not expected here; a port goes after --port`);
  const port = args.last("port");
  const chosenPort = port === undefined ? undefined : parsePort(port);
  const listener = serveSite();
  const server = await (chosenPort === undefined
    ? listen(listener, DEFAULT_PORT).catch(() => listen(listener, 0))
    : listen(listener, chosenPort));
  process.stdout.write(`asmpad is at http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  await once(server, "close");
  return 0;
});
