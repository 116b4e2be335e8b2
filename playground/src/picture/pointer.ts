// Pointing at vertices and runs, with a mouse, a finger or the keys.

import { find, make } from "../dom";
import type { Run } from "../state";
import { describe } from "../trace";
import type { Marks, Spot } from "./marks";
import type { Zoom } from "./zoom";

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class Pointer {
  readonly #tip = find("#tip");
  #runs: Spot[] = [];
  #spots: Spot[] = [];
  #at?: Spot;

  constructor(
    private readonly canvas: HTMLElement,
    private readonly zoom: Zoom,
    private readonly trace: (run: Run) => void,
  ) {
    const under = ({ target }: Event) =>
      [...this.#spots, ...this.#runs].find(({ element }) => element.contains(target as Node));
    canvas.onpointerover = (event) => this.#point(under(event));
    canvas.onpointerleave = ({ pointerType }) => pointerType === "mouse" && this.#point();
    canvas.onblur = () => this.#point();
    canvas.onclick = (event) => {
      if (zoom.hasDragged) return;
      this.#point(under(event));
      this.#choose();
    };
    canvas.addEventListener("keydown", (event) => this.#key(event));
  }

  show({ vertices, runs }: Pick<Marks, "vertices" | "runs">) {
    this.#point();
    this.#runs = runs;
    // The run of one process alone is where its vertex is, which stands for both.
    this.#spots = [...vertices, ...runs.filter(({ corners }) => corners.length > 1)];
    this.#spots.sort((a, b) => a.y - b.y || a.x - b.x);
  }

  /** The run that `spot` is, or that is of its vertex alone. */
  #run({ run, corners }: Spot): Run | undefined {
    return run ?? this.#runs.find((other) => `${other.corners}` === `${corners}`)?.run;
  }

  #choose() {
    const run = this.#at && this.#run(this.#at);
    if (run) this.trace(run);
  }

  #point(spot?: Spot) {
    this.#at = spot;
    for (const lit of this.canvas.querySelectorAll(".pointed")) lit.classList.remove("pointed");
    this.#tip.hidden = !spot;
    if (!spot) return;
    const around = spot.run
      ? []
      : this.#runs.filter((run) => run.corners.includes(`${spot.corners}`));
    for (const { element } of [spot, ...around]) element.classList.add("pointed");

    const [title = "", ...lines] = spot.run ? [describe(spot.run)] : spot.lines;
    const hints = [
      around.length > 1 && `It cannot tell the ${around.length} shaded runs apart.`,
      this.#run(spot) &&
        `Click or press Enter to trace ${spot.run ? "this run" : "its run alone"}.`,
    ];
    this.#tip.replaceChildren(
      make("strong", {}, title),
      ...lines.map((line) => make("div", {}, line)),
      make("small", {}, hints.filter(Boolean).join(" ")),
    );
    // It keeps to the half of the picture that the spot is not in.
    const [own, whole] = [
      spot.element.getBoundingClientRect(),
      this.canvas.getBoundingClientRect(),
    ];
    const isHigh = own.y + own.height / 2 < whole.y + whole.height / 2;
    const top = isHigh ? whole.height - this.#tip.offsetHeight - 8 : 0;
    this.#tip.style.top = `${this.canvas.offsetTop + top}px`;
  }

  #key(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") return this.#choose();
    const [arrow, by] = [ARROWS[event.key], { n: 1, p: -1 }[event.key]];
    if (!arrow && !by) return;
    event.preventDefault();
    const [spots, from] = [this.#spots, this.#at];
    const inTurn = (from: Spot) => spots.at((spots.indexOf(from) + (by ?? 0)) % spots.length);
    const next = from ? (arrow ? nearest(spots, from, arrow) : inTurn(from)) : spots[0];
    if (!next) return;
    this.zoom.reveal(next);
    this.#point(next);
  }
}

/** The nearest of `spots` in a direction, where going sideways counts double. */
function nearest(spots: Spot[], from: Spot, [dx, dy]: [number, number]): Spot | undefined {
  const ahead = ({ x, y }: Spot) => (x - from.x) * dx + (y - from.y) * dy;
  const cost = (to: Spot) => ahead(to) + 2 * Math.abs((to.x - from.x) * dy - (to.y - from.y) * dx);
  return spots.filter((to) => ahead(to) > 0.5).sort((a, b) => cost(a) - cost(b))[0];
}
