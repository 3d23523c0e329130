// Times edits of tei_all in the static editor and in `oddsmith edit`: node bench/static-editor.js [WEB_FOLDER]
// An edit is timed from the click until the page has drawn the list and the element again.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launch, withEditor } from "../tests/browser/support.js";

const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const data = join(process.env.ODDSMITH_CORPUS ?? inCheckout("../shared"), "data");
const folder = mkdtempSync(join(tmpdir(), "bench "));
// The static editor offers a choice only if there are two.
for (const name of ["tei_all.odd", "tei_bare.odd"]) copyFileSync(join(data, "odd/Exemplars", name), join(folder, name));
const setup = {
  odd: "tei_all.odd",
  options: ["--catalog", join(data, "catalog.xml")],
  sources: { "https://www.tei-c.org/Vault/P5/current/xml/tei/odd/p5subset.xml": join(data, "tei-c.org/Vault/P5/4.11.0/xml/tei/odd/p5subset.xml") },
};

async function timeClick(box) {
  const frame = () => new Promise(globalThis.requestAnimationFrame);
  const start = globalThis.performance.now();
  box.click();
  do await frame(); while (document.querySelector("main[aria-busy=true]"));
  return globalThis.performance.now() - start;
}

async function measure(name, browser) {
  await withEditor(browser, folder, setup, async (user) => {
    await user.open("Elements", "abbr");
    const times = [];
    for (let run = 0; run < 21; ++run) {
      // The findings follow each edit by themselves, and a user would not click again so soon.
      await user.page.waitForTimeout(1000);
      times.push(await user.field("Include abbr").evaluate(timeClick));
    }
    times.sort((a, b) => a - b);
    process.stdout.write(`${name}: median ${times[10].toFixed(0)} ms, slowest ${times[20].toFixed(0)} ms\n`);
  });
}

const browser = await launch();
process.env.ODDSMITH = inCheckout("build/release/oddsmith");
await measure("oddsmith edit", browser);
process.env.ODDSMITH_WEB = process.argv[2] ?? inCheckout("dist/web");
await measure("static editor", browser);
await browser.close();
rmSync(folder, { recursive: true });
