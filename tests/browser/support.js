// ODDSMITH names the binary, and CHROMIUM the browser if it is not on the PATH. If ODDSMITH_WEB
// names the folder of the static editor, that is tested instead of `oddsmith edit`.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { lendFolder, serveFiles } from "./static-site.js";

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((each) => join(each, "chromium")).find(existsSync);
  // Whatever a page tries, no request leaves this machine.
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath, args });
}

/** Runs `steps` on a page that may have no errors, and ask nobody but its own server and `others`. */
export async function withPage(context, address, steps, others = []) {
  const page = await context.newPage();
  try {
    const faults = [];
    await page.setViewportSize({ width: 1400, height: 900 });
    page.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.accept());
    page.on("request", (request) => [address, ...others].some((each) => request.url().startsWith(each)) || /^(blob|data):/.test(request.url()) || faults.push(request.url()));
    await page.goto(address);
    await steps(new User(page));
    assert.deepEqual(faults, []);
  } catch (error) {
    error.message += `\nThe page says: ${(await page.locator("body").innerText()).replace(/\s+/g, " ").slice(-1500)}`;
    throw error;
  } finally {
    await page.close();
  }
}

async function withServedEditor(context, folder, options, steps) {
  const server = spawn(process.env.ODDSMITH, ["edit", "--offline", "--no-browser", ...options], { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  try {
    const lines = createInterface(server.stdout);
    const [address] = await Promise.race([once(lines, "line"), once(lines, "close")]);
    assert.ok(address, "the editor did not start");
    await withPage(context, address, (user) => steps(Object.assign(user, { server })));
  } finally {
    server.kill("SIGKILL");
  }
}

async function withStaticEditor(context, folder, odd, sources, steps) {
  const site = await serveFiles(process.env.ODDSMITH_WEB, sources);
  try {
    await lendFolder(context, folder);
    await withPage(context, site.address, async (user) => {
      await user.press("Open a folder");
      await user.see(/(These are|There is no ODD) in project/);
      if (odd) await user.press(odd);
      await steps(user);
    });
  } finally {
    await site.close();
  }
}

export const isStatic = () => Boolean(process.env.ODDSMITH_WEB);

/** Runs `steps` on the editor in a folder. `options` are for `oddsmith edit`, and `sources` lie beside the static page. */
export async function withEditor(browser, folder, { odd, options = [], sources = {} }, steps) {
  const context = await browser.newContext();
  try {
    if (isStatic()) await withStaticEditor(context, folder, odd, sources, steps);
    else await withServedEditor(context, folder, odd ? [odd, ...options] : options, steps);
  } finally {
    await context.close();
  }
}

/** Finds things by the names that people see. */
class User {
  constructor(page) {
    this.page = page;
  }

  find(role, name) {
    return this.page.getByRole(role, { name, exact: true });
  }

  field(label) {
    return this.page.locator("dialog, #app:not(:has(dialog))").getByLabel(label, { exact: true });
  }

  settle() {
    return this.page.locator("main[aria-busy=true]").waitFor({ state: "detached" });
  }

  async press(name) {
    await this.page.locator("dialog, #app:not(:has(dialog))").getByRole("button", { name, exact: typeof name === "string" }).click();
    await this.settle();
  }

  async follow(name) {
    await this.page.getByRole("navigation").getByRole("link", { name: new RegExp(`^${name}( \\d+)?$`) }).last().click();
  }

  async fill(answers) {
    for (const [label, value] of Object.entries(answers)) {
      await this.field(label).fill(value);
      await this.field(label).blur();
      await this.settle();
    }
  }

  async choose(label, option) {
    await this.field(label).selectOption({ label: option });
    await this.settle();
  }

  async pick(button, option) {
    await this.press(button);
    await this.field("Search").fill(option);
    await this.page.locator("dialog").getByRole("option").first().click();
    await this.settle();
  }

  async tick(name) {
    await this.field(`Include ${name}`).click();
    await this.settle();
  }

  async open(list, name, tab) {
    await this.page.getByRole("navigation", { name: "Screens" }).getByRole("link", { name: list }).click();
    await this.field("Filter").fill(name);
    await this.page.locator(".rows a").first().click();
    await this.page.getByRole("heading", { level: 1, name }).waitFor();
    if (tab) await this.follow(tab);
  }

  see(text) {
    return this.page.getByText(text).first().waitFor();
  }

  async download(format) {
    await this.press("Download");
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.page.locator("dialog").getByText(format, { exact: true }).last().click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** Holds the screen to axe-core, wide and light, then narrow and dark. SCREENSHOTS names a folder for pictures of all four. */
  async audit(name) {
    const size = this.page.viewportSize();
    await this.page.evaluate(axe.source);
    const all = [["light", 1400], ["dark", 390], ["dark", 1400], ["light", 390]];
    for (const [colorScheme, width] of all.slice(0, process.env.SCREENSHOTS ? 4 : 2)) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.setViewportSize({ width, height: 900 });
      const { violations } = await this.page.evaluate(() => globalThis.axe.run());
      if (process.env.SCREENSHOTS) await this.page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${colorScheme}-${width}.png`) });
      const serious = violations.filter((each) => ["serious", "critical"].includes(each.impact));
      assert.deepEqual(serious.map((each) => `${name}, ${colorScheme}: ${each.id} at ${each.nodes[0].html}`), []);
      assert.ok(await this.page.evaluate(() => [...document.querySelectorAll("html, main, .detail")].every((each) => each.scrollWidth <= each.clientWidth)), `${name} is too wide`);
    }
    await this.page.emulateMedia({ colorScheme: "light" });
    await this.page.setViewportSize(size);
  }
}
