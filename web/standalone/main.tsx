// The editor as static files. The page is that of `oddsmith edit`, and the engine runs in a worker.
import { render } from "preact";
import { startEditor } from "../editor/app";
import type { Arguments } from "../editor/types";
import { messageOf } from "../engine/host";
import { EngineClient } from "./engine-client";
import { Loading, Notices } from "./notices";
import { acceptDrops, OwnFiles } from "./opening";
import { ProjectStorage } from "./storage";
import { jsonRequest, Workspace } from "./workspace";

/** The engine's advice for a missing source is a command, which nobody can run here. Nor does it know that the page sees only the files that were opened. */
const ownAdvice = new Map([
  ["no-source", "follow the notice at the top of the page"],
  ["unreadable-file", "if the ODD needs other files, drop its whole folder on this page"],
]);

function withOwnAdvice(json: string): string {
  if (![...ownAdvice.keys()].some((code) => json.includes(`"${code}"`))) return json;
  return JSON.stringify(JSON.parse(json), (_key, value: { code?: string; hint?: string } | null) => {
    const hint = ownAdvice.get(value?.code ?? "");
    return hint === undefined || (value?.code === "unreadable-file" && value.hint !== "") ? value : { ...value, hint };
  });
}

async function send(workspace: Workspace, route: string, body: Arguments | File): Promise<Response> {
  const request = body instanceof File ? { route, body: new Uint8Array(await body.arrayBuffer()), name: body.name } : jsonRequest(route, body);
  const { status, body: bytes, fileName } = (await workspace.send(request)).response;
  if (fileName !== "") return new Response(bytes, { headers: { "Content-Disposition": `attachment; filename="${encodeURIComponent(fileName)}"` } });
  return new Response(withOwnAdvice(new TextDecoder().decode(bytes)), { status, headers: { "Content-Type": "application/json" } });
}

async function start(root: HTMLElement): Promise<void> {
  if (location.protocol === "file:") throw new Error("a web server must serve its folder, since browsers run no worker from a file");
  const engine = new EngineClient();
  const showProgress = (fraction: number): void => {
    render(<div class="empty"><h1>Oddsmith</h1><p><label>The editor is loading. <progress value={fraction} /></label></p></div>, root);
  };
  showProgress(0);
  await engine.start(showProgress);
  const workspace = new Workspace(engine, await ProjectStorage.open().catch(() => null));
  workspace.onNotice = () => { if (workspace.notices.loading) render(<div class="empty"><Loading {...workspace.notices.loading} /></div>, root); };
  await workspace.restore();
  workspace.onNotice = () => undefined;
  render(null, root);
  startEditor({
    send: (route, body) => send(workspace, route, body),
    OwnFiles: (props) => <OwnFiles workspace={workspace} {...props} />,
    Notices: () => <Notices workspace={workspace} />,
    onStart: (editor) => { acceptDrops(editor, workspace); },
    whereItSaves: "It goes into the folder that you opened, if the browser allows that, and otherwise to your downloads.",
    whereCopiesGo: "in the hidden folder .replaced, or among your downloads",
  });
  // Without it the page still works, but does not start offline.
  if ("serviceWorker" in navigator) await navigator.serviceWorker.register("service-worker.js").catch(() => undefined);
}

const root = document.getElementById("app") ?? document.body;
root.replaceChildren();
start(root).catch((error: unknown) => {
  render(<div class="empty" role="alert"><h1>The editor did not start</h1><p>The cause is: {messageOf(error)}.</p></div>, root);
});
