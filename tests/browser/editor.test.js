// The editor on the letters example, in Chromium.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, beforeEach, test } from "node:test";
import { isStatic, launch, withEditor } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "editor "));
const browser = await launch();
const read = (name) => readFileSync(join(folder, name), "utf8");
const edit = (odd, steps) => withEditor(browser, folder, { odd }, steps);
beforeEach(() => cpSync(new URL("../../examples/letters", import.meta.url), folder, { recursive: true }));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

test("the built-in example starts, is saved, and downloads in every format", () => edit("", async (user) => {
  await user.see("postcards.odd");
  await user.audit("start");
  assert.equal(await user.page.getByRole("button", { name: /^MEI / }).count(), 6);
  await user.choose("Release to start from", "MEI 5.0");
  await user.page.getByRole("button", { name: /^TEI Minimal/ }).waitFor({ state: "detached" });
  await user.choose("Release to start from", "The default");
  await user.press(/^Letters/);
  await user.fill({ Identifier: "post" });
  await user.audit("settings");
  await user.press("Save");
  await user.press("Save");
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  assert.equal(read("post.odd"), read("letters.odd").replace('schemaSpec ident="letters"', 'schemaSpec ident="post"'));
  await user.press("Download");
  await user.audit("download");
  const names = [];
  const formats = await user.page.locator("dialog .card b").allTextContents();
  await user.press("Close");
  for (const format of formats) names.push((await user.download(format)).name);
  assert.equal(names.join(" "), "post.rng post.rnc post-xsd.zip post.dtd post-modular-dtd.zip post.sch post.html post-site.zip post-markdown.zip post.xml post.docx post.tex post.odd post.compiled.odd");
}));

test("an ODD is inferred from the documents of a folder", () => {
  cpSync(new URL("../commands/fixtures/recipes.xml", import.meta.url), join(folder, "recipes.xml"));
  mkdirSync(join(folder, "cakes"), { recursive: true });
  writeFileSync(join(folder, "cakes/plain.xml"), "<recipe><title>Plain</title><step><pan/></step></recipe>");
  return edit("", async (user) => {
    await user.choose("Release to start from", "Another…");
    await user.fill({ "Only those in the subfolder": "cakes", "Number or file": "recipes.xml" });
    await user.press("Read the documents");
    await user.follow("Source");
    await user.see('include="pan recipe step title"');
  });
});

test("every screen of an item is accessible, and work survives a reload", () => edit("postcards.odd", async (user) => {
  await user.see("Tick what your texts need");
  await user.audit("list");
  await user.open("Elements", "letter");
  await user.fill({ "Full name": "a written message" });
  await user.page.reload();
  await user.see("(a written message) contains one letter.");
  for (const tab of ["Documentation", "Attributes", "Content", "Classes", "Constraints", "Preview", "Why"]) {
    await user.follow(tab);
    if (tab === "Why") await user.see("Member of");
    await user.audit(tab.toLowerCase());
  }
  await user.follow("Changes");
  await user.see("has its own gloss");
  await user.audit("changes");
  await user.press("Revert letter");
  await user.press("Undo");
  await user.press("Undo");
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  await user.press("Redo");
  await user.follow("Findings");
  await user.page.locator("main .standing", { hasText: "unclean" }).waitFor();
  await user.audit("findings");
}));

test("a new element is documented with an example, in two languages, without the source view", () => edit("", async (user) => {
  await user.fill({ "Title of your guidelines": "Parish letters", "Publisher of your guidelines": "The Vestry" });
  await user.press(/^Letters/);
  assert.deepEqual([await user.field("Title").inputValue(), await user.field("Publisher").inputValue()], ["Parish letters", "The Vestry"]);
  await user.follow("Elements");
  await user.press("New");
  await user.fill({ Name: "seal" });
  await user.press("Create");
  await user.fill({ Description: "marks a seal.", Remarks: "Use it for wax.\n\nNot for stamps." });
  await user.field("New example").fill('<seal colour="red"/>');
  await user.see("Line 1: <seal> has no attribute @colour.");
  await user.audit("example");
  await user.fill({ "New example": "<seal/>" });
  assert.equal(await user.field("Example 1").inputValue(), "<seal/>");
  await user.see("The grammar accepts this example.");
  await user.choose("Language", "Deutsch (nothing yet)");
  await user.see("In the manual: marks a seal.");
  await user.fill({ Description: "bezeichnet ein Siegel." });
  await user.follow("Preview");
  const page = user.page.frameLocator("iframe").locator("article");
  assert.match(await page.innerText(), /bezeichnet ein Siegel\.\s+Beispiel\s+<seal\/>\s+Bemerkungen\s+Use it for wax\.\s+Not for stamps\./);
  await user.audit("preview");
  assert.match((await user.download("This ODD")).bytes.toString(), /<desc xml:lang="de">bezeichnet ein Siegel/);
}));

test("what is typed into the filter before the list is first painted stays there", () => edit("postcards.odd", async (user) => {
  await user.follow("Findings");
  await user.field("Filter").waitFor({ state: "detached" });
  await user.page.evaluate(() => {
    const { document, Event, MutationObserver } = globalThis;
    new MutationObserver((_, observer) => {
      const filter = document.querySelector("#filter");
      if (!filter) return;
      observer.disconnect();
      filter.value = "signature";
      filter.dispatchEvent(new Event("input"));
    }).observe(document.body, { childList: true, subtree: true });
  });
  await user.follow("Elements");
  await user.field("Include signature").waitFor();
  await user.page.evaluate(() => new Promise((resolve) => { globalThis.requestAnimationFrame(() => globalThis.setTimeout(resolve, 100)); }));
  assert.equal(await user.field("Filter").inputValue(), "signature");
}));

test("values are split, a fragment is tried, a finding is fixed, and names lead on", () => {
  writeFileSync(join(folder, "postcards.odd"), read("postcards.odd").replace('include="date place"', 'include="date plaec"'));
  return edit("postcards.odd", async (user) => {
    await user.follow("Findings");
    await user.see("It is no error, and most projects have it.");
    await user.audit("fixes");
    await user.press("Replace 'plaec' with 'place'");
    await user.page.getByText("plaec").first().waitFor({ state: "detached" });
    await user.open("Elements", "letter", "Attributes");
    await user.page.getByRole("link", { name: /^@state/ }).click();
    await user.fill({ "New value": "song, verse, aside" });
    await user.press("Add value");
    await user.audit("values");
    await user.press("Add 3 values");
    await user.find("button", "Remove verse").waitFor();
    await user.open("Elements", "place", "Why");
    await user.page.locator(".why").getByRole("link", { name: "model.phrase" }).first().click();
    await user.page.getByRole("heading", { level: 1, name: "model.phrase" }).waitFor();
    await user.follow("Try a document");
    await user.field("The document").fill("In <place>York</place>");
    await user.see("The fragment is valid.");
    await user.see("tried inside <letter><p>");
    await user.audit("fragment");
  });
});

test("a schemaSpec in an included file is edited, survives a reload, and is saved there", () => {
  const whole = read("postcards.odd");
  const schema = /<schemaSpec.*<\/schemaSpec>/s.exec(whole)[0];
  writeFileSync(join(folder, "schema.inc"), schema.replace("<schemaSpec", '<schemaSpec xmlns="http://www.tei-c.org/ns/1.0"'));
  writeFileSync(join(folder, "postcards.odd"), whole.replace(schema, '<include xmlns="http://www.w3.org/2001/XInclude" href="schema.inc"/>'));
  return edit("postcards.odd", async (user) => {
    await user.open("Elements", "picture");
    await user.fill({ "Full name": "a view" });
    await user.page.reload();
    await user.see("(a view)");
    await user.find("link", "Show in source").click();
    await user.page.locator(".cm-content", { hasText: "a view" }).waitFor();
    await user.audit("included");
    await user.press("Save");
    await user.find("status").filter({ hasText: /^saved/ }).waitFor();
    assert.match(read("schema.inc"), /a view<\/gloss>/);
  });
});

test("blocks are added, counted, dragged and grouped", () => edit("letters.odd", async (user) => {
  await user.open("Elements", "heading", "Content");
  await user.press("Add to the group In any order");
  await user.audit("picker");
  await user.press("Close");
  await user.pick("Add to the group In any order", "place");
  await user.choose("How often: place", "any number");
  await user.page.locator("[data-path='0.3'] .grip").dragTo(user.page.locator("[data-path='0.0'] .block-head"));
  await user.page.locator("[data-path='0.0']", { hasText: "place" }).waitFor();
  await user.pick("Put date into a new group", "One of");
  await user.pick("Move to into another group", "One of");
  await user.press("Move from up");
  assert.match((await user.download("RELAX NG compact")).bytes.toString().replace(/\s+/g, " "), /from & place\* & \(date\? \| to\+\)/);
}));

test("the source and the forms are one text, with messages in place", () => edit("postcards.odd", async (user) => {
  await user.open("Elements", "picture");
  await user.find("link", "Show in source").click();
  await user.page.locator(".cm-focused").waitFor();
  await user.page.keyboard.type('<elementRef key="uncler"/');
  await user.page.locator(".standing.faulty").waitFor();
  await user.follow("Elements");
  await user.see("This ODD does not compile");
  await user.audit("faulty");
  await user.page.goBack();
  await user.page.locator(".cm-focused").waitFor();
  await user.page.keyboard.press("Control+z");
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  await user.page.locator(".cm-content", { hasNotText: "uncler" }).waitFor();
  await user.page.keyboard.insertText('<elementRef key="uncler"/>');
  await user.see("Did you mean 'unclear'?");
  await user.page.locator(".cm-lintRange-warning").waitFor();
  await user.audit("source");
  await user.page.keyboard.press("Control+s");
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  assert.match(read("postcards.odd"), /<elementRef key="uncler"\/> +<elementSpec ident="picture"/);
}));

test("a document is checked as the schema changes", () => edit("postcards.odd", async (user) => {
  await user.follow("Try a document");
  await user.field("Open a document").setInputFiles(join(folder, "documents/postcard.xml"));
  await user.see("The document is valid.");
  await user.audit("trial");
  await user.press("Keep beside the forms");
  await user.open("Elements", "letter", "Attributes");
  await user.page.getByRole("link", { name: /^@state/ }).click();
  await user.press("Remove sent");
  await user.page.locator("aside").getByText("'sent' is not allowed").waitFor();
  await user.audit("beside");
  await user.field("The document").fill("");
  await user.page.keyboard.type('<letter xmlns="https://example.org/ns/letters" st');
  await user.page.locator("aside").getByRole("option", { name: "state" }).click();
  await user.page.locator("aside").getByRole("option", { name: "draft" }).click();
  assert.match(await user.field("The document").innerText(), / state="draft"$/);
  await user.field("The document").getByText("state", { exact: true }).hover();
  await user.page.locator("aside .hover").getByText("It takes").waitFor();
}));

test("all can be done with the keyboard, and text stays text", () => edit("postcards.odd", async (user) => {
  const markup = "<img src=x onerror=alert(1)></script>";
  const keys = async (...all) => {
    for (const key of all) {
      await (/^[A-Z]/.test(key) ? user.page.keyboard.press(key) : user.page.keyboard.type(key));
      await user.page.waitForTimeout(100);
      await user.settle();
    }
  };
  await user.see("Tick what");
  await keys("/", "unclear", "Tab", "Tab", "Tab", "Tab", "Space", "Tab", "Enter");
  await user.page.locator("h1:focus", { hasText: "<unclear>" }).waitFor();
  while (!await user.page.locator("textarea:focus").count()) await keys("Tab");
  await keys("Control+a", markup, "Control+s");
  await user.page.locator(".lead", { hasText: markup }).waitFor();
  await user.find("status").filter({ hasText: /^saved/ }).waitFor();
  assert.match(read("postcards.odd"), /&lt;img src=x/);
  await user.follow("Constraints");
  await user.find("button", "New constraint").press("Enter");
  await user.audit("form");
  await keys("no good", "Enter");
  await user.see("'no good' cannot be a name");
  await keys("Control+a", "brief", "Tab", "Tab", "string-length() < 9", "Tab", markup, "Enter");
  assert.equal(await user.field("For each").inputValue(), "*:unclear");
  assert.equal(await user.page.locator("#app img").count(), 0);
}));

test("what is refused stays to be mended, and two windows do not overwrite each other", () => edit("postcards.odd", async (user) => {
  await user.open("Elements", "picture");
  await user.field("With TEI tags, such as <gi>").check();
  await user.field("Description").fill("shows a <gi>place");
  await user.follow("Classes");
  await user.see("must be closed");
  await user.page.goBack();
  assert.equal(await user.field("Description").inputValue(), "shows a <gi>place");
  await user.press("Save");
  await user.see("without what you typed");
  // Windows of the static editor share no session.
  if (isStatic()) return;
  await user.follow("Source");
  await user.field("The text of the ODD").press("Control+End");
  await user.page.keyboard.type(" ");
  await user.page.request.post(new URL("api/edit", user.page.url()).href, { data: { action: "select", key: "unclear" } });
  await user.press("Take that version");
  await user.see("date place unclear");
}));

test("an example that is not well-formed is not passed over in silence", () => edit("postcards.odd", async (user) => {
  await user.open("Elements", "picture");
  await user.fill({ Remarks: "One for each card.", "New example": "<picture>sea & sand</picture>" });
  await user.press("Save");
  await user.see("without what you typed");
}));

test("saving asks before it overwrites, and a lost server is a message", () => edit("postcards.odd", async (user) => {
  await user.tick("picture");
  await user.see("All that is said about it will be deleted");
  await user.press("Remove");
  const theirs = read("postcards.odd").replace("other side", "back");
  writeFileSync(join(folder, "postcards.odd"), theirs);
  await user.see("has changed on disk");
  await user.press("Save");
  await user.see("Overwrite the file?");
  await user.audit("conflict");
  await user.press("Load that version");
  await user.see("picture on the back");
  assert.equal(read("postcards.odd"), theirs);
  if (isStatic()) return;
  user.server.kill("SIGKILL");
  await user.tick("date");
  await user.see("does not answer");
  await user.audit("offline");
  assert.ok(await user.field("Include date").isChecked());
}));
