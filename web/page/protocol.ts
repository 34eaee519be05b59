// What the library is asked, and what it answers. `src/message.rs` and the bridge crate read these.

export interface Question {
  problem?: string;
  toml?: string;
  minimize?: string;
  maximize?: string;
  subject_to?: string[];
  form?: string;
  letters?: string[];
  let?: string[];
  free?: string[];
  set?: [string, string][];
}

export interface Settings {
  pairs?: string;
  over?: string;
  via?: string;
  assume?: string[];
  assume_beta?: string[];
}

export interface Range {
  variable: string;
  from?: string;
  to?: string;
}

interface Moving {
  question: Question;
  range: Range;
}

export type Request =
  | { solve: { question: Question } }
  | { prove: Moving & { word: string; claims: string[]; optimal: boolean } }
  | { conjecture: Moving & { claims: string[] } }
  | { piecewise: Moving & { exact: boolean } }
  | { check: { certificate: string } };

export type Passage =
  { kind: "text" | "label" | "formula" | "display"; content: string } | { kind: "break" };

export interface Library {
  problems: { name: string; title: string }[];
  catalogues: string[];
  version: string;
  /** The length of the longest file that is read. */
  most_bytes: number;
}

export interface Reading {
  passages: Passage[];
  parameters: string[];
  source: string | null;
  warnings: string[];
}

/** What could not be written is null, and a warning says why. */
export interface Answer {
  text: string | null;
  passages: Passage[] | null;
  /** These two are null also if nothing was proved. */
  certificate: string | null;
  statement: string | null;
  assumptions: string[];
  conditions: string[];
  warnings: string[];
}

/** A text, cut at the two ends of a fault in it. */
export interface Place {
  before: string;
  at: string;
  after: string;
  message: string;
  advice: string | null;
}

export interface Remedy {
  setting: "set" | "letters" | "assume" | "assume_beta";
  value: string;
}

export interface Failure {
  kind: "input" | "rejected" | "undecided";
  message: string;
  place?: Place | null;
  remedy?: Remedy | null;
}

/** The arguments and the value of each call. */
export interface Calls {
  library: [Record<string, never>, Library];
  read: [{ question: Question; names: string[] }, Reading];
  ask: [{ settings: Settings; request: Request }, Answer];
  write: [{ settings: Settings; certificate: string; output: Output }, string];
}

export interface Output {
  format: "latex" | "coq" | "svg" | "bibtex";
  /** The name of the certificate's file, which the LaTeX mentions. */
  certificate?: string;
}

/** What goes to the worker: the function to call, and the bytes to call it on. */
export interface Job {
  entry: "answer" | "decode";
  input: Uint8Array;
}

export type Outcome<Value> = { value: Value } | { failure: Failure };
