// The form that states a problem: as fields, as an address, and as a request.

import type { Entry } from "./address";
import { find, lines } from "./dom";
import type { Field } from "./fault";
import { Parameters } from "./parameters";
import type { Library, Question, Range, Request, Settings } from "./protocol";

type Control = Field | HTMLSelectElement;

/** Each is the name of a control, and its key in the address. A list has a line for each value. */
const LISTS = ["subject-to", "letters", "let", "free", "claim", "assume", "assume-beta"];
const SINGLES = ["toml", "form", "task", "variable", "from", "to", "word", "pairs", "over", "via"];
const SOURCES = ["problem", "minimize", "maximize"];
const KEYS = [...SOURCES, ...SINGLES, ...LISTS, "set"];

export class ProblemForm {
  readonly element = find("problem-form", HTMLFormElement);
  readonly parameters = new Parameters(find("parameters", HTMLElement));

  constructor({ problems, catalogues }: Library) {
    const options = problems.map(({ name, title }) => new Option(`${title} (${name})`, name));
    find("built-in", HTMLOptGroupElement).append(...options);
    const older = catalogues.slice(0, -1).reverse();
    this.control("pairs").append(
      new Option(`the newest (${catalogues.at(-1) ?? ""})`, ""),
      ...older.map((name) => new Option(name, name)),
    );
  }

  control(name: string): Control {
    return this.element.elements.namedItem(name) as Control;
  }

  /** A control that does not apply to this problem or this task has no value. */
  private text(name: string): string | undefined {
    const control = this.control(name);
    const applies = control.closest("[hidden]:not(main)") === null;
    return applies && control.value.trim() !== "" ? control.value.trim() : undefined;
  }

  private list(name: string): string[] {
    return lines(this.text(name) ?? "");
  }

  get fields(): Field[] {
    const all = this.element.querySelectorAll<Field>("input, textarea");
    return [...all].filter((field) => field.closest("[hidden]:not(main)") === null);
  }

  get variable(): string | undefined {
    return this.text("variable");
  }

  /** The first field that is empty, and that these parameters or the task need. */
  gap(parameters: string[]): Control | undefined {
    const own = parameters.map((name) => this.parameters.field(name));
    const required = this.fields.filter((field) => field.ariaRequired === "true");
    return [...own, ...required].find((field) => field?.value.trim() === "");
  }

  /** Shows the controls that apply. */
  arrange(): void {
    const state = [this.control("problem").value, this.control("task").value || "solve"];
    for (const part of this.element.querySelectorAll<HTMLElement>("[data-for]")) {
      part.hidden = !part.dataset.for?.split(" ").some((wanted) => state.includes(wanted));
    }
  }

  /** The problem without its values, unless nothing has been typed yet. */
  question(): Question | undefined {
    const problem = this.control("problem").value;
    if (problem === "toml") {
      const toml = this.text("toml");
      return toml === undefined ? undefined : { toml };
    }
    if (problem !== "formula") return { problem };
    const objective = this.text("objective");
    if (objective === undefined) return undefined;
    return {
      [this.control("sense").value]: objective,
      subject_to: this.list("subject-to"),
      form: this.text("form"),
      letters: this.list("letters"),
      let: this.list("let"),
      free: this.list("free"),
    };
  }

  settings(): Settings {
    return {
      pairs: this.text("pairs"),
      over: this.text("over"),
      via: this.text("via"),
      assume: this.list("assume"),
      assume_beta: this.list("assume-beta"),
    };
  }

  request(problem: Question): Request {
    const question = { ...problem, set: this.parameters.values };
    const range: Range = {
      variable: this.variable ?? "",
      from: this.text("from"),
      to: this.text("to"),
    };
    const claims = this.list("claim");
    switch (this.control("task").value) {
      case "prove":
        return { prove: { question, range, word: this.text("word") ?? "", claims, optimal: true } };
      case "conjecture":
        return { conjecture: { question, range, claims } };
      case "piecewise":
        return { piecewise: { question, range, exact: true } };
      default:
        return { solve: { question } };
    }
  }

  entries(): Entry[] {
    const entries: Entry[] = [];
    const problem = this.control("problem").value;
    if (problem === "formula") {
      entries.push([this.control("sense").value, this.text("objective") ?? ""]);
    } else if (problem !== "toml") {
      entries.push(["problem", problem]);
    }
    for (const [name, value] of this.parameters.values) {
      entries.push(KEYS.includes(name) ? ["set", `${name}=${value}`] : [name, value]);
    }
    for (const name of SINGLES) {
      const value = this.text(name);
      if (value !== undefined) entries.push([name, value]);
    }
    for (const name of LISTS) {
      entries.push(...this.list(name).map((value): Entry => [name, value]));
    }
    return entries;
  }

  /** A choice that a list lacks is added to it, so that it is refused, and not passed over. */
  private put(name: string, value: string): void {
    const control = this.control(name);
    if (control instanceof HTMLSelectElement) {
      const isListed = [...control.options].some((option) => option.value === value);
      if (!isListed) control.append(new Option(value, value));
    }
    control.value = value;
    control.closest("details")?.setAttribute("open", "");
  }

  /** Adds a line to a list. */
  append(name: string, value: string): void {
    this.put(name, [...lines(this.control(name).value), value].join("\n"));
  }

  /** Fills the form from an address, and says what of the address it could not use. */
  fill(entries: Entry[]): string[] {
    this.element.reset();
    const values: Entry[] = [];
    for (const [name, value] of entries) {
      if (name === "minimize" || name === "maximize") {
        this.put("problem", "formula");
        this.put("sense", name);
        this.put("objective", value);
      } else if (LISTS.includes(name)) {
        this.append(name, value);
      } else if (name === "set") {
        const [parameter = "", ...rest] = value.split("=");
        values.push([parameter, rest.join("=")]);
      } else if (KEYS.includes(name)) {
        this.put(name, value);
        if (name === "toml") this.put("problem", "toml");
      } else {
        values.push([name, value]);
      }
    }
    this.parameters.fill(values);
    this.arrange();
    return this.unused(entries);
  }

  /** The entries that the form does not give back: those that are overruled, or do not apply. */
  private unused(entries: Entry[]): string[] {
    const kept = this.entries().flatMap(([name, value]) => [
      `${name}=${value}`,
      `set=${name}=${value}`,
    ]);
    const given = entries.filter(([, value]) => value.trim() !== "");
    const texts = given.map(([name, value]) => `${name}=${value.trim()}`);
    return texts.filter((text) => !kept.includes(text));
  }
}
