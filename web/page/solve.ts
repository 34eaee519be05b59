// The view that reads a problem as it is typed, and solves it.

import type { Activity } from "./activity";
import { type Entry, writeAddress } from "./address";
import { button, find, make } from "./dom";
import { type Engine, Stopped, failureOf } from "./engine";
import { fault, locate } from "./fault";
import type { ProblemForm } from "./form";
import type { Answer, Failure } from "./protocol";
import { Proof, assumptions, report, theorem, verdict, warnings } from "./result";
import { typeset } from "./typeset";

/** In milliseconds. A formula is read when the typing pauses. */
const PAUSE = 150;
const TASKS = ["", "prove", "conjecture", "piecewise"];

export class SolveView {
  private readonly reading = find("reading", HTMLElement);
  private readonly result = find("solve-result", HTMLElement);
  /** Names that the user or the address declared, which the formulas alone do not show. */
  private declared: string[] = [];
  /** The parameters of the problem as it was last read. */
  private needed: string[] = [];
  private timer: number | undefined;

  constructor(
    private readonly form: ProblemForm,
    private readonly reader: Engine,
    private readonly activity: Activity,
  ) {
    form.element.addEventListener("input", ({ target }) => {
      if (target === form.control("problem")) this.declared = [];
      this.edited();
    });
    form.element.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.solve();
    });
    form.element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) form.element.requestSubmit();
    });
  }

  get address(): string {
    return writeAddress(this.form.entries());
  }

  /** Shows the problem of an address, and solves it if there is one. */
  async open(entries: Entry[]): Promise<void> {
    this.activity.cancel();
    const unused = this.form.fill(entries);
    this.declared = this.form.parameters.names;
    if (!TASKS.includes(this.form.control("task").value)) unused.push("task");
    if (entries.length > 0 && unused.length === 0) return this.solve();
    // To solve the rest of an address would answer another question than its author's.
    const message = `The address has something that does not fit the rest: ${unused.join(", ")}`;
    this.result.replaceChildren(...(unused.length > 0 ? [fault({ kind: "input", message })] : []));
    await this.read();
  }

  /** An answer must never stand beside a problem that is not its own. */
  private edited(): void {
    this.activity.cancel();
    this.result.replaceChildren();
    this.form.arrange();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      void this.read().then(() => {
        this.remember();
      });
    }, PAUSE);
  }

  private remember(): void {
    if (this.form.element.checkVisibility()) history.replaceState(null, "", this.address);
  }

  private clearFaults(): void {
    for (const box of this.form.element.querySelectorAll(".fault")) box.remove();
    for (const field of this.form.element.querySelectorAll("[aria-invalid]")) {
      field.removeAttribute("aria-invalid");
    }
  }

  /** A button that mends a failure, if one can. */
  private mending({ remedy, place }: Failure): HTMLElement[] {
    const mend = (label: string, change: () => void) => [
      button(label, () => {
        change();
        this.edited();
      }),
    ];
    if (remedy?.setting === "letters") {
      return mend(`Take ${remedy.value} as the pair`, () => {
        this.form.append("letters", remedy.value);
      });
    }
    const name = /^`(.+)` has no value$/.exec(place?.message ?? "")?.[1];
    if (name === undefined || this.declared.includes(name)) return [];
    return mend(`Make ${name} a parameter`, () => {
      this.declared = [...this.declared, name];
    });
  }

  /** Shows a failure under its field, or else in `elsewhere`. It returns a way to go there. */
  private showFault(failure: Failure, elsewhere: HTMLElement): () => void {
    const box = fault(failure);
    box.append(...this.mending(failure));
    const found = failure.place ? locate(this.form.fields, failure.place) : undefined;
    const field = found?.field;
    field?.setAttribute("aria-invalid", "true");
    field?.closest("details")?.setAttribute("open", "");
    const row = field?.closest(".row");
    if (row) row.after(box);
    else elsewhere.replaceChildren(box);
    return () => {
      found?.field.focus();
      found?.field.setSelectionRange(found.from, found.to);
    };
  }

  /** Reads the problem, and gives each parameter a field. It returns a way to go to a fault. */
  private async read(): Promise<"read" | (() => void)> {
    this.reader.stop();
    const question = this.form.question();
    if (question === undefined) {
      this.clearFaults();
      this.reading.replaceChildren(make("p", "hint", "Paste a formula, to see how it is read."));
      return () => this.form.fields[0]?.focus();
    }
    try {
      const { variable, parameters } = this.form;
      const names = variable === undefined ? this.declared : [...this.declared, variable];
      const reading = await this.reader.call("read", { question, names });
      this.needed = reading.parameters.filter((name) => name !== variable);
      parameters.show([...this.needed, ...this.declared.filter((name) => name !== variable)]);
      const source = reading.source === null ? [] : [make("p", "hint", reading.source)];
      this.clearFaults();
      this.reading.replaceChildren(
        ...warnings(reading.warnings),
        typeset(reading.passages),
        ...source,
      );
      return "read";
    } catch (cause) {
      if (cause instanceof Stopped) return () => undefined;
      this.clearFaults();
      this.reading.replaceChildren(make("p", "hint", "It cannot be read yet."));
      return this.showFault(failureOf(cause), this.reading);
    }
  }

  private show(answer: Answer, proof: Proof | undefined): void {
    const heading = proof
      ? verdict("good", "Solved and checked", answer.conditions)
      : verdict("bad", "Nothing is proved");
    this.result.replaceChildren(
      heading,
      ...warnings(answer.warnings),
      ...theorem(answer),
      ...(proof ? [proof.downloads(), assumptions(answer)] : []),
      ...report(answer),
    );
    // On a narrow screen the answer is below the form.
    heading.scrollIntoView({ block: heading.offsetLeft > 100 ? "nearest" : "start" });
  }

  private solve(): Promise<void> {
    clearTimeout(this.timer);
    this.result.replaceChildren();
    return this.activity.run(async (isCurrent) => {
      const outcome = await this.read();
      const question = this.form.question();
      if (!isCurrent()) return "";
      this.remember();
      if (outcome !== "read" || question === undefined) {
        if (outcome !== "read") outcome();
        return "The problem cannot be read.";
      }
      const gap = this.form.gap(this.needed);
      if (gap) {
        gap.focus();
        gap.setAttribute("aria-invalid", "true");
        gap.closest(".row")?.after(fault({ kind: "input", message: "This needs a value" }));
        return "A value is missing.";
      }
      const { engine } = this.activity;
      const settings = this.form.settings();
      let answer: Answer;
      try {
        answer = await engine.call("ask", { settings, request: this.form.request(question) });
      } catch (cause) {
        if (cause instanceof Stopped) throw cause;
        this.showFault(failureOf(cause), this.result)();
        return "There is no answer.";
      }
      const { certificate } = answer;
      const proof = certificate === null ? undefined : new Proof(engine, settings, certificate);
      this.show(answer, proof);
      if (proof) this.result.querySelector(".assumptions")?.before(await proof.picture());
      return "Done.";
    });
  }
}
