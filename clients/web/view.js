/** From an answer to what the drawing, the matrix and the table show. */

// Okabe and Ito's palette, which stays distinct with colour blindness, and two dark additions.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b", "#7a5901"];
const DOUBTFUL = "#8b95a3";

/** @type {(layer: { layer: number, significant: boolean }) => string} */
export const colourOf = (layer) => (layer.significant ? PALETTE[layer.layer - 1] : DOUBTFUL);

/** @type {(node: Named) => string} */
export const nameOf = (node) => node.label || node.id;

/**
 * People come layer by layer, with those who are also in a later layer last, so that the blocks
 * of the matrix overlap at their corners.
 * @param {Answer} answer
 * @param {number} only a layer's number, or 0 for all
 * @returns {View}
 */
export function viewOf(answer, only) {
  const layers = answer.layers.filter((layer) => !only || layer.layer === only);
  /** @type {Map<string, Person>} */
  const byId = new Map();
  for (const layer of layers) {
    for (const member of layer.members) {
      const person = byId.get(member.id) ||
        { id: member.id, name: nameOf(member), isSeed: answer.seeds.includes(member.id), layers: [] };
      person.layers.push(layer);
      byId.set(member.id, person);
    }
  }
  const people = [...byId.values()].sort((a, b) =>
    a.layers[0].layer - b.layers[0].layer || a.layers.length - b.layers.length);
  const positions = new Map(people.map((person, position) => [person.id, position]));

  /** @type {Map<string, Link>} */
  const links = new Map();
  /** @type {(edges: Edge[], layer?: Layer) => void} */
  const add = (edges, layer) => edges.forEach((edge) => {
    const [from, to] = [positions.get(edge.source), positions.get(edge.target)];
    if (from !== undefined && to !== undefined && !links.has(`${from} ${to}`)) {
      links.set(`${from} ${to}`, { from, to, layer });
    }
  });
  layers.forEach((layer) => add(layer.edges, layer));
  add(answer.cross_edges);
  return { layers, people, links: [...links.values()] };
}
