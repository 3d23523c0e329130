// Uses the extension in code-server, which is VS Code in a browser. CODE_SERVER names its folder, VSIX the
// package, PROJECT a small project, and ODDSMITH a native program. With SCREENSHOTS=DIR, the screens are saved.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { launch } from "../browser/support.js";

const { CODE_SERVER, VSIX, PROJECT, ODDSMITH, SCREENSHOTS } = process.env;
const node = join(CODE_SERVER, "bin/node");
const entry = join(CODE_SERVER, "share/code-server/out/node/entry.js");
let browser;
before(async () => { browser = await launch(); });
after(() => browser.close());

class User {
  constructor(page, folder) {
    Object.assign(this, { page, folder });
  }

  see(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  async choose(words, row = words) {
    await this.page.locator(".quick-input-box input").fill(words);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: row }).first().click();
  }

  /** The palette lists only the commands that are known as it opens. */
  async run(command) {
    const row = this.page.locator(".quick-input-list .monaco-list-row", { hasText: command }).first();
    for (let tries = 0; tries < 30 && !await row.isVisible(); tries++) {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${command}`);
      await setTimeout(1000);
    }
    await row.click();
  }

  async open(name) {
    await this.page.keyboard.press("Control+p");
    await this.choose(name);
    await this.see(".tab.active", name);
    await this.page.locator(".editor-instance .view-lines").click();
  }

  async accept(typed, label) {
    await this.page.keyboard.type(typed, { delay: 60 });
    await this.see(".suggest-widget.visible .monaco-list-row.focused", label);
    await this.page.keyboard.press("Enter");
  }

  async fileMatches(name, pattern) {
    const read = () => existsSync(join(this.folder, name)) ? readFileSync(join(this.folder, name), "utf8") : "";
    for (let tries = 0; tries < 300 && !pattern.test(read()); tries++) await setTimeout(100);
    assert.match(read(), pattern);
  }

  async engine() {
    return await this.page.locator(".statusbar-item[id*='oddsmith.schema']").getAttribute("aria-label");
  }

  async shoot(name) {
    if (SCREENSHOTS) await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }
}

async function withEditor({ isEmpty = false, isTrusted = true, hasNative = false }, steps) {
  const home = mkdtempSync(join(process.cwd(), "home-"));
  const folder = join(home, "letters");
  for (const each of [folder, join(home, "data/User"), join(home, "bin")]) mkdirSync(each, { recursive: true });
  if (!isEmpty) cpSync(PROJECT, folder, { recursive: true });
  if (hasNative) symlinkSync(ODDSMITH, join(home, "bin/oddsmith"));
  // VS Code takes its PATH from a login shell.
  writeFileSync(join(home, ".profile"), 'export PATH="$HOME/bin:$PATH"\n');
  writeFileSync(join(home, "data/User/settings.json"), JSON.stringify({
    "telemetry.telemetryLevel": "off", "update.mode": "none", "workbench.startupEditor": "none", "chat.disableAIFeatures": true,
    "security.workspace.trust.startupPrompt": "never", "workbench.secondarySideBar.defaultVisibility": "hidden", "files.autoSave": "off", "oddsmith.arguments": ["--offline"],
  }));
  const env = { ...process.env, HOME: home, XDG_CACHE_HOME: join(home, "cache"), EXTENSIONS_GALLERY: "{}", SHELL: "/bin/sh" };
  const common = [entry, "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  execFileSync(node, [...common, "--install-extension", VSIX], { env });
  const options = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check", ...isTrusted ? ["--disable-workspace-trust"] : []];
  const server = spawn(node, [...common, ...options], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  const user = new User(page, folder);
  try {
    let address;
    for await (const line of createInterface(server.stdout)) if ((address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0])) break;
    server.stdout.resume();
    page.setDefaultTimeout(30_000);
    await page.goto(`${address}/?folder=${folder}`);
    await user.see(".explorer-folders-view");
    await steps(user, page);
  } catch (error) {
    await user.shoot("failure");
    throw error;
  } finally {
    await page.close();
    process.kill(-server.pid, "SIGKILL");
  }
}

test("with its own engine it validates, completes, wraps and builds", () => withEditor({}, async (user, page) => {
  await user.open("first.xml");
  await user.see(".statusbar-item", "letters.odd");
  assert.match(await user.engine(), /own engine/);
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  await user.accept("<T", "TEI");
  // A word that the text has already must bring no suggestion, which would take the Tab.
  await page.keyboard.type("teiHead", { delay: 100 });
  await setTimeout(1000);
  await page.keyboard.press("Tab");
  await page.keyboard.type("Dear Anna");
  await page.keyboard.press("Control+Shift+ArrowLeft");
  await page.keyboard.press("Control+e");
  await user.choose("hi");
  await user.see(".squiggly-error");
  await user.run("View: Focus Problems");
  await user.see(".markers-panel", /'bold' or 'italic'/);
  await user.shoot("error");
  await user.run("Oddsmith: Build Schemas and Manuals");
  await user.fileMatches("texts/first.xml", /<p>Dear <hi rend="">Anna<\/hi><\/p>/);
  await user.fileMatches("letters.rng", /<value>italic<\/value>/);
}));

test("the visual editor changes the ODD, and the texts are judged anew", () => withEditor({ hasNative: true }, async (user, page) => {
  writeFileSync(join(user.folder, "texts/first.xml"), readFileSync(join(user.folder, "texts/first.xml"), "utf8").replace("<p/>", "<p><rhyme/></p>"));
  await user.open("first.xml");
  await user.see(".squiggly-error");
  assert.match(await user.engine(), /bin\/oddsmith/);
  await user.run("Oddsmith: Open the Visual Editor");
  const editor = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await editor.getByRole("checkbox", { name: /rhyme/ }).click();
  await editor.getByRole("link", { name: /^hi/ }).click();
  await editor.getByRole("heading", { level: 1, name: "hi" }).waitFor();
  await user.shoot("visual");
  await editor.getByRole("button", { name: "Save", exact: true }).click();
  await user.fileMatches("letters.odd", /verse|rhyme/);
  await user.see("#status\\.problems[aria-label*='No Problems']");
}));

test("it starts a project in an empty folder", () => withEditor({ isEmpty: true }, async (user, page) => {
  await user.run("Oddsmith: Start a Project");
  await user.see(".quick-input-message", "name of the new ODD");
  await page.keyboard.type("letters\n");
  await user.see(".tab.active", "first.xml");
  await user.see(".statusbar-item", "letters.odd");
  await user.fileMatches("oddsmith.toml", /file = "letters.odd"/);
}));

test("in a folder that is not trusted it validates, but starts no native program", () => withEditor({ isTrusted: false, hasNative: true }, async (user, page) => {
  await user.open("first.xml");
  await user.see(".statusbar-item", "letters.odd");
  await page.keyboard.type("stray text");
  await user.see(".squiggly-error");
  assert.match(await user.engine(), /own engine/);
  await page.keyboard.press("F1");
  await page.keyboard.type("Oddsmith: ");
  await user.see(".quick-input-list", "Restart the Language Server");
  assert.doesNotMatch(await page.locator(".quick-input-list").innerText(), /Build Schemas/);
}));
