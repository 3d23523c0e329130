// Keeps the files of the page, so that it starts with no network. A new release takes over when
// the last tab of the old one has been closed.
const worker = self as unknown as ServiceWorkerGlobalScope;
const prefix = `oddsmith ${worker.registration.scope} `;
const cacheName = prefix + PAGE_VERSION;

async function keepFiles(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(["./", ...PAGE_FILES].map((file) => new Request(file, { cache: "no-cache" })));
}

async function dropOldFiles(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
}

async function respond(request: Request): Promise<Response> {
  return await caches.match(request, { cacheName, ignoreSearch: true }) ?? fetch(request);
}

worker.addEventListener("install", (event) => { event.waitUntil(keepFiles()); });
worker.addEventListener("activate", (event) => { event.waitUntil(dropOldFiles()); });
worker.addEventListener("fetch", (event) => {
  if (event.request.url.startsWith(worker.registration.scope)) event.respondWith(respond(event.request));
});

export {};
