// A failure, with its place marked.

import { make } from "./dom";
import type { Failure, Place } from "./protocol";

export type Field = HTMLInputElement | HTMLTextAreaElement;

/** So many characters are shown on either side of the place. */
const CONTEXT = 60;

function excerpt({ before, at, after }: Place): HTMLElement {
  const start = before.slice(before.lastIndexOf("\n") + 1).slice(-CONTEXT);
  const end = (after.split("\n")[0] ?? "").slice(0, CONTEXT);
  return make("pre", "", start, make("mark", "", at || " "), end);
}

function sentence(text: string): string {
  // A message may begin with a letter of a formula, which keeps its case.
  const capital = text.replace(/^(the|this|there|it|give|if|did|an?) /, (word) =>
    word.replace(/^./, (first) => first.toUpperCase()),
  );
  return /[.?]$/.test(capital) ? capital : `${capital}.`;
}

/** A message marks code by backticks. */
function paragraph(message: string): HTMLElement {
  const parts = sentence(message).split("`");
  return make("p", "", ...parts.map((part, index) => (index % 2 ? make("code", "", part) : part)));
}

export function fault({ message, place }: Failure): HTMLElement {
  const box = make("div", "fault", paragraph(place?.message ?? message));
  box.setAttribute("role", "alert");
  if (place) box.append(excerpt(place));
  if (place?.advice) box.append(paragraph(place.advice));
  return box;
}

/** Where in a field a text stands: as all of it, or as one of its lines. */
function offset(field: Field, text: string): number | undefined {
  if (field.value.trim() === text.trim()) return field.value.indexOf(text);
  let start = 0;
  for (const line of field.value.split("\n")) {
    if (line.trim() === text) return start + line.indexOf(text);
    start += line.length + 1;
  }
  return undefined;
}

/** The field that holds a place, and the place's range in it. */
export function locate(fields: Field[], place: Place) {
  const text = place.before + place.at + place.after;
  for (const field of fields) {
    const start = offset(field, text);
    if (start === undefined) continue;
    const from = start + place.before.length;
    return { field, from, to: from + place.at.length };
  }
  return undefined;
}
