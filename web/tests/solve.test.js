import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { PAGE, downloaded, open, pageTests, settled, written } from "./harness.js";

const test = pageTests();
const EXAMPLE = "#problem=menzer-nowak&a=1&b=8";
const MARKUP = `<img src=x onerror="document.title='broken'"><b id="injected">`;

const field = (page, name) => page.locator(`[name="${name}"]`);
const latex = (page, where) => page.locator(`${where} annotation`).allTextContents();

test("a link gives the files that the command writes", async (page) => {
  assert(statSync(PAGE).size < 6e6);
  await open(page, EXAMPLE);
  assert.equal(await settled(page, "solve"), "Done.");
  assert.match((await latex(page, ".theorem"))[0], /220633\/2600513/);
  assert.match(await page.locator(".assumptions").textContent(), /Trudgian and Yang/);
  assert(await page.locator(".picture").evaluate((image) => image.decode().then(() => true)));
  const command = ["solve", "menzer-nowak", "--set", "a=1", "--set", "b=8"];
  const [certificate, tex, coq] = written(command, ["proof.json", "proof.tex", "proof.v"]);
  assert.equal(await downloaded(page, "Certificate"), certificate);
  assert.equal(await downloaded(page, "LaTeX"), tex);
  assert.equal(await downloaded(page, "Coq"), coq);
});

test("each kind of result is the command's", async (page) => {
  const powers = "divisor-2 --set a=1 --set b=2^r";
  const word = "A^(r-1)BAA^(r-4)(1/6,2/3)";
  const family = "#problem=divisor-2&a=1&b=2^r&variable=r";
  const kinds = {
    "#minimize=max(1/2-h,l/2+kh)&free=h": "solve --minimize max(1/2-h,l/2+kh) --free h",
    "#minimize=k+l&subject-to=kl<=1/12": "solve --minimize k+l --subject-to kl<=1/12",
    "#minimize=k&subject-to=l<1/2+k/9&via=beta":
      "solve --minimize k --subject-to l<1/2+k/9 --via beta",
    "#problem=rankin&pairs=classical&over=words": "solve rankin --pairs classical --over words",
    "#problem=rankin&assume=(1/7,9/14)": "solve rankin --assume (1/7,9/14)",
    [`${family}&task=prove&word=${word}`]: `prove ${powers} --for r --word ${word} --optimal`,
    [`${family}&task=conjecture&from=10&to=20&pairs=huxley-2005`]:
      "conjecture divisor-2 --set a=1 --set b=2^r --for r=10..20 --pairs huxley-2005",
    "#problem=divisor-2&a=1&task=piecewise&variable=b&from=2":
      "piecewise divisor-2 --set a=1 --for b=2..",
  };
  for (const [hash, line] of Object.entries(kinds)) {
    await open(page, hash);
    assert.equal(await settled(page, "solve"), "Done.", hash);
    const [certificate] = written(line.split(" "), ["proof.json"]);
    assert.equal(await downloaded(page, "Certificate"), certificate, hash);
    const verdict = await page.locator(".verdict").textContent();
    assert.equal(verdict.includes("conditional"), hash.includes("assume"), hash);
  }
});

test("each example and each built-in problem can be typeset", async (page) => {
  await open(page);
  for (const link of await page.locator(".examples a").all()) {
    await open(page);
    await link.click();
    assert.equal(await settled(page, "solve"), "Done.");
    assert.equal(await page.locator(".katex-error").count(), 0);
  }
  for (const option of await page.locator("#built-in option").all()) {
    const name = await option.getAttribute("value");
    await field(page, "problem").selectOption(name);
    await page.waitForURL(new RegExp(`#problem=${name}(&|$)`));
    assert.notDeepEqual(await latex(page, "#reading"), []);
    assert.equal(await page.locator(".katex-error").count(), 0, name);
  }
});

test("a pasted formula is read at once, and its address brings it back", async (page) => {
  await open(page);
  await field(page, "objective").fill(String.raw`\theta = \frac{\kappa+\lambda-\sigma}{2}`);
  await page.getByLabel("sigma =").fill("3/5");
  assert.match((await latex(page, "#reading"))[0], /\\frac\{.*\\sigma\s*\}\{2\}/);
  await field(page, "subject-to").fill("\\lambda - \\kappa >= \\sigma\n\n\\kappa > 0");
  await page.keyboard.press("Control+Enter");
  assert.equal(await settled(page, "solve"), "Done.");
  const certificate = await downloaded(page, "Certificate");
  await open(page, new URL(page.url()).hash);
  assert.equal(await settled(page, "solve"), "Done.");
  assert.equal(await downloaded(page, "Certificate"), certificate);
  await page.getByLabel("sigma =").fill("2/3");
  assert.equal(await page.locator(".verdict").count(), 0, "an answer outlived its problem");
});

test("an error points at its place", async (page) => {
  await open(page, "#minimize=κ+λ&subject-to=κ>0&subject-to=λ >= 2 ? κ");
  await settled(page, "solve");
  assert.equal(await page.locator(".fault mark").textContent(), "?");
  const selected = await page.evaluate(() => {
    const { name, value, selectionStart, selectionEnd, ariaInvalid } = document.activeElement;
    return [name, value.slice(selectionStart, selectionEnd), ariaInvalid];
  });
  assert.deepEqual(selected, ["subject-to", "?", "true"]);
  await open(page, "#problem=zeta-mu");
  await settled(page, "solve");
  assert.equal(await page.locator(":focus").getAttribute("data-parameter"), "sigma");
});

test("other letters, and a name inside a value, are one click away", async (page) => {
  await open(page, "#minimize=p+q");
  await page.getByRole("button", { name: "Take p,q as the pair" }).click();
  await page.waitForURL(/letters=p,q/);
  await open(page, "#minimize=kb+l");
  await page.getByLabel("b =").fill("2^r");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Make r a parameter" }).click();
  await page.getByLabel("r =").fill("0");
  await page.keyboard.press("Enter");
  await settled(page, "solve");
  assert.match(await page.locator(".report pre").textContent(), /17\/21/);
});

test("a parameter that was declared is not taken for a product", async (page) => {
  await open(page, "#minimize=k+ab*l&a=1&b=2&ab=");
  assert.equal(await settled(page, "solve"), "A value is missing.");
  assert.equal(await page.locator(":focus").getAttribute("data-parameter"), "ab");
});

test("no part of an address is passed over", async (page) => {
  const hashes = ["&subject-to=k>1/9", "&b=9", "&c=1", "&pairs=none", "&task=guess", "&minimize=k"];
  for (const hash of hashes) {
    await open(page, EXAMPLE + hash);
    await page.locator(".fault").waitFor();
    assert.equal(await page.locator(".verdict").count(), 0, hash);
  }
});

test("a family that fails is not called proved", async (page) => {
  const word = "A^(r-1) BA A^(r-4) (1/6,2/3)";
  await open(page, `#problem=divisor-2&a=1&b=2^r&task=prove&variable=r&from=2&word=${word}`);
  await settled(page, "solve");
  assert.equal(await page.locator(".verdict").textContent(), "Nothing is proved");
  assert.match(await page.locator(".report pre").innerText(), /Refuted at r = 2/);
});

test("work can be stopped, and the page goes on", async (page) => {
  const slow = "&task=conjecture&variable=r&from=801&to=1000&pairs=classical";
  await open(page, `#problem=divisor-2&a=1&b=2^r${slow}`);
  await page.waitForURL(/2%5Er/);
  // The search takes minutes. The page answers meanwhile, and is still at work.
  await page.getByText("Which pairs to use").click();
  assert.equal(await page.locator("#solve-status").textContent(), "Working…");
  await page.locator("#solve-stop").click();
  assert.equal(await settled(page, "solve"), "Stopped.");
  assert.equal(await page.locator(".verdict").count(), 0);
  await page.getByText("Which pairs to use").click();
  await field(page, "pairs").selectOption("");
  await field(page, "task").selectOption("");
  await page.getByLabel("b =").fill("8");
  await page.keyboard.press("Enter");
  assert.equal(await settled(page, "solve"), "Done.");
});

test("markup in an address stays text", async (page) => {
  const markup = encodeURIComponent(MARKUP);
  const toml = encodeURIComponent(
    `minimize = "k"\ntitle = '''${MARKUP}'''\nsource = '''${MARKUP}'''`,
  );
  const hashes = [`#problem=zeta-mu&sigma=${markup}`, `#problem=rankin&${markup}=1`];
  for (const hash of [...hashes, `#problem=${markup}`, `#minimize=${markup}`, `#toml=${toml}`]) {
    await open(page, hash);
    await settled(page, "solve");
    assert.match(await page.locator("#solve-view").textContent(), /<img src=x/, hash);
    assert.equal(await page.locator("#injected, img:not(.picture)").count(), 0, hash);
  }
});

test("the keyboard alone gets from a formula to its certificate", async (page) => {
  const tabTo = async (label) => {
    for (let presses = 0; presses < 40; presses += 1) {
      await page.keyboard.press("Tab");
      const own = await page.evaluate(() => {
        return (
          document.activeElement.ariaLabel ??
          document.activeElement.localName + " " + document.activeElement.textContent
        );
      });
      if (own === label) return;
    }
    assert.fail(`Tab never reaches ${label}`);
  };
  await open(page);
  await tabTo("Objective");
  await page.keyboard.type("k + l");
  await tabTo("button Solve");
  await page.keyboard.press("Enter");
  await settled(page, "solve");
  await tabTo("button Certificate");
  const arriving = page.waitForEvent("download");
  await page.keyboard.press("Enter");
  assert.equal((await arriving).suggestedFilename(), "proof.json");
});

test(
  "nothing is wider than a phone",
  async (page) => {
    for (const hash of [EXAMPLE, "#problem=zeta-mu&task=piecewise&variable=sigma&from=1/2&to=1"]) {
      await open(page, hash);
      await settled(page, "solve");
      await page.getByText("The report in full").click();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    }
  },
  { viewport: { width: 360, height: 700 } },
);
