// Passages as paragraphs. Only what the library marks as a formula goes to KaTeX.

import katex from "katex";
import { make, scrolling } from "./dom";
import type { Passage } from "./protocol";

function formula(className: string, latex: string): HTMLElement {
  const element = make("span", className);
  katex.render(latex, element, { throwOnError: false, strict: "ignore", trust: false });
  return element;
}

export function typeset(passages: Passage[]): HTMLElement {
  let paragraph = make("p", "");
  const all = make("div", "typeset", paragraph);
  for (const passage of passages) {
    switch (passage.kind) {
      case "text":
        paragraph.append(passage.content);
        break;
      case "label":
        paragraph.append(make("strong", "", passage.content), " ");
        break;
      case "formula":
        paragraph.append(formula("", passage.content));
        break;
      case "display":
        // KaTeX's own displays never break, and a phone's line is short.
        paragraph.append(formula("display", `\\displaystyle ${passage.content}`));
        break;
      case "break":
        paragraph = all.appendChild(make("p", ""));
    }
  }
  if (!paragraph.hasChildNodes()) paragraph.remove();
  return scrolling("Typeset mathematics", all);
}
