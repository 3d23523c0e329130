import { type Failure, messageOf } from "./host";

/** This is the engine's own limit on the size of a file. */
const maxMegabytes = 512;
const secondsOfSilence = 30;

export type Progress = (received: number) => void;

async function readBody(body: ReadableStream<Uint8Array>, onProgress: Progress): Promise<Uint8Array | Failure> {
  const pieces: Uint8Array[] = [];
  let received = 0;
  const reader = body.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    pieces.push(next.value);
    received += next.value.length;
    if (received > maxMegabytes * 2 ** 20) return { cause: `it is larger than ${String(maxMegabytes)} MB` };
    onProgress(received);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

export async function download(url: string, onProgress: Progress = () => undefined): Promise<Uint8Array | Failure> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectMore = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => { controller.abort(new Error("the server does not answer")); }, secondsOfSilence * 1000);
  };
  let hasAnswered = false;
  try {
    expectMore();
    const response = await fetch(url, { signal: controller.signal, credentials: "omit", referrerPolicy: "no-referrer" });
    hasAnswered = true;
    if (/^https:/i.test(url) && response.url.startsWith("http:")) return { cause: "it is redirected from HTTPS to HTTP" };
    if (!response.ok || !response.body)
      return { cause: `The requested URL returned error: ${String(response.status)}`, isTransient: response.status >= 500 };
    return await readBody(response.body, (received) => {
      expectMore();
      onProgress(received);
    });
  } catch (error) {
    // Node.js wraps the real cause in an error that says only "fetch failed".
    return { cause: messageOf(error instanceof Error ? error.cause ?? error : error), isTransient: hasAnswered };
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}
