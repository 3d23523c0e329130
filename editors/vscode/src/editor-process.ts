// This is `oddsmith edit` with no port. It reads the page's requests from standard input, and prints each reply on a line.
import { startEngine } from "../../../web/engine/engine";
import type { EditorRequest, EditorResponse } from "../../../web/engine/host";
import { compile } from "../../../web/npm/node/compile";
import { NodeHost, withSlashes } from "../../../web/npm/node/node-host";
import { readFully } from "../../../web/npm/node/system-calls";
import { lengthDigits, type PageReply, type PageRequest } from "./messages";

function readInput(length: number): string {
  const bytes = Buffer.alloc(length);
  return readFully(0, bytes) < length ? "" : bytes.toString();
}

class EditorHost extends NodeHost {
  nextEditorRequest(): EditorRequest | null {
    const json = readInput(Number(readInput(lengthDigits)));
    if (json === "") return null;
    const request = JSON.parse(json) as PageRequest;
    return { ...request, body: Buffer.from(request.body, "base64") };
  }

  replyToEditor(response: EditorResponse): void {
    const reply: PageReply = { ...response, body: Buffer.from(response.body).toString("base64") };
    this.print("output", Buffer.from(`${JSON.stringify(reply)}\n`));
  }
}

const engine = await startEngine(await compile());
process.exitCode = engine.runCommand(["edit", ...process.argv.slice(2).map(withSlashes)], new EditorHost(), false);
