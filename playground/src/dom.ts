// Finding and making elements. Strings only ever become text nodes.

/** The element that the page is known to have. */
export function find<T extends Element = HTMLElement>(selector: string): T {
  const found = document.querySelector<T>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** `text`, with what stands between backticks set as code. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`([^`\n]+)`/).map((part, at) => (at % 2 ? make("code", {}, part) : part));
}

/** As in `1 read` and `2 reads`. */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Gives `select` these values and labels. It is left alone if it has them, as it may be open. */
export function offer(select: HTMLSelectElement, options: [string, string][], chosen: string) {
  const old = [...select.options].map((option) => [option.value, option.text]);
  if (JSON.stringify(old) !== JSON.stringify(options)) {
    select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  }
  select.value = chosen;
}

/** Tells the reader something that is about no definition. */
export function notify(message: string) {
  find("#notice span").textContent = message;
  find("#notice").hidden = false;
  find("#notice button").onclick = () => {
    find("#notice").hidden = true;
  };
}

/** Makes `button` copy what `text` gives, and say so for a moment. */
export function copies(button: HTMLElement, text: () => string | Promise<string>, or: string) {
  const label = button.textContent;
  button.onclick = async () => {
    try {
      const copied = await text();
      await navigator.clipboard.writeText(copied);
    } catch {
      return notify(`The browser does not allow copying here. ${or}`);
    }
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren(label), 1500);
  };
}
