// The page of the visual editor in a tab of VS Code. Its requests go through the extension.
import { startEditor } from "../../../web/editor/app";
import { FolderFiles } from "../../../web/editor/folder-files";
import type { Arguments } from "../../../web/editor/types";
import type { PageReply, PageRequest } from "../src/messages";

declare function acquireVsCodeApi(): { postMessage: (message: PageRequest) => void };

const extension = acquireVsCodeApi();
/** The replies come in the order of the requests. */
const waiting: ((reply: PageReply) => void)[] = [];

async function toBase64(content: Blob): Promise<string> {
  return btoa(Array.from(new Uint8Array(await content.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
}

async function send(route: string, details: Arguments | File): Promise<Response> {
  const file = details instanceof File ? details : new File([JSON.stringify(details)], "");
  const request = { route, body: await toBase64(file), name: file.name };
  const { status, body, fileName } = await new Promise<PageReply>((resolve) => {
    waiting.push(resolve);
    extension.postMessage(request);
  });
  // The extension saves a download itself.
  if (fileName !== "") return new Response(null, { status: 204 });
  return new Response(Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0)), { status, headers: { "Content-Type": "application/json" } });
}

addEventListener("message", ({ data }: MessageEvent<PageReply>) => waiting.shift()?.(data));

// VS Code takes each click on a link for itself, and gives each page some styles of its own.
addEventListener("click", (event) => {
  const target = event.target instanceof Element ? event.target.closest("a")?.getAttribute("href") : null;
  if (target?.startsWith("#/")) location.hash = target;
}, true);
document.getElementById("_defaultStyles")?.remove();

startEditor({ send, OwnFiles: FolderFiles, whereItSaves: "It goes into the folder of the project.", whereCopiesGo: "in the hidden folder .replaced" });
