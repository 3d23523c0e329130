import { ApiError } from "../editor/api";
import { download } from "../engine/download";
import type { Answer, Call, Reply } from "./worker/protocol";

/** It is compressed beforehand, since a plain file server would not do that. */
async function loadModule(onProgress: (fraction: number) => void): Promise<WebAssembly.Module> {
  const bytes = await download("oddsmith.wasm.gz", (received) => { onProgress(received / ENGINE_BYTES); });
  if ("cause" in bytes) throw new Error(`oddsmith.wasm.gz could not be loaded: ${bytes.cause}`);
  // Some servers have the browser unpack it on the way.
  const isPacked = bytes[0] === 0x1f;
  const stream = new Blob([bytes]).stream();
  return WebAssembly.compile(await new Response(isPacked ? stream.pipeThrough(new DecompressionStream("gzip")) : stream).arrayBuffer());
}

/** The page's end of the worker. It takes one call at a time. */
export class EngineClient {
  private readonly worker = new Worker("engine-worker.js", { type: "module" });
  private crash: ApiError | null = null;
  private onAnswer: (answer: Answer) => void = () => undefined;

  constructor() {
    this.worker.addEventListener("message", (event: MessageEvent<Answer>) => { this.onAnswer(event.data); });
    this.worker.addEventListener("error", () => { this.onAnswer(this.stop("its worker did not start")); });
  }

  async start(onProgress: (fraction: number) => void): Promise<void> {
    await this.call({ kind: "start", module: await loadModule(onProgress) });
  }

  async call(call: Call): Promise<Reply | null> {
    if (this.crash) throw this.crash;
    const answer = await new Promise<Answer>((resolve) => {
      this.onAnswer = resolve;
      this.worker.postMessage(call);
    });
    if ("reply" in answer) return answer.reply;
    throw this.stop(answer.crash).error;
  }

  private stop(cause: string): { crash: string; error: ApiError } {
    this.crash ??= new ApiError("offline", `the editor has stopped: ${cause}`, "reload the page; your work up to the last change is kept");
    return { crash: cause, error: this.crash };
  }
}
