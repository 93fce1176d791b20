// Serves the playground's page and the bundled models to this machine alone.

import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { SyntagmaError } from "../core/errors.ts";

/** A browser keeps the user's grammars by address, so the port stays the same when it can. */
export const USUAL_PORT = 7968;

const LOOPBACK = "127.0.0.1";
/** A site elsewhere can point its own name at loopback, but its requests then bear that name. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".md": "text/plain; charset=utf-8",
};

/** Starts the server. Without a port it takes the usual one, or failing that any. */
export async function servePlayground(port?: number): Promise<Server> {
  const files = servedFiles();
  const server = createServer((request, response) => {
    answer(files, request, response).catch(() => refuse(response, 500));
  });
  const listen = (on: number) => once(server.listen(on, LOOPBACK), "listening");
  try {
    await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
  } catch (cause) {
    const why = (cause as NodeJS.ErrnoException).code === "EADDRINUSE" ? "it is in use" : (cause as Error).message;
    const reason = `Cannot serve on port ${port ?? USUAL_PORT}: ${why}. Give another with --port, or 0 for any free one.`;
    throw new SyntagmaError("CANNOT_LISTEN", reason, { value: port, cause });
  }
  return server;
}

/** The file at each address. A request is only ever looked up here, and never made into a path. */
function servedFiles(): Map<string, string> {
  const root = dirname(createRequire(import.meta.url).resolve("syntagma/package.json"));
  const page = join(root, "dist", "playground");
  const index = join(page, "index.html");
  if (!existsSync(index)) {
    throw new SyntagmaError("FILE_NOT_FOUND", "The playground is not built. Run npm run build.", { file: index });
  }
  const filesIn = (folder: string, prefix: string) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [prefix + name, join(folder, name)] as const);
  return new Map([["/", index], ...filesIn(page, "/"), ...filesIn(join(root, "models"), "/models/")]);
}

async function answer(files: Map<string, string>, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { method, url = "", headers } = request;
  if (!OWN_HOST.test(headers.host ?? "")) return refuse(response, 403);
  if (method !== "GET" && method !== "HEAD") return refuse(response.setHeader("Allow", "GET, HEAD"), 405);
  const file = files.get(url.split("?")[0]!);
  if (file === undefined) return refuse(response, 404);

  const { size, ctimeMs } = await stat(file);
  const version = `"${size}-${ctimeMs}"`;
  response.setHeader("ETag", version).setHeader("Cache-Control", "no-cache");
  if (headers["if-none-match"] === version) return void response.writeHead(304).end();
  const bytes = await readFile(file);
  response.writeHead(200, {
    "Content-Type": CONTENT_TYPES[extname(file)] ?? "application/octet-stream",
    "Content-Length": bytes.length,
    "X-Content-Type-Options": "nosniff",
  });
  response.end(bytes);
}

function refuse(response: ServerResponse, status: number): void {
  response.writeHead(status, { "Content-Type": "text/plain" }).end(`${STATUS_CODES[status]}\n`);
}
