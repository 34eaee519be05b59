// Takes the manual's picture of the page: node picture.js OUTPUT

import { launch, open, settled } from "./tests/harness.js";

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1180, height: 860 } });
await open(page, "#problem=menzer-nowak&a=1&b=8");
await settled(page, "solve");
await page.screenshot({ path: process.argv[2] });
await browser.close();
