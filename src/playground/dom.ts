// Text enters the page only as text nodes, so nothing that a link or a field holds can become markup.
import type { RichText } from "../expression/notation.js";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function typeset(text: RichText): (Node | string)[] {
  return text.map((span) => {
    if (typeof span === "string") return span;
    return span.style ? element(span.style === "italic" ? "i" : "sub", span.style, span.text) : span.text;
  });
}

export function button(label: string | (Node | string)[], onClick: () => void): HTMLButtonElement {
  const made = element("button", "", ...[label].flat());
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}
