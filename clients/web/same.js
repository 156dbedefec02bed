/** The assumption that several ids are one person. It is part of every query until it is removed. */
import { button, byId, chip } from "./dom.js";
import { currentQuery, go, NO_QUESTION } from "./url.js";

/**
 * Lists that share an id become one, led by the id that was known first.
 * @type {(same: string[][], ids: string[]) => string[][]}
 */
function joined(same, ids) {
  const touched = same.filter((list) => list.some((id) => ids.includes(id)));
  return [...same.filter((list) => !touched.includes(list)), [...new Set([...touched.flat(), ...ids])]];
}

/**
 * Takes each pair for one person, and shows the groups of the first.
 * @type {(pairs: string[][], text?: string) => HTMLElement}
 */
export function sameButton(pairs, text = "Same person") {
  const made = button("button", () => {
    const same = pairs.reduce(joined, currentQuery().same);
    go({ same, seeds: same.filter((list) => list.includes(pairs[0][0])).map(([first]) => first) }, NO_QUESTION);
  }, text);
  made.title = `Assume that ${assumptionText(pairs)}`;
  return made;
}

/** @type {(same: string[][]) => string} */
export const assumptionText = (same) => same.map((ids) => `${ids.join(" and ")} are one person`).join("; ");

/** @type {(same: string[][]) => void} */
export function drawAssumptions(same) {
  byId("assumed").hidden = !same.length;
  byId("assumed").replaceChildren("Assumed to be one person: ", ...same.map((ids) => chip(ids.join(" = "),
    `Stop assuming that ${assumptionText([ids])}`, () => go({ same: same.filter((other) => other !== ids) }))));
}
