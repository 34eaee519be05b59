// A view's work in progress, with its status line and its Stop button.

import { find } from "./dom";
import { type Engine, Stopped } from "./engine";

export class Activity {
  private readonly status: HTMLElement;
  private readonly stopButton: HTMLButtonElement;
  private latest = 0;

  constructor(
    view: string,
    readonly engine: Engine,
  ) {
    this.status = find(`${view}-status`, HTMLElement);
    this.stopButton = find(`${view}-stop`, HTMLButtonElement);
    this.stopButton.addEventListener("click", () => {
      this.stop();
    });
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && !this.stopButton.disabled) this.stop();
    });
  }

  private stop(): void {
    this.cancel();
    this.say("Stopped.");
  }

  say(text: string): void {
    this.status.textContent = text;
  }

  /** Ends the work in hand without a word. */
  cancel(): void {
    this.latest += 1;
    this.engine.stop();
    this.stopButton.disabled = true;
    this.say("");
  }

  /** Does some work in place of the work in hand. The work returns its last status line. */
  async run(work: (isCurrent: () => boolean) => Promise<string>): Promise<void> {
    this.cancel();
    const own = this.latest;
    const isCurrent = () => own === this.latest;
    this.stopButton.disabled = false;
    this.say("Working…");
    try {
      const outcome = await work(isCurrent);
      if (isCurrent()) this.say(outcome);
    } catch (cause) {
      if (!(cause instanceof Stopped)) throw cause;
    } finally {
      if (isCurrent()) this.stopButton.disabled = true;
    }
  }
}
