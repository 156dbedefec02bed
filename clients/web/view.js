/** From an answer to what the drawing, the matrix and the table show. */

// Okabe and Ito's palette, which stays distinct with colour blindness, and two dark additions.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b", "#7a5901"];
const DOUBTFUL = "#8b95a3";

const GOLDEN_ANGLE = 137.508;

/**
 * Past the palette, each hue falls in the widest gap that the others leave, so that none repeats.
 * @type {(layer: { layer: number, significant: boolean }) => string}
 */
export const colourOf = ({ layer, significant }) => (!significant ? DOUBTFUL
  : PALETTE[layer - 1] || String(d3.hcl(GOLDEN_ANGLE * layer, 55, [35, 72, 52][layer % 3])));

/**
 * A cell's links are its evidence, so the drawing brings them forward.
 * @type {(layer?: Shape) => boolean}
 */
export const isCell = (layer) => Boolean(layer && layer.significant && layer.basis && layer.basis !== "dense");

/** @type {(node: Named) => string} */
export const nameOf = (node) => node.label || node.id;

/** @type {(result: Result) => Map<string, string>} */
export const namesIn = ({ answer, expanded }) => new Map(
  [...answer.layers.flatMap((layer) => layer.members), ...answer.scale_nodes || [],
    ...[...expanded.values()].flatMap((person) => person.neighbours)]
    .map((node) => [node.id, nameOf(node)]));

/** @type {(answer: Answer) => Edge[]} */
const edgesOf = (answer) =>
  [...answer.layers.flatMap((layer) => layer.edges), ...answer.cross_edges, ...answer.scale_edges || []];

/**
 * Who is in a layer at a scale: nobody, if it has no such scale.
 * @type {(layer: Layer, scale: Scale) => string[]}
 */
export function idsAt(layer, scale) {
  if (scale === "found") return layer.members.map((member) => member.id);
  return layer.scales ? layer.scales[scale] : [];
}

/** @type {(answer: Answer, layer: Layer, scale: Scale) => ShownLayer} */
function rescale(answer, layer, scale) {
  const ids = idsAt(layer, scale);
  if (scale === "found" || !ids.length) return { ...layer, scale: "found" };
  const neighbours = new Map(ids.map((id) => [id, new Set()]));
  for (const { source, target } of edgesOf(answer)) {
    const [from, to] = [neighbours.get(source), neighbours.get(target)];
    if (from && to) {
      from.add(target);
      to.add(source);
    }
  }
  const unscored = [...answer.layers.flatMap((other) => other.members), ...answer.scale_nodes || []]
    .map((node) => ({ ...node, score: null, position: undefined, reason: undefined }));
  /** @type {Map<string, Member>} */
  const members = new Map();
  for (const node of [...layer.members, ...unscored]) {
    const linked = neighbours.get(node.id);
    if (linked && !members.has(node.id)) members.set(node.id, { ...node, links: linked.size });
  }
  return { ...layer, scale, members: [...members.values()] };
}

/** @type {(answer: Answer, scales: Scales) => ShownLayer[]} */
export const layersAt = (answer, scales) =>
  answer.layers.map((layer) => rescale(answer, layer, scales.get(layer.layer) || "found"));

/**
 * People come layer by layer, with those who are also in a later layer last, so that the blocks
 * of the matrix overlap at their corners.
 * @param {Answer} answer
 * @param {ShownLayer[]} layers those on show
 * @returns {View}
 */
export function viewOf(answer, layers) {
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
  for (const edge of edgesOf(answer)) {
    const [from, to] = [positions.get(edge.source), positions.get(edge.target)];
    if (from === undefined || to === undefined) continue;
    const common = people[from].layers.filter((each) => people[to].layers.includes(each));
    const { forward, backward } = edge;
    links.set(`${from} ${to}`, { from, to, forward, backward, layer: common.find(isCell) || common[0] });
  }
  return { layers, people, links: [...links.values()] };
}
