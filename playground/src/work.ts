// Shows that the engine is at work, once that has lasted long enough to notice.

import { find } from "./dom";

const DELAY_MS = 250;

export class Work {
  readonly #bar = find<HTMLProgressElement>("#work progress");
  #timer?: ReturnType<typeof setTimeout>;

  begin() {
    find("#answer").ariaBusy = "true";
    find("#again").hidden = true;
    find("#activity").textContent = "working";
    this.#bar.removeAttribute("value");
    this.#timer ??= setTimeout(() => {
      find("#work").hidden = false;
    }, DELAY_MS);
  }

  report(activity: string, share: number) {
    find("#activity").textContent = activity;
    this.#bar.value = share;
  }

  end() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    find("#work").hidden = true;
    find("#answer").ariaBusy = "false";
  }
}
