// Keeps the whole site, so that it opens with no network.

/** The build adds it to the end of this script. */
declare const SITE: { version: string; files: string[] };

const service = self as unknown as ServiceWorkerGlobalScope;
const prefix = `horner ${service.registration.scope} `;

async function keep(): Promise<void> {
  const cache = await caches.open(prefix + SITE.version);
  await cache.addAll(["./", ...SITE.files].map((file) => new Request(file, { cache: "no-cache" })));
}

// A new version waits until the old one's tabs are closed, so no page gets files of both.
async function takeOver(): Promise<void> {
  const names = await caches.keys();
  const old = names.filter((name) => name.startsWith(prefix) && name !== prefix + SITE.version);
  await Promise.all(old.map((name) => caches.delete(name)));
  await service.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const cacheName = prefix + SITE.version;
  return (
    (await caches.match(request, { cacheName, ignoreSearch: true, ignoreVary: true })) ??
    fetch(request)
  );
}

service.addEventListener("install", (event) => event.waitUntil(keep()));
service.addEventListener("activate", (event) => event.waitUntil(takeOver()));
service.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
