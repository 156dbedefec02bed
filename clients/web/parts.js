/** The pieces that the pages share. A name always leads to that person's page. */
import { button, counted, element, figure } from "./dom.js";
import { go, NO_QUESTION } from "./url.js";
import { nameOf } from "./view.js";

const UNFOLDED = 12;

/** @typedef {Node | string} Content */

/** @type {(id: string) => void} */
export const visit = (id) => go({ seeds: [id] }, NO_QUESTION);

/** @type {(source: string, target: string) => void} */
export const connect = (source, target) => go({ seeds: [source] }, { ...NO_QUESTION, view: "paths", target });

/** @type {(id: string) => void} */
export const roundTrips = (id) => go({ seeds: [id] }, { ...NO_QUESTION, view: "paths", target: id, directed: true });

/** @type {(nodes: Named[]) => void} */
export const watch = (nodes) => go({}, { ...NO_QUESTION, view: "watch", watch: nodes.map((node) => node.id) });

/** @type {(node: Named) => HTMLElement} */
export function personLink(node) {
  const link = button("button.link", () => visit(node.id), nameOf(node));
  link.title = `id ${node.id}`;
  return link;
}

/**
 * A long list shows its start, and the rest on request or in print. `total` counts those too whom the reply left out.
 * @type {(nodes: Named[], unfolded?: number, total?: number) => HTMLElement}
 */
export function peopleList(nodes, unfolded = UNFOLDED, total = nodes.length) {
  const items = nodes.map((node) => element("span", personLink(node)));
  if (total > nodes.length) items.push(element("span.quiet", `and ${figure(total - nodes.length)} not listed`));
  if (nodes.length <= unfolded) return element("span.people", ...items);
  items.slice(unfolded).forEach((item) => item.classList.add("folded"));
  const more = button("button.link.more", () => {
    items.forEach((item) => item.classList.remove("folded"));
    /** @type {HTMLElement} */ (items[unfolded].firstChild).focus();
    more.remove();
  }, `and ${figure(total - unfolded)} more`);
  return element("span.people", ...items, more);
}

/** @type {(facts: [string, Content][]) => HTMLElement} */
export const factList = (facts) =>
  element("dl", ...facts.flatMap(([name, value]) => [element("dt", name), element("dd", value)]));

/** @type {(title: string, ...content: Content[]) => HTMLElement} */
export const panel = (title, ...content) => element("section.panel", element("h3", title), ...content);

/** @type {(titles: string[], rows: Content[][]) => HTMLElement} */
export const table = (titles, rows) => element("div.wide", element("table",
  element("thead", element("tr", ...titles.map((title) => element("th", title)))),
  element("tbody", ...rows.map((cells) => element("tr", ...cells.map((cell, column) => {
    const made = element("td", cell);
    made.dataset.title = titles[column]; // on a phone, a row is a stack of titled lines
    return made;
  }))))));

/** @type {(group: FoundGroup, title: string, ...content: Content[]) => HTMLElement} */
export function groupCard(group, title, ...content) {
  const open = () =>
    go({ seeds: [group.seed], layers: "auto", method: "irls", exclude: [], useTimes: true }, NO_QUESTION);
  return element("div.group",
    element("div.controls", element("strong", title), element("span.quiet", counted(group.size, "member")),
      button("button.link", open, "See the evidence")),
    ...content, peopleList(group.members));
}
