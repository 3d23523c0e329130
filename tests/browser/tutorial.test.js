// Walks through "Customising TEI, ODD, Roma" of TEI by Example, and through docs/start/editor.md.
// ODDSMITH_CORPUS names the corpus.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { isStatic, launch, withEditor } from "./support.js";

const corpus = process.env.ODDSMITH_CORPUS;
const folder = mkdtempSync(join(tmpdir(), "tutorial "));
const emptyFolder = mkdtempSync(join(tmpdir(), "poems "));
const browser = await launch();
after(async () => {
  await browser.close();
  for (const each of [folder, emptyFolder]) rmSync(each, { recursive: true });
});

writeFileSync(join(folder, "catalog.xml"), `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <rewriteURI uriStartString="https://www.tei-c.org/Vault/P5/4.4.0/xml/tei/Exemplars/" rewritePrefix="${corpus}/data/odd/Exemplars/"/>
  <rewriteURI uriStartString="https://www.tei-c.org/Vault/P5/4.11.0/xml/tei/Exemplars/" rewritePrefix="${corpus}/data/odd/Exemplars/"/>
  <rewriteURI uriStartString="https://raw.githubusercontent.com/music-encoding/music-encoding/v5.1/" rewritePrefix="${corpus}/data/odd/mei/"/>
  <uri name="mei:5.1" uri="${corpus}/data/odd/mei/source/mei-source.xml"/>
</catalog>`);
const setup = {
  options: ["--catalog", join(folder, "catalog.xml"), "--catalog", `${corpus}/data/catalog.xml`],
  sources: Object.fromEntries(["4.4.0", "4.11.0"].map((release) => `tei-c.org/Vault/P5/${release}/xml/tei`).flatMap((vault) => [
    [`https://www.${vault}/Exemplars/tei_minimal.odd`, `${corpus}/data/odd/Exemplars/tei_minimal.odd`],
    [`https://www.${vault}/odd/p5subset.xml`, `${corpus}/data/${vault}/odd/p5subset.xml`],
  ])),
};

async function addValues(user, kind, values) {
  await user.choose("Kind of list", kind);
  for (const value of values) {
    await user.fill({ "New value": value });
    await user.press("Add value");
    await user.fill({ [`Description of ${value}`]: `used for ${value} names` });
  }
}

async function selectElements(user) {
  await user.find("link", "Choose elements").click();
  for (const name of "emph lg l pb pubPlace publisher q quote name graphic titlePage docTitle docImprint docDate docAuthor byline div persName placeName".split(" "))
    await user.tick(name);
  await user.choose("Order", "By module");
  await user.tick("the module drama");
  await user.tick("the module drama");
  await user.press("Remove");
  await user.tick("the module figures");
  for (const name of "cell formula notatedMusic row table".split(" ")) await user.tick(name);
}

async function restrictName(user) {
  await user.open("Elements", "name", "Attributes");
  await user.press("Attributes of att.typed");
  await user.page.getByRole("link", { name: /^@type/ }).click();
  await addValues(user, "Closed: only these", ["place", "person", "animal"]);
  await user.audit("tutorial-attribute");
  await user.find("link", "All attributes").click();
  await user.audit("tutorial-folded");
  for (const name of "att.datable att.editLike att.global.responsibility att.global.source @subtype @nymRef att.naming att.personal".split(" ")) {
    await user.fill({ "Filter attributes": name.startsWith("@") ? name : "" });
    await user.press(`Delete ${name}`);
  }
  await user.audit("tutorial-attributes");
  await user.open("Attribute classes", "att.naming", "Attributes");
  await user.press("Delete @nymRef");
  await user.page.locator(".standing", { hasText: "conformant" }).waitFor();
}

async function extend(user) {
  await user.press("New attribute");
  await user.fill({ Name: "ontStatus" });
  await user.press("Create");
  await user.pick(/^Datatype/, "teidata.enumerated");
  await user.choose("Number of values", "One or more");
  await addValues(user, "Semi-open: these, or others", ["realistic", "mythological", "fantastic"]);
  await user.follow("Elements");
  await user.press("New");
  await user.fill({ Name: "animalName", Module: "namesdates" });
  await user.press("Create");
  await user.fill({ Description: "the name of an animal" });
  await user.follow("Attributes");
  for (const name of ["global", "datable", "editLike", "personal", "typed"]) await user.pick("Join a class", `att.${name}`);
  await user.follow("Classes");
  for (const name of ["nameLike.agent", "persStateLike"]) await user.pick("Join a class", `model.${name}`);
  await user.follow("Content");
  await user.pick("Add to the content", "macro.phraseSeq");
}

test("the tutorial gives Alice's grammar", () => withEditor(browser, folder, setup, async (user) => {
  await user.choose("Release to start from", "TEI 4.4.0");
  await user.press(/^TEI Minimal/);
  await user.fill({
    "Title": "A TBE Customisation", "Identifier": "TBEcustom", "Author": "The TBE crew", "Prefix": "tei_",
    "Namespace for what you add": "http://teibyexample.org/ns/TBE",
  });
  await user.open("Elements", "lg");
  await user.page.locator("pre", { hasText: "<lg" }).first().waitFor();
  await user.audit("tutorial-unticked");
  await user.follow("Settings");
  await selectElements(user);
  await restrictName(user);
  await extend(user);
  await user.follow("Findings");
  await user.page.locator("main .standing", { hasText: "extension" }).waitFor();
  assert.doesNotMatch(await user.page.locator("main").innerText(), /has no attribute/);
  await user.audit("tutorial-findings");

  const { name, bytes } = await user.download("RELAX NG");
  writeFileSync(join(folder, name), bytes);
  execFileSync(`${corpus}/tools/rngdiff`, [`${corpus}/data/reference/alice.rng`, join(folder, "TBEcustom.rng")], { stdio: "inherit" });
  await user.press("Save");
  await user.press("Save");
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  assert.deepEqual(readFileSync(join(folder, "TBEcustom.odd")), (await user.download("This ODD")).bytes);
  execFileSync("jing", [`${corpus}/data/reference/tei_all.rng`, join(folder, "TBEcustom.odd")], { stdio: "inherit" });
}));

test("the manual's first customisation checks a poem", () => withEditor(browser, emptyFolder, setup, async (user) => {
  const picture = (name, y, height) => process.env.SCREENSHOTS
    && user.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), clip: { x: 0, y, width: 1300, height } });
  await user.page.setViewportSize({ width: 1300, height: 860 });
  await user.fill({ "Title of your guidelines": "Poems" });
  await user.choose("Release to start from", "TEI 4.11.0");
  await picture("editor-start", 255, 410);
  await user.press(/^TEI Minimal/);
  await user.fill({ Identifier: "poems" });
  await user.follow("Elements");
  for (const name of ["lg", "l"]) await user.tick(name);
  await user.open("Elements", "lg", "Attributes");
  await user.press("Attributes of att.typed");
  await user.page.getByRole("link", { name: /^@type/ }).click();
  await user.choose("Kind of list", "Closed: only these");
  for (const value of ["couplet", "quatrain"]) {
    await user.fill({ "New value": value });
    await user.press("Add value");
  }
  await picture("editor-values", 0, 860);

  const [, stanza] = /```xml\n(<lg[^`]*)\n```/.exec(readFileSync(new URL("../../docs/start/editor.md", import.meta.url), "utf8"));
  await user.page.setViewportSize({ width: 1300, height: 520 });
  await user.follow("Try a document");
  await user.field("The document").fill(stanza);
  await user.see("did you mean 'couplet'?");
  await picture("editor-try", 0, 520);
  await user.field("The document").fill(stanza.replace("cuplet", "couplet"));
  await user.see("The fragment is valid.");
  await user.press("Save");
  await user.press("Save");
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  assert.match(readFileSync(join(emptyFolder, "poems.odd"), "utf8"), /<valItem[^>]* ident="quatrain"/);
  assert.equal((await user.download("RELAX NG")).name, "poems.rng");
}));

test("MEI is a preset too", { skip: isStatic() && "the corpus has MEI's source in many files" }, () => withEditor(browser, folder, setup, async (user) => {
  await user.press(/^MEI CMN/);
  await user.open("Elements", "neume");
  assert.equal(await user.page.getByRole("link", { name: /in the Guidelines/ }).getAttribute("href"), "https://music-encoding.org/guidelines/v5/elements/neume.html");
  await user.open("Elements", "measure", "Content");
  await user.see("model.measurePart");
  assert.match((await user.download("RELAX NG")).bytes.toString(), /ns="http:\/\/www.music-encoding.org\/ns\/mei"/);
}));
