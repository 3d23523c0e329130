import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { FileButton } from "../editor/controls";
import { type Editor, useEditor } from "../editor/editor";
import { go } from "../editor/route";
import { releaseIn } from "./sources";
import type { Workspace } from "./workspace";

export function fileNameOf(url: string): string {
  return url.slice(url.lastIndexOf("/") + 1);
}

export async function supplySource(editor: Editor, workspace: Workspace, url: string, file?: Blob): Promise<void> {
  const wasOpen = editor.state?.isOpen;
  await editor.enqueue(() => workspace.supplySource(url, file));
  if (workspace.notices.missing) return;
  await editor.run("state");
  if (!wasOpen && editor.state?.isOpen) go("settings");
}

export function Loading({ url, received }: { url: string; received: number }): VNode {
  return <p class="banner">Loading {fileNameOf(url)}: {(received / 1e6).toFixed(1)} MB. It is kept for your next visit.</p>;
}

/** What only this page has to say: of a source on its way or refused, and of work that cannot be kept. */
export function Notices({ workspace }: { workspace: Workspace }): VNode {
  const editor = useEditor();
  const [{ loading, missing, storageFailure }, setNotices] = useState(workspace.notices);
  useEffect(() => {
    workspace.onNotice = () => { setNotices(workspace.notices); };
    workspace.onNotice();
  }, []);
  const release = missing && releaseIn(missing.url);
  return (
    <>
      {loading && <Loading {...loading} />}
      {missing && !loading && (
        <div class="banner" role="alert">
          <p>
            {missing.wasWrongFile ? "That file is not the one that is needed." : "This page could not load a file that it needs. Its site may refuse other pages, or you may be offline."}
            {" "}Save <a href={/^https?:/i.test(missing.url) ? missing.url : undefined} target="_blank" rel="noreferrer">{fileNameOf(missing.url)}</a>{release && ` of release ${release}`} to your computer, and drop it here.
          </p>
          <FileButton label="Choose that file" onFile={(file) => supplySource(editor, workspace, missing.url, file)} />
          <button type="button" onClick={() => void supplySource(editor, workspace, missing.url)}>Try again</button>
        </div>
      )}
      {storageFailure && <p class="banner" role="alert">Your work will be lost if you reload the page, because {storageFailure}. Save it before you leave.</p>}
    </>
  );
}
