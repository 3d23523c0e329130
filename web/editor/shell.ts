import type { FunctionComponent } from "preact";
import type { Editor } from "./editor";
import type { Arguments, StartScreen } from "./types";

/** What differs between the page of `oddsmith edit` and the page that runs the engine itself. */
export interface Shell {
  /** Takes a request to the engine. It throws ApiError if it cannot get an answer. */
  send: (route: string, body: Arguments | File) => Promise<Response>;
  /** The part of the start screen in which users open their own files. */
  OwnFiles: FunctionComponent<{ start: StartScreen | null }>;
  /** It is shown above every screen. */
  Notices?: FunctionComponent;
  onStart?: (editor: Editor) => void;
  whereItSaves: string;
  whereCopiesGo: string;
}
