// The view that verifies certificates.

import type { Activity } from "./activity";
import { button, find, lines, make } from "./dom";
import { Stopped, failureOf } from "./engine";
import { fault } from "./fault";
import type { Answer, Failure, Settings } from "./protocol";
import { Proof, assumptions, report, theorem, verdict, warnings } from "./result";

export class CheckView {
  private readonly form = find("check-form", HTMLFormElement);
  private readonly result = find("check-result", HTMLElement);
  private readonly permitted = {
    assume: find("check-assume", HTMLTextAreaElement),
    assume_beta: find("check-assume-beta", HTMLTextAreaElement),
  };
  private files: File[] = [];

  constructor(
    private readonly activity: Activity,
    private readonly mostBytes: number,
  ) {
    const chooser = find("certificate-files", HTMLInputElement);
    const pasted = find("certificate-text", HTMLTextAreaElement);
    chooser.addEventListener("change", () => {
      void this.check([...(chooser.files ?? [])]);
      // The same file can then be chosen again, after it was edited.
      chooser.value = "";
    });
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      const isPasted = pasted.value.trim() !== "";
      void this.check(isPasted ? [new File([pasted.value], "The pasted text")] : this.files);
    });
  }

  private settings(): Settings {
    const { assume, assume_beta } = this.permitted;
    return { assume: lines(assume.value), assume_beta: lines(assume_beta.value) };
  }

  private verified(answer: Answer, settings: Settings): HTMLElement[] {
    const { certificate, conditions } = answer;
    const statement = make("p", "statement", answer.statement ?? "");
    const condition = `This result is conditional on ${conditions.join(", and on ")}.`;
    const proof =
      certificate === null ? null : new Proof(this.activity.engine, settings, certificate);
    return [
      verdict("good", "Verified", conditions),
      ...warnings(answer.warnings),
      make("h3", "", "What it proves, in the checker's words"),
      statement,
      ...(conditions.length > 0 ? [make("p", "warning", condition)] : []),
      assumptions(answer),
      ...theorem(answer),
      ...(proof ? [proof.downloads()] : []),
      ...report(answer),
    ];
  }

  private refused(failure: Failure): HTMLElement[] {
    const box = fault(failure);
    const { setting, value = "" } = failure.remedy ?? {};
    if (setting === "assume" || setting === "assume_beta") {
      const field = this.permitted[setting];
      const accept = () => {
        field.value = [...lines(field.value), value].join("\n");
        field.closest("details")?.setAttribute("open", "");
        void this.check(this.files);
      };
      box.append(button(`Assume ${value}, and check again`, accept));
    }
    return [verdict("bad", failure.kind === "undecided" ? "Not checked" : "Rejected"), box];
  }

  private async review(file: File, isCurrent: () => boolean) {
    const { engine } = this.activity;
    const settings = this.settings();
    try {
      // With one byte too many, the library refuses a long file in its own words.
      const contents = await file.slice(0, this.mostBytes + 1).arrayBuffer();
      if (!isCurrent()) throw new Stopped();
      const request = { check: { certificate: await engine.decode(contents) } };
      const answer = await engine.call("ask", { settings, request });
      return { isVerified: true, parts: this.verified(answer, settings) };
    } catch (cause) {
      if (cause instanceof Stopped) throw cause;
      return { isVerified: false, parts: this.refused(failureOf(cause)) };
    }
  }

  check(files: File[]): Promise<void> {
    this.files = files;
    this.result.replaceChildren();
    return this.activity.run(async (isCurrent) => {
      if (files.length === 0) return "Choose a certificate, or paste one.";
      let verified = 0;
      for (const file of files) {
        const { isVerified, parts } = await this.review(file, isCurrent);
        this.result.append(make("article", "", make("p", "file", file.name), ...parts));
        if (isVerified) verified += 1;
      }
      return `${String(verified)} of ${String(files.length)} verified.`;
    });
  }
}
