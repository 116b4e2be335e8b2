// A control for each argument and constant that the engine finds in the text.

import { find, make, offer } from "./dom";
import type { Outline, Reply, Setting } from "./engine/query";
import { AFRESH, type Change, type State } from "./state";

/** What `rounds` starts with if it is a bound. */
const AT_MOST = "..=";

type Control = { label: HTMLElement; show(value: string): void };

export class Controls {
  readonly #element = find("#controls");
  readonly #reset = make("button", { id: "reset", title: "Use the text's own values" }, "Reset");
  #controls: Control[] = [];
  #shape = "";
  #own = new Map<string, string>();
  #state: State = { text: "", settings: {} };

  constructor(private readonly change: Change) {
    this.#reset.onclick = () => change({ ...AFRESH, settings: {} });
  }

  /** The settings that still stand: one goes if its place in the text has gone or been edited. */
  standing({ settings }: State, outline: Outline, isTyped: boolean): State["settings"] {
    const stands = ([name]: [string, string]) => {
      const setting = outline.settings.find((setting) => setting.name === name);
      return setting && !(isTyped && setting.value !== (this.#own.get(name) ?? setting.value));
    };
    return Object.fromEntries(Object.entries(settings).filter(stands));
  }

  show(state: State, { modules, module, settings }: Outline) {
    this.#state = state;
    this.#own = new Map(settings.map(({ name, value }) => [name, value]));
    // A control that is made anew loses the focus.
    const shape = JSON.stringify([modules, settings.map(({ name, choices }) => [name, choices])]);
    if (shape !== this.#shape) {
      this.#shape = shape;
      this.#controls = settings.map((setting) => this.#control(setting));
      const labels = this.#controls.map(({ label }) => label);
      this.#element.replaceChildren(this.#modules(modules), ...labels, this.#reset);
    }
    find<HTMLSelectElement>("#module").value = module;
    const given = new Map(Object.entries(state.settings));
    settings.forEach(({ name, value }, at) => {
      this.#controls[at]?.show(given.get(name) ?? value);
      this.#controls[at]?.label.classList.toggle("changed", given.has(name));
    });
    this.#reset.hidden = given.size === 0;
  }

  /** The budget has a control only once a message has advised raising it. */
  follow({ errors }: Reply) {
    const isShort = errors.some(({ message }) => message.includes("`--budget"));
    this.#element.classList.toggle("short", isShort);
  }

  #set(name: string, value: string) {
    const others = Object.entries(this.#state.settings).filter(([other]) => other !== name);
    const own = value === this.#own.get(name) ? [] : [[name, value]];
    this.change({ ...AFRESH, settings: Object.fromEntries([...others, ...own]) });
  }

  #modules(modules: string[]): HTMLElement {
    const select = make("select", { id: "module" });
    select.append(...modules.map((name) => new Option(name)));
    select.onchange = () => this.change({ ...AFRESH, module: select.value, settings: {} });
    return make("label", { hidden: modules.length < 2 }, make("span", {}, "module"), select);
  }

  #control({ name, choices }: Setting): Control {
    const caption = make("span", {}, name);
    if (choices.length > 0) {
      const select = make("select", { name, onchange: () => this.#set(name, select.value) });
      const options = choices.map((choice): [string, string] => [choice, choice]);
      const show = (value: string) => offer(select, options, value);
      return { label: make("label", {}, caption, select), show };
    }
    const input = make("input", { name, type: "number", min: "0", ariaLabel: name });
    const bound = make("select", { ariaLabel: `${name}: exactly or at most` });
    bound.append(new Option("=", ""), new Option("≤", AT_MOST));
    input.oninput = bound.onchange = () => this.#set(name, bound.value + input.value);
    const show = (value: string) => {
      bound.value = value.startsWith(AT_MOST) ? AT_MOST : "";
      const number = value.slice(bound.value.length).trim().replaceAll("_", "");
      if (input.value !== number) input.value = /^-?\d+$/.test(number) ? number : "";
      input.placeholder = number || "–";
    };
    const fields = make("div", {}, ...(name === "rounds" ? [bound] : []), input);
    return { label: make("label", {}, caption, fields), show };
  }
}
