// The functions of the npm package. ODDSMITH_PROJECT names a folder in which it is installed.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { serveFiles } from "../browser/static-site.js";
import { launch, withPage } from "../browser/support.js";

const project = process.env.ODDSMITH_PROJECT;
const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const letters = inCheckout("examples/letters");
const text = (name) => readFileSync(join(letters, name), "utf8");
const decode = (bytes) => new globalThis.TextDecoder().decode(bytes);
const offline = true;

process.chdir(project);
process.env.XDG_CACHE_HOME = join(project, "cache");
writeFileSync("entry.mjs", 'export * from "oddsmith";');
const { build, check, diff, validate } = await import(pathToFileURL("entry.mjs"));

test("build gives what the command writes, and writes nothing itself", async () => {
  const before = readdirSync(".");
  const { ok, files } = await build(join(letters, "postcards.odd"), { to: ["rng", "docx", "site"], offline });
  assert.ok(ok);
  assert.deepEqual(readdirSync("."), before);
  execFileSync("node_modules/.bin/oddsmith", ["build", join(letters, "postcards.odd"), "--to=rng,docx,site", "--offline", "-o", "out"]);
  assert.equal(files.length, readdirSync("out", { recursive: true }).length - 1);
  for (const { name, bytes } of files) assert.deepEqual(bytes, new Uint8Array(readFileSync(join("out", name))), name);
});

test("files in memory stand in front of those on disk, and mistakes are diagnostics", async () => {
  const odd = join(letters, "postcards.odd");
  const files = { [odd]: text("postcards.odd").replace("date place", "date plaec") };
  const { ok, diagnostics } = await check(odd, { files, strict: true, offline });
  assert.equal(ok, false);
  assert.equal(diagnostics[0].fixes[0].edits[0].new_text, "place");
  assert.equal((await check(odd, { offline })).standing, "unclean");
  assert.equal((await build("-absent.odd", { offline })).diagnostics[0].code, "unreadable-file");
});

test("a string is text, whatever encoding it declares", async () => {
  const files = {
    "a.rng": '<element name="a" xmlns="http://relaxng.org/ns/structure/1.0"><value>é</value></element>',
    "texts/a.xml": '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>',
    "texts/b.xml": "<a>e</a>",
    "texts/c.xml": '<?xml version="1.0" encoding="UTF-16"?><a>é</a>',
  };
  const { diagnostics } = await validate("texts", { schema: "a.rng", files, offline });
  assert.deepEqual(diagnostics.map((each) => each.file), ["texts/b.xml"]);
});

test("diff gives its verdict and its witnesses", async () => {
  const { verdict, witnesses } = await diff(join(letters, "letters.odd"), join(letters, "postcards.odd"), { offline });
  assert.equal(verdict, "overlapping");
  assert.deepEqual(witnesses.map((each) => each.name).sort(), ["only-new.xml", "only-old.xml"]);
});

test("a source is downloaded once, into the cache of the command", async (context) => {
  const site = await serveFiles(inCheckout("tests/commands/fixtures"));
  context.after(site.close);
  const files = { "a.odd": '<schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="a"><moduleRef key="kitchen"/></schemaSpec>' };
  for (let run = 0; run < 2; ++run)
    assert.match(decode((await build("a.odd", { files, source: `${site.address}recipes.xml` })).files[0].bytes), /name="recipe"/);
  assert.deepEqual(site.requests, ["GET recipes.xml"]);
  assert.ok(existsSync("cache/oddsmith/sources"));
});

test("the types accept a right call and refuse a wrong one", () => {
  writeFileSync("typed.mts", `import { build, type Diagnostic } from "oddsmith";
    export const all: Diagnostic[] = (await build("a.odd", { to: ["rng"] })).diagnostics;
    // @ts-expect-error There is no such format.
    await build("a.odd", { to: ["pdf"] });`);
  execFileSync(inCheckout("node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "typed.mts"], { stdio: "inherit" });
});

test("it runs in a browser", async (context) => {
  writeFileSync("index.html", "<!doctype html><title>Test</title>");
  const [site, browser] = await Promise.all([serveFiles(project), launch()]);
  context.after(() => Promise.all([site.close(), browser.close()]));
  const files = { "letters.odd": text("letters.odd") };
  await withPage(await browser.newContext(), site.address, async ({ page }) => {
    const grammar = await page.evaluate(async ([address, options]) => {
      const result = await (await import(address)).build("letters.odd", options);
      return new globalThis.TextDecoder().decode(result.files[0].bytes);
    }, [`${site.address}node_modules/oddsmith/browser.js`, { files, offline }]);
    assert.equal(grammar, decode((await build("letters.odd", { files, offline })).files[0].bytes));
  });
});
