// Reads what a live picture carries. `internal/workbench/src/draw/svg/live.rs` defines it.

import type { Run } from "../state";

/** A vertex or a run. */
export interface Spot {
  element: SVGGraphicsElement;
  /** Its corners, as the picture spells them, and their middle. */
  corners: string[];
  x: number;
  y: number;
  /** What there is to say of a vertex. */
  lines: string[];
  run?: Run;
}

export interface Choice {
  value: string;
  label: string;
  isChosen: boolean;
}

export interface Marks {
  svg: SVGSVGElement;
  width: number;
  height: number;
  vertices: Spot[];
  runs: Spot[];
  choices(option: string): Choice[];
}

function spot(element: SVGGraphicsElement, points: string, rest: Partial<Spot>): Spot {
  const corners = points.split(" ");
  const mean = (axis: number) =>
    corners.reduce((sum, corner) => sum + Number(corner.split(",")[axis]), 0) / corners.length;
  return { element, corners, x: mean(0), y: mean(1), lines: [], ...rest };
}

export function read(text: string): Marks {
  const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const svg = document.adoptNode(root) as unknown as SVGSVGElement;
  const all = (selector: string) => [...svg.querySelectorAll<SVGGraphicsElement>(selector)];
  const vertices = all("desc[data-at]").map(({ parentNode, dataset, textContent }) => {
    const group = parentNode as SVGGraphicsElement;
    const lines = [group.querySelector("title")?.textContent ?? "", ...textContent.split("\n")];
    return spot(group, dataset.at ?? "", { lines });
  });
  const runs = all(".run").map((element) => {
    const { schedule = "", inputs, lit } = element.dataset;
    if (lit) element.style.setProperty("--place", lit);
    return spot(element, element.getAttribute("points") ?? "", { run: { schedule, inputs } });
  });
  // The browser's own tooltips would cover the page's.
  for (const title of all("title")) title.remove();
  const { width, height } = svg.viewBox.baseVal;
  const choices = (option: string) =>
    all(`.choice[data-option="${option}"]`).map(({ dataset, textContent }) => ({
      value: dataset.value ?? "",
      label: textContent,
      isChosen: "chosen" in dataset,
    }));
  return { svg, width, height, vertices, runs, choices };
}
