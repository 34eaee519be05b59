// Starts the page, and shows the view that its address names.

import { Activity } from "./activity";
import { readAddress } from "./address";
import { CheckView } from "./check";
import { find } from "./dom";
import { Engine, unpack } from "./engine";
import { ProblemForm } from "./form";
import { SolveView } from "./solve";

const CHECK = "#check";

function showView(name: "solve" | "check"): void {
  for (const view of ["solve", "check"]) {
    find(`${view}-view`, HTMLElement).hidden = view !== name;
    find(`${view}-link`, HTMLAnchorElement).ariaCurrent = view === name ? "page" : null;
  }
}

function acceptDrops(check: CheckView): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (hasFiles(event)) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    location.hash = CHECK;
    void check.check([...(event.dataTransfer?.files ?? [])]);
  });
}

async function start(): Promise<void> {
  const code = await unpack(find("library", HTMLScriptElement).text);
  // Each has a worker of its own, so that a formula is read at once even during a long search.
  const reader = new Engine(code);
  const library = await reader.call("library", {});
  const form = new ProblemForm(library);
  const solve = new SolveView(form, reader, new Activity("solve", new Engine(code)));
  acceptDrops(new CheckView(new Activity("check", new Engine(code)), library.most_bytes));
  find("version", HTMLElement).textContent = library.version;

  const follow = () => {
    showView(location.hash === CHECK ? "check" : "solve");
    if (location.hash === CHECK) return;
    // On the way back from the other view, the form and its answer are still there.
    if (location.hash !== solve.address) void solve.open(readAddress(location.hash));
  };
  addEventListener("hashchange", follow);
  const link = find("solve-link", HTMLAnchorElement);
  link.addEventListener("click", () => {
    link.href = solve.address;
  });
  showView(location.hash === CHECK ? "check" : "solve");
  find("loading", HTMLElement).hidden = true;
  await solve.open(location.hash === CHECK ? [] : readAddress(location.hash));
}

start().catch((cause: unknown) => {
  const loading = find("loading", HTMLElement);
  loading.hidden = false;
  loading.textContent = `corput could not start in this browser: ${String(cause)}`;
});
