// Keeps one whole version of the site for use offline. A new version waits until a page asks for it.

/** The build fills this in. Addresses are relative to the site's folder. */
declare const SITE: { readonly version: string; readonly files: readonly string[] };

// The DOM's types and a service worker's cannot be in one program, so here is what this file uses.
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { version, files } = SITE;
const { scope } = self.registration;
const PREFIX = `asmpad ${scope} `;
const CACHE = PREFIX + version;
const PAGE = "./";

async function store(): Promise<void> {
  const cache = await caches.open(CACHE);
  // The other files have their hash in their name, so the browser's copies of them are good.
  await cache.addAll([new Request(PAGE, { cache: "no-cache" }), ...files]);
}

/** The version before this one stays, for the tabs that still run it. */
async function takeOver(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "");
  const isPage = address === scope || address === `${scope}index.html`;
  const current = await caches.match(isPage ? PAGE : address, { cacheName: CACHE, ignoreVary: true });
  return current ?? (await caches.match(address, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("message", (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope))
    event.respondWith(respond(event.request));
});

export {};
