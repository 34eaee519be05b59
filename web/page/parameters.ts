// The fields for the values of a problem's parameters.

import type { Entry } from "./address";
import { make } from "./dom";

export class Parameters {
  /** Each name that has had a field, so that a value survives a slip in the formula. */
  private readonly rows = new Map<string, { label: HTMLLabelElement; input: HTMLInputElement }>();
  private shown: string[] = [];

  constructor(private readonly container: HTMLElement) {}

  private row(name: string) {
    const known = this.rows.get(name);
    if (known) return known;
    const input = make("input", "");
    input.dataset.parameter = name;
    const row = { label: make("label", "parameter", make("span", "", `${name} =`), input), input };
    this.rows.set(name, row);
    return row;
  }

  get names(): string[] {
    return this.shown;
  }

  field(name: string): HTMLInputElement | undefined {
    return this.shown.includes(name) ? this.row(name).input : undefined;
  }

  /** The names that have values, with those values. */
  get values(): Entry[] {
    const all = this.shown.map((name): Entry => [name, this.row(name).input.value.trim()]);
    return all.filter(([, value]) => value !== "");
  }

  show(names: string[]): void {
    const distinct = [...new Set(names)];
    // To put a field back would take the focus from it.
    if (distinct.join("\n") === this.shown.join("\n")) return;
    this.shown = distinct;
    this.container.replaceChildren(...distinct.map((name) => this.row(name).label));
  }

  fill(values: Entry[]): void {
    this.show([]);
    this.rows.clear();
    for (const [name, value] of values) this.row(name).input.value = value;
    this.show(values.map(([name]) => name));
  }
}
