// Finding and making elements. A string always becomes text, never HTML.

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no #${id}`);
  return found;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...content: (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

export function button(
  attributes: Record<string, string>,
  onClick: () => void,
  ...content: (string | Node)[]
): HTMLButtonElement {
  const made = make("button", { type: "button", ...attributes }, ...content);
  made.addEventListener("click", onClick);
  return made;
}
