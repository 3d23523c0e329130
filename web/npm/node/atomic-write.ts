import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type { Failure, WrittenFile } from "../../engine/host";
import { attempt, failureOf, writeFully } from "./system-calls";

interface PendingFile { path: string; target: string; temporary: string }

const interruptions = ["SIGINT", "SIGTERM", "SIGHUP"];

function prepare({ path, bytes }: WrittenFile, mustOutlastPowerCut: boolean, pending: PendingFile[]): void {
  const earlier = fs.existsSync(path) ? fs.statSync(path) : undefined;
  if (earlier?.isDirectory()) throw new Error("it is a folder");
  if (earlier && !earlier.isFile()) {
    // A rename would destroy a device or a pipe.
    fs.writeFileSync(path, bytes);
    return;
  }
  // A rename would pass over the file's own protection, and on Windows fail while another program holds it.
  if (earlier) fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY));
  // A link is written through, as an editor would do it.
  const target = earlier ? fs.realpathSync(path) : path;
  fs.mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.oddsmith-${randomUUID()}`);
  const descriptor = fs.openSync(temporary, "wx");
  pending.push({ path, target, temporary });
  try {
    if (earlier) fs.fchmodSync(descriptor, earlier.mode & 0o777);
    writeFully(descriptor, bytes);
    if (mustOutlastPowerCut) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** All are written to temporary files first and then renamed, so an error leaves earlier files as they were. */
export function writeAtomically(files: WrittenFile[], mustOutlastPowerCut: boolean): Failure | undefined {
  const pending: PendingFile[] = [];
  let current = "";
  // Node.js cannot hold a signal back, so one that comes in these few moments is ignored.
  const ignore = (): void => undefined;
  for (const signal of interruptions) process.on(signal, ignore);
  try {
    for (const file of files) {
      current = file.path;
      prepare(file, mustOutlastPowerCut, pending);
    }
    for (const { path, target, temporary } of pending) {
      current = path;
      fs.renameSync(temporary, target);
    }
    return undefined;
  } catch (error) {
    for (const { temporary } of pending) attempt(() => { fs.rmSync(temporary, { force: true }); });
    return { ...failureOf(error), path: current };
  } finally {
    for (const signal of interruptions) process.off(signal, ignore);
  }
}
