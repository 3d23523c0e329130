// Reads the manuals of the letters example in Chromium, from file: addresses.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launch } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "manual "));
let browser;

function build(odd) {
  const path = fileURLToPath(new URL(odd, import.meta.url));
  execFileSync(process.env.ODDSMITH, ["build", path, "--offline", "--to", "html,site", "-o", folder], { stdio: "ignore" });
}

/** Runs `steps` on a page, which may have no errors or dialogs, and ask for nothing but files. */
async function visit(file, options, steps) {
  const page = await browser.newPage(options);
  const faults = [];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("requestfailed", (request) => faults.push(request.url()));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
  await page.goto(pathToFileURL(join(folder, file)).href);
  await steps(page);
  await page.close();
  assert.deepEqual(faults, []);
}

async function search(page, query) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  return page.locator("[role=option] > :first-child").allTextContents();
}

async function isOnScreen(page, selector) {
  await page.waitForFunction((wanted) => {
    const top = document.querySelector(wanted)?.getBoundingClientRect().top;
    return top >= document.querySelector(".bar").offsetHeight && top < document.documentElement.clientHeight;
  }, selector);
}

function readAsUsersDo(file) {
  test("search ranks names first, and the keyboard follows a result", () => visit(file, {}, async (page) => {
    assert.deepEqual((await search(page, "HEAD")).slice(0, 2), ["<heading>", "2 The frame of a letter"]);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator("[role=listbox]").isVisible(), false);
    assert.deepEqual((await search(page, "phrase")).slice(0, 3), ["phrases", "model.phrase", "macro.phrases"]);
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await isOnScreen(page, "[id='ref-model.phrase']");
  }));

  test("search finds attributes and prose, and says when it finds nothing", () => visit(file, {}, async (page) => {
    assert.deepEqual(await search(page, "archivist"), ["2 The frame of a letter"]);
    await page.getByRole("combobox").fill("zebra");
    assert.equal(await page.getByRole("listbox").textContent(), "Nothing found");
    await page.getByRole("combobox").fill("unclear @cause");
    await page.getByRole("option").first().click();
    await isOnScreen(page, "#ref-unclear-cause");
  }));

  test("links lead from the contents to an entry, through its diagram, and back", () => visit(file, {}, async (page) => {
    await page.locator(".contents").getByText("The frame of a letter").click();
    await page.locator("#frame p").getByRole("link", { name: "<letter>" }).first().click();
    await isOnScreen(page, "#ref-letter");
    await page.locator(".sidebar [aria-current]", { hasText: "<letter>" }).waitFor();
    await page.locator("#ref-letter svg a", { hasText: "<signature>" }).click();
    await isOnScreen(page, "#ref-signature");
    await page.goBack();
    await page.locator(".sidebar [aria-current]", { hasText: "<letter>" }).waitFor();
  }));

  test("an example is copied without its button", () => visit(file.replace("index", "ref-letter"), {}, async (page) => {
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    const listing = page.locator("#ref-letter pre").first();
    await listing.getByRole("button", { name: "Copy" }).click();
    await listing.getByRole("button", { name: "Copied" }).waitFor();
    assert.equal(await page.evaluate(() => globalThis.navigator.clipboard.readText()), await listing.locator("code").textContent());
  }));

  test("a link of the TEI Stylesheets leads to the entry", () => visit(file, {}, async (page) => {
    const address = page.url();
    await page.goto("about:blank");
    await page.goto(`${address}#TEI.signature`);
    await isOnScreen(page, "#ref-signature h1, #ref-signature h3");
  }));

  for (const colorScheme of ["light", "dark"]) {
    test(`axe finds nothing serious on ${colorScheme} paper`, () => visit(file.replace("index", "ref-letter"), { colorScheme }, async (page) => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => globalThis.axe.run("#ref-letter", { preload: false }));
      assert.deepEqual(violations.filter((each) => ["serious", "critical"].includes(each.impact)).map((each) => `${each.id} at ${each.nodes[0].html}`), []);
    }));
  }

  test("the first key stop skips to the text", () => visit(file, {}, async (page) => {
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.locator("main:focus").waitFor();
  }));

  test("on a phone the contents are a menu, and nothing is too wide", () => visit(file, { viewport: { width: 360, height: 700 } }, async (page) => {
    assert.equal(await page.locator(".sidebar").isVisible(), false);
    await page.getByRole("button", { name: "Contents" }).click();
    await page.locator(".sidebar").getByText("Elements").click();
    await page.locator("#elements").getByRole("link", { name: "<letter>" }).first().click();
    await isOnScreen(page, "#ref-letter");
    assert.equal(await page.locator(".sidebar").isVisible(), false);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }));

  test("it is dark in dark mode, and bare and light in print", () => visit(file, { colorScheme: "dark" }, async (page) => {
    const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    assert.ok((await red()) < 64);
    await page.emulateMedia({ media: "print" });
    assert.equal(await red(), 255);
    assert.equal(await page.locator(".bar:visible, .sidebar:visible").count(), 0);
  }));

  test("without scripts it can still be read", () => visit(file, { javaScriptEnabled: false }, async (page) => {
    assert.equal(await page.locator("input").isVisible(), false);
    await page.locator(".sidebar").getByText("Datatypes").click();
    await page.locator("#datatypes").getByText("is a day, a month or a year.").first().waitFor();
  }));
}

describe("manuals", () => {
  before(async () => {
    build("../../examples/letters/letters.odd");
    build("../commands/fixtures/awkward.odd");
    browser = await launch();
  });
  after(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  describe("one file", () => readAsUsersDo("letters.html"));
  describe("site", () => readAsUsersDo("letters-site/index.html"));

  test("a site turns its pages, and unfolds inherited attributes", () => visit("letters-site/ref-letter.html", {}, async (page) => {
    await page.locator("[rel=next]").click();
    await page.getByRole("heading", { level: 1, name: "<p>" }).waitFor();
    const description = page.getByText("the language of the content.");
    assert.equal(await description.isVisible(), false);
    await page.locator("summary").press("Enter");
    assert.equal(await description.isVisible(), true);
  }));

  for (const file of ["awkward.html", "awkward-site/ref-a.html"]) {
    test(`markup stays text in ${file}`, () => visit(file, {}, async (page) => {
      const markup = "</script><script>alert(1)</script><img src=x onerror=alert(2)>";
      assert.ok((await page.locator("#ref-a").textContent()).includes(markup));
      assert.ok((await search(page, "onerror")).includes("<a>"));
      assert.ok((await page.getByRole("listbox").textContent()).includes(markup));
      assert.equal(await page.locator("img, [href^=javascript]").count(), 0);
    }));
  }
});
