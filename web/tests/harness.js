// The built page in headless Chromium, opened from disk, and the command to compare it with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = join(ROOT, "web/dist/corput.html");
const BINARY = process.env.CORPUT ?? join(ROOT, "target/debug/corput");
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];

export function launch() {
  const folders = process.env.PATH.split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? found.find(existsSync);
  assert(executablePath, "Chromium is not installed; set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: QUIET });
}

/** The files that the command writes with these arguments. */
export function written(args, names) {
  const cwd = mkdtempSync(join(tmpdir(), "corput-"));
  try {
    execFileSync(BINARY, [...args, ...names.flatMap((name) => ["-o", name])], {
      cwd,
      stdio: "pipe",
    });
    return names.map((name) => readFileSync(join(cwd, name), "utf8"));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export async function open(page, hash = "") {
  await page.goto("about:blank");
  await page.goto(pathToFileURL(PAGE).href + hash);
  await page.locator("#loading").waitFor({ state: "hidden" });
}

/** Waits for the work of a view to end, and gives its status line. */
export async function settled(page, view) {
  const status = page.locator(`#${view}-status`);
  await status.filter({ hasText: /\.$/ }).waitFor();
  return status.textContent();
}

export async function downloaded(page, label) {
  const arriving = page.waitForEvent("download");
  await page.getByRole("button", { name: label, exact: true }).click();
  return readFileSync(await (await arriving).path(), "utf8");
}

/** A way to declare tests. Each has a new page, which must make no request and have no error. */
export function pageTests() {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());
  return (name, body, options = {}) =>
    test(name, async () => {
      const context = await browser.newContext({ offline: true, ...options });
      context.setDefaultTimeout(180_000);
      const page = await context.newPage();
      const troubles = [];
      context.on("request", (request) => {
        const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
        if (!isOwn) troubles.push(request.url());
      });
      page.on("pageerror", (error) => troubles.push(error.message));
      page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
      try {
        await body(page);
        assert.equal(await page.locator(".katex-error").count(), 0);
        assert.deepEqual(troubles, []);
      } finally {
        await context.close();
      }
    });
}
