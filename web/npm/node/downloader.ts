// The engine cannot wait for a promise, so the command runs this program for each download. It
// prints the file, or else a Failure as JSON on standard error. A parent that listens is told the progress.
import { download } from "../../engine/download";

let lastReport = 0;
const outcome = await download(process.argv[2] ?? "", (received) => {
  if (Date.now() - lastReport < 200) return;
  lastReport = Date.now();
  process.send?.(received);
});
if ("cause" in outcome) {
  process.stderr.write(`\n${JSON.stringify(outcome)}`);
  process.exitCode = 1;
} else {
  process.stdout.write(outcome);
}
