import type { LanguageServer } from "../../engine/host";
import { downloadInBackground } from "./download";

/** A check cannot be interrupted here, so it waits for a longer pause than the native program's. */
const quietMilliseconds = 30;

/** Drives the server from standard input until the editor ends it. */
export function serveLanguage(server: LanguageServer): void {
  let timer: NodeJS.Timeout | undefined;
  let pollMilliseconds = 1000;

  async function download(url: string): Promise<void> {
    const outcome = await downloadInBackground(url, (received) => { server.reportDownload(url, received); });
    if ("cause" in outcome) server.failDownload(url, outcome.cause, outcome.isTransient ?? false);
    else server.finishDownload(url, outcome);
    schedule();
  }

  function takeTurn(): void {
    if (server.hasWork()) server.work();
    else pollMilliseconds = server.poll();
    schedule();
  }

  function schedule(): void {
    for (const url of server.takeDownloads()) void download(url);
    clearTimeout(timer);
    timer = setTimeout(takeTurn, server.hasWork() ? quietMilliseconds : pollMilliseconds);
  }

  process.stdin.on("data", (bytes: Buffer) => {
    const status = server.receive(bytes);
    if (status !== undefined) process.exit(status);
    schedule();
  });
  process.stdin.on("end", () => process.exit(1));
}
