/** Adding people's strongest contacts to the drawing. */
import { nameOf } from "./view.js";

export const MOST_ADDED = 25;

/** @type {(view: Drawing, expanded: Contacts[], excluded: string[]) => Drawing} */
export function withContacts(view, expanded, excluded) {
  const [people, links] = [[...view.people], [...view.links]];
  const positions = new Map(people.map((person, position) => [person.id, position]));
  const drawn = new Set(links.flatMap(({ from, to }) => [`${from} ${to}`, `${to} ${from}`]));
  /** @type {(node: Named) => number} */
  function positionOf(node) {
    if (!positions.has(node.id)) {
      positions.set(node.id, people.push({ id: node.id, name: nameOf(node), isSeed: false, layers: [] }) - 1);
    }
    return Number(positions.get(node.id));
  }
  for (const person of expanded) {
    const from = positionOf(person);
    for (const to of person.neighbours.filter((node) => !excluded.includes(node.id)).map(positionOf)) {
      if (!drawn.has(`${from} ${to}`)) links.push({ from, to });
      drawn.add(`${to} ${from}`);
    }
  }
  return { ...view, people, links };
}
