// Times the built page in headless Chromium: node benchmark.js

import { join } from "node:path";
import { ROOT, launch, open, settled } from "./tests/harness.js";

const browser = await launch();

/** The fastest of three runs, each from opening the file to the end of the work. */
async function time(name, work) {
  const times = [];
  for (let run = 0; run < 3; run += 1) {
    const page = await browser.newPage();
    const start = performance.now();
    await work(page);
    times.push(performance.now() - start);
    await page.close();
  }
  console.log(`${(Math.min(...times) / 1000).toFixed(1)} s   ${name}`);
}

const links = [
  "#problem=menzer-nowak&a=1&b=8",
  "#problem=zeta-mu&task=piecewise&variable=sigma&from=1/2&to=1",
];
for (const link of links) {
  await time(link, (page) => open(page, link).then(() => settled(page, "solve")));
}
for (const copies of [1, 10]) {
  await time(`#check, with zeta-mu.json ${copies} times`, async (page) => {
    await open(page, "#check");
    const files = Array(copies).fill(join(ROOT, "certificates/zeta-mu.json"));
    await page.locator("#certificate-files").setInputFiles(files);
    await settled(page, "check");
  });
}
await browser.close();
