// The engine cannot wait for a promise, so the command runs this program for each download. It
// prints the file, or else a Failure as JSON on standard error.
import { download } from "../../engine/download";

const outcome = await download(process.argv[2] ?? "");
if ("cause" in outcome) {
  process.stderr.write(`\n${JSON.stringify(outcome)}`);
  process.exitCode = 1;
} else {
  process.stdout.write(outcome);
}
