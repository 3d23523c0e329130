// What only the static editor does. ODDSMITH_WEB names its folder.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { serveFiles } from "../browser/static-site.js";
import { launch, withPage } from "../browser/support.js";

const folder = mkdtempSync(join(tmpdir(), "web "));
const letters = join(folder, "letters");
const source = fileURLToPath(new URL("../commands/fixtures/recipes.xml", import.meta.url));
const browser = await launch();
cpSync(new URL("../../examples/letters", import.meta.url), letters, { recursive: true });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function oddOn(address) {
  const file = join(folder, "Müller 和歌.odd");
  writeFileSync(file, `<schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="a" source="${address}"><moduleRef key="kitchen"/></schemaSpec>`);
  return file;
}

/** It is a browser that cannot save in place, as Firefox and Safari are. */
async function withSite(sources, steps) {
  const site = await serveFiles(process.env.ODDSMITH_WEB, sources);
  const context = await browser.newContext();
  await context.addInitScript(() => {
    globalThis.showOpenFilePicker = globalThis.showDirectoryPicker = globalThis.DataTransferItem.prototype.getAsFileSystemHandle = undefined;
  });
  try {
    await steps((visit, others) => withPage(context, site.address, visit, others), site);
    assert.deepEqual(site.requests.filter((each) => !each.startsWith("GET ")), []);
  } finally {
    await context.close();
    await site.close();
  }
}

async function drop(user, target, path) {
  const { x, y } = await target.boundingBox();
  const input = await user.page.context().newCDPSession(user.page);
  for (const type of ["dragEnter", "dragOver", "drop"])
    await input.send("Input.dispatchDragEvent", { type, x: x + 5, y: y + 5, data: { items: [], files: [path], dragOperationsMask: 1 } });
}

test("a dropped folder has its includes, and saving gives a download", () => withSite({}, (visit) => visit(async (user) => {
  await drop(user, user.find("heading", "Open or start an ODD"), letters);
  await user.see("These are in letters.");
  await user.audit("static-start");
  await user.press("postcards.odd");
  await user.tick("unclear");
  const [file] = await Promise.all([user.page.waitForEvent("download"), user.press("Save")]);
  assert.equal(file.suggestedFilename(), "postcards.odd");
  assert.match(readFileSync(await file.path(), "utf8"), /date place unclear/);
})));

test("unsaved work outlasts the tab, and a second tab does not touch it", () => withSite({}, async (visit) => {
  await visit(async (user) => {
    await user.field("Open a folder").setInputFiles(letters);
    await user.press("postcards.odd");
    await user.tick("unclear");
    await visit(async (other) => {
      await other.press(/^Letters/);
      await other.fill({ Identifier: "other" });
      await other.page.reload();
      assert.equal(await other.field("Identifier").inputValue(), "other");
    });
  });
  await visit(async (user) => {
    assert.ok(await user.field("Include unclear").isChecked());
    await user.press("Undo");
    await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  });
}));

test("a source beside the page is kept, and the page then works offline", () =>
  withSite({ "https://www.tei-c.org/Vault/P5/1.2.3/xml/tei/odd/p5subset.xml": source }, async (visit, site) => {
    await visit(async (user) => {
      await user.field("Open a file").setInputFiles(oddOn("tei:1.2.3"));
      await user.field("Include recipe").waitFor();
      await user.page.evaluate(() => globalThis.navigator.serviceWorker.ready);
    });
    await site.close();
    await visit(async (user) => {
      await user.see("Müller 和歌.odd");
      assert.match((await user.download("RELAX NG")).bytes.toString(), /name="recipe"/);
    });
  }));

test("a source that its site refuses can be dropped", async () => {
  const other = await serveFiles(join(source, ".."));
  const address = `${other.address}recipes.xml`;
  await withSite({}, (visit) => visit(async (user) => {
    await user.field("Open a file").setInputFiles(oddOn(address));
    await user.see("Its site may refuse other pages");
    assert.deepEqual(other.requests, ["GET recipes.xml"]);
    assert.equal(await user.find("link", "recipes.xml").getAttribute("href"), address);
    await user.audit("static-refused");
    await user.field("Choose that file").setInputFiles(join(letters, "documents/letter.xml"));
    await user.see("That file is not the one");
    await drop(user, user.find("link", "Settings"), source);
    await user.field("Include recipe").waitFor();
    assert.equal(await user.page.locator(".banner").count(), 0);
  }, [address])).finally(other.close);
});

test("a dropped source must be of the right release, under whatever name a download has", async () => {
  const other = await serveFiles(folder);
  const address = `${other.address}P5/1.2.3/p5subset.xml`;
  const ofRelease = (release, name) => {
    const specs = readFileSync(source, "utf8").replace(/<\?xml.*/, "");
    writeFileSync(join(folder, name), `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><edition>Version ${release}.</edition></teiHeader>${specs}</TEI>`);
    return join(folder, name);
  };
  await withSite({}, (visit) => visit(async (user) => {
    await user.field("Open a file").setInputFiles(oddOn(address));
    await user.see("of release 1.2.3");
    await user.see("This ODD needs another file");
    await drop(user, user.find("link", "Settings"), ofRelease("1.2.2", "p5subset.xml"));
    await user.see("That file is not the one");
    await drop(user, user.find("link", "Settings"), ofRelease("1.2.3", "p5subset (1).xml"));
    await user.field("Include recipe").waitFor();
  }, [address])).finally(other.close);
});
