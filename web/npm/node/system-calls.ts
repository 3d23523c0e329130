import * as fs from "node:fs";
import { type Failure, messageOf } from "../../engine/host";

/** The native program has these words for them. */
const causes: Record<string, string> = {
  EACCES: "Permission denied",
  EBUSY: "another program has it open",
  EEXIST: "Not a directory",
  EFBIG: "File too large",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
  ENOENT: "No such file or directory",
  ENOSPC: "No space left on device",
  ENOTDIR: "Not a directory",
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}

export function failureOf(error: unknown): Failure {
  return { cause: causes[codeOf(error)] ?? messageOf(error), isMissing: codeOf(error) === "ENOENT" };
}

export function attempt<Value>(call: () => Value): Value | Failure {
  try {
    return call();
  } catch (error) {
    return failureOf(error);
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Goes on until the buffer is done with or the file ends. A pipe may take or give only a part, or ask to wait. */
function transfer(size: number, step: (done: number) => number): number {
  let done = 0;
  for (let count = 1; count > 0 && done < size;) {
    try {
      count = step(done);
      done += count;
    } catch (error) {
      if (codeOf(error) === "EOF") break;
      if (codeOf(error) !== "EAGAIN") throw error;
      sleep(5);
    }
  }
  return done;
}

export function readFully(descriptor: number, buffer: Uint8Array): number {
  return transfer(buffer.length, (done) => fs.readSync(descriptor, buffer, done, buffer.length - done, null));
}

export function writeFully(descriptor: number, bytes: Uint8Array): void {
  if (transfer(bytes.length, (done) => fs.writeSync(descriptor, bytes, done)) < bytes.length) throw new Error("it was closed");
}
