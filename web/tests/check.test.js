import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, open, pageTests, settled, written } from "./harness.js";

const test = pageTests();
const [RANKIN] = written(["solve", "rankin"], ["proof.json"]);

function file(name, text, encoding = "utf8") {
  return { name, mimeType: "application/json", buffer: Buffer.from(text, encoding) };
}

/** The verdict on each of the files. */
async function verdicts(page, files) {
  await open(page, "#check");
  await page.locator("#certificate-files").setInputFiles(files);
  await settled(page, "check");
  return page.locator(".verdict").allTextContents();
}

test("every kept certificate is verified and typeset", async (page) => {
  const folder = join(ROOT, "certificates");
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"));
  const files = names.map((name) => file(name, readFileSync(join(folder, name))));
  assert(files.length > 10);
  assert.deepEqual(await verdicts(page, files), Array(files.length).fill("Verified"));
  assert.equal(await page.locator(".theorem").count(), files.length);
});

test("a forgery is rejected, and so is what is no certificate", async (page) => {
  const files = [
    file("forged.json", RANKIN.replaceAll("17/21", "16/21")),
    file("cut.json", RANKIN.slice(0, 500)),
    file("empty.json", ""),
    file("wide.json", `\uFEFF${RANKIN}`, "utf16le"),
  ];
  assert.deepEqual(await verdicts(page, files), ["Rejected", "Rejected", "Rejected", "Verified"]);
  assert.equal(await settled(page, "check"), "1 of 4 verified.");
  assert.match(await page.locator(".fault").first().textContent(), /rejected at /);
  assert.equal(await page.locator(".theorem").count(), 1);
});

test("a file that is dropped anywhere is checked", async (page) => {
  await open(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "proof.json"));
    return transfer;
  }, RANKIN);
  await page.dispatchEvent("h1", "drop", { dataTransfer });
  assert.equal(await settled(page, "check"), "1 of 1 verified.");
  assert.match(await page.locator(".statement").innerText(), /17\/21/);
  assert.match(await page.locator(".assumptions").innerText(), /Bourgain/);
});

test("an unpublished pair needs consent, and the verdict then says so", async (page) => {
  const [certificate] = written(["solve", "rankin", "--assume", "(1/7,9/14)"], ["proof.json"]);
  assert.deepEqual(await verdicts(page, [file("proof.json", certificate)]), ["Rejected"]);
  await page.getByRole("button", { name: "Assume (1/7,9/14), and check again" }).click();
  await page.getByText("1 of 1 verified.").waitFor();
  assert.equal(await page.locator(".verdict").textContent(), "Verified, conditionally");
});

test("markup in a certificate stays text", async (page) => {
  const markup = (where) => `<img src=x onerror=alert(1)><b id=injected>${where} $\\href{x}{y}$`;
  const line = ["solve", "--minimize", "k+cl", "--set", "c=1"];
  const [plain] = written(line, ["proof.json"]);
  const titled = JSON.parse(plain);
  const words = { title: markup("title"), source: markup("source"), assumes: [markup("assumes")] };
  Object.assign(titled.claim.problem, words, { estimate: "x < <value>" });
  const renamed = plain.replaceAll('"c"', JSON.stringify(markup("parameter")));
  const files = [file(markup("name"), JSON.stringify(titled)), file("renamed.json", renamed)];
  assert.deepEqual(await verdicts(page, files), ["Verified, conditionally", "Rejected"]);
  const text = await page.locator("#check-result").textContent();
  for (const where of ["title", "source", "assumes", "name"]) assert(text.includes(markup(where)));
  assert.match(text, /author's word/);
  assert.equal(await page.locator("#injected, #check-result img, #check-result a").count(), 0);
});
