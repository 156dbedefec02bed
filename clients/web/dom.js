/** Building the page. Text only ever becomes text nodes, so a label cannot become markup. */

/** @type {(id: string) => any} */
export const byId = (id) => document.getElementById(id);

/**
 * @param {string} tag such as "span.badge.doubtful"
 * @param {(Node | string)[]} children
 * @returns {HTMLElement}
 */
export function element(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const made = document.createElement(name);
  made.classList.add(...classes);
  made.append(...children);
  return made;
}

/** @type {(tag: string, action: () => void, ...children: (Node | string)[]) => HTMLElement} */
export function button(tag, action, ...children) {
  const made = element(tag, ...children);
  made.addEventListener("click", action);
  return made;
}

/**
 * Something in force, which a press removes.
 * @type {(text: string, label: string, remove: () => void) => HTMLElement}
 */
export function chip(text, label, remove) {
  const made = button("button.chip", remove, `${text} ×`);
  made.setAttribute("aria-label", label);
  return made;
}

/** @type {(tag: string, submit: () => void, ...children: (Node | string)[]) => HTMLElement} */
export function form(tag, submit, ...children) {
  const made = element(tag, ...children);
  made.onsubmit = (event) => {
    event.preventDefault();
    submit();
  };
  return made;
}

/** @type {(target: HTMLElement, colour: string) => HTMLElement} */
export function coloured(target, colour) {
  target.style.setProperty("--colour", colour);
  return target;
}

/** @type {(significant: boolean) => HTMLElement} */
export const badge = (significant) => significant
  ? element("span.badge", "significant")
  : element("span.badge.doubtful", "tentative: not significant");

/**
 * An estimate says that it is one, and claims two digits.
 * @type {(value: number, exact?: boolean) => string}
 */
export const figure = (value, exact = true) =>
  `${exact ? "" : "about "}${value.toLocaleString("en", { maximumSignificantDigits: exact ? 12 : 2 })}`;

/** @type {(count: number, noun: string, exact?: boolean) => string} */
export const counted = (count, noun, exact = true) => `${figure(count, exact)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Only none is 0%, and only all is 100%.
 * @type {(share: number) => string}
 */
export const percent = (share) => (share > 0 && share < 0.01 ? "under 1%"
  : `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%`);
