// Puts the page, its fonts and the WebAssembly into one file: node bundle.js WASM OUTPUT

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const KATEX = "node_modules/katex";

function bundled(entry, define = {}) {
  const target = ["chrome111", "firefox119", "safari17.4"];
  const options = { bundle: true, minify: true, write: false, target, define };
  return buildSync({ entryPoints: [entry], ...options }).outputFiles[0].text;
}

/** KaTeX's styles, with each font inside them, in the one format that every browser reads. */
function katexStyle() {
  const style = readFileSync(`${KATEX}/dist/katex.min.css`, "utf8");
  return style.replace(/src:url\((fonts\/[\w-]+\.woff2)\)[^;}]*/g, (_, path) => {
    const font = readFileSync(`${KATEX}/dist/${path}`, "base64");
    return `src:url(data:font/woff2;base64,${font})`;
  });
}

/** Only our own script runs, and nothing can be fetched. */
function policy(script) {
  const hash = createHash("sha256").update(script).digest("base64");
  const rules = [
    "default-src 'none'",
    // Older browsers compile WebAssembly only under this name.
    `script-src 'sha256-${hash}' 'unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "font-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return rules.join("; ");
}

const [wasm, output] = process.argv.slice(2);
const licence = `/* KaTeX\n${readFileSync(`${KATEX}/LICENSE`, "utf8")}*/\n`;
const worker = JSON.stringify(bundled("page/worker.ts"));
const script = licence + bundled("page/main.ts", { WORKER: worker });
const library = gzipSync(readFileSync(wasm), { level: 9 }).toString("base64");
const fillings = {
  "«policy»": policy(script),
  "<!--«style»-->": `<style>${katexStyle()}${bundled("page/style.css")}</style>`,
  "<!--«scripts»-->":
    `<script id="library" type="application/gzip">${library}</script>\n` +
    `<script>${script}</script>`,
};
const template = readFileSync("page/index.html", "utf8");
const page = template.replace(/(<!--)?«\w+»(-->)?/g, (mark) => fillings[mark]);
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`web/${output}: ${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB`);
