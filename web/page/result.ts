// An answer: its theorem, its picture, what it assumes, and its files.

import { button, download, make, scrolling } from "./dom";
import { type Engine, Stopped, failureOf } from "./engine";
import { fault } from "./fault";
import type { Answer, Output, Settings } from "./protocol";
import { typeset } from "./typeset";

const CERTIFICATE = "proof.json";
const FILES = [
  { label: "LaTeX", name: "proof.tex", format: "latex" },
  { label: "Coq", name: "proof.v", format: "coq" },
  { label: "BibTeX", name: "proof.bib", format: "bibtex" },
  { label: "SVG", name: "proof.svg", format: "svg" },
] as const;

/** A certificate, and the means to write it out. */
export class Proof {
  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings,
    private readonly certificate: string,
  ) {}

  private write(format: Output["format"]): Promise<string> {
    const { settings, certificate } = this;
    const output = { format, certificate: CERTIFICATE };
    return this.engine.call("write", { settings, certificate, output });
  }

  downloads(): HTMLElement {
    const trouble = make("div", "");
    const save = async ({ name, format }: (typeof FILES)[number]) => {
      try {
        download(name, await this.write(format));
        trouble.replaceChildren();
      } catch (cause) {
        if (!(cause instanceof Stopped)) trouble.replaceChildren(fault(failureOf(cause)));
      }
    };
    const certificate = button("Certificate", () => {
      download(CERTIFICATE, this.certificate);
    });
    const others = FILES.map((file) => button(file.label, () => void save(file)));
    const buttons = make("div", "buttons", certificate, ...others);
    return make("section", "", make("h3", "", "Download"), buttons, trouble);
  }

  /** As an image, so that nothing in it can act on the page. */
  async picture(): Promise<HTMLElement> {
    try {
      const image = make("img", "picture");
      image.src = `data:image/svg+xml,${encodeURIComponent(await this.write("svg"))}`;
      image.alt = "A picture of the result. It illustrates the theorem, and proves nothing.";
      return image;
    } catch (cause) {
      if (cause instanceof Stopped) throw cause;
      return make("p", "hint", `There is no picture: ${failureOf(cause).message}.`);
    }
  }
}

export function warnings(texts: string[]): HTMLElement[] {
  return texts.map((text) => make("p", "warning", make("strong", "", "Warning: "), text));
}

export function assumptions(answer: Answer): HTMLElement {
  const items = answer.assumptions.map((assumption) => make("li", "", assumption));
  const list = items.length > 0 ? make("ul", "", ...items) : make("p", "", "Nothing.");
  return make("section", "assumptions", make("h3", "", "What is assumed"), list);
}

/** The report that the command prints. It is open if nothing else says what was found. */
export function report({ text, passages }: Answer): HTMLElement[] {
  if (text === null) return [];
  const body = scrolling("Report", make("pre", "", text));
  const details = make("details", "report", make("summary", "", "The report in full"), body);
  details.open = !passages?.length;
  return [details];
}

export function theorem({ passages }: Answer): HTMLElement[] {
  return passages?.length ? [make("div", "theorem", typeset(passages))] : [];
}

/** The heading of an answer, in one word or a few. It says so if the answer is conditional. */
export function verdict(className: string, words: string, conditions: string[] = []): HTMLElement {
  const heading = conditions.length > 0 ? `${words}, conditionally` : words;
  return make("h2", `verdict ${conditions.length > 0 ? "conditional" : className}`, heading);
}
