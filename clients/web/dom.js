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

/** @type {(target: HTMLElement, colour: string) => HTMLElement} */
export function coloured(target, colour) {
  target.style.setProperty("--colour", colour);
  return target;
}

/** @type {(significant: boolean) => HTMLElement} */
export const badge = (significant) => significant
  ? element("span.badge", "significant")
  : element("span.badge.doubtful", "tentative: not significant");

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Rounds down, so that only a seed is at 100%.
 * @type {(share: number) => string}
 */
export const percent = (share) => `${Math.floor(100 * share)}%`;
