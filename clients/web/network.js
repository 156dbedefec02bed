/** The layers as a drawing. The layout is computed at once, and is the same every time. */
import { colourOf, isCell } from "./view.js";

const MARGIN = 44;
const NAME_GAP = 14;
const OUTSIDER = "#8b95a3";
const MOST_LINES = 4000; // beyond this an even share is drawn; the matrix has them all
const HUBS_PER_LAYER = 3;
const ONE_WAY = 0.9; // of a link's records, or of a drawing's links
const LEAST_FOR_ARROW = 8; // records: fewer often go one way by chance

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = "700 11px system-ui, sans-serif";

/** @typedef {Dot & { x: number, y: number }} Placed */

/**
 * The middle of a person's layers, when those lie on a circle.
 * @type {(view: Drawing, person: Dot, wave: (angle: number) => number) => number}
 */
const home = (view, person, wave) => (view.layers.length > 1 && d3.mean(person.layers, (/** @type {Shape} */ layer) =>
  -(90 + 14 * Math.sqrt(view.people.length)) * wave(2 * Math.PI * view.layers.indexOf(layer) / view.layers.length))
) || 0;

/**
 * A seed's layers are held apart, around it.
 * @type {(view: Drawing, nodes: Placed[], springs: object[]) => any}
 */
function aroundSeeds(view, nodes, springs) {
  const pull = (/** @type {Dot} */ person) => (person.layers.length ? 0.16 : 0.03);
  return d3.forceSimulation(nodes)
    .force("links", d3.forceLink(springs).distance(70))
    .force("apart", d3.forceManyBody().strength(-170))
    .force("x", d3.forceX((/** @type {Dot} */ person) => home(view, person, Math.cos)).strength(pull))
    .force("y", d3.forceY((/** @type {Dot} */ person) => home(view, person, Math.sin)).strength(pull));
}

/**
 * In a whole graph, each group gathers around an unseen hub, and the hubs repel each other.
 * @type {(view: Drawing, nodes: Placed[], springs: object[]) => any}
 */
function aroundHubs(view, nodes, springs) {
  const hubs = view.layers.map((layer) => ({ charge: -400 * Math.sqrt(layer.members.length) }));
  const spokes = nodes.flatMap((node) =>
    node.layers.map((layer) => ({ source: node, target: hubs[view.layers.indexOf(layer)] })));
  return d3.forceSimulation([...nodes, ...hubs])
    .force("links", d3.forceLink(springs).distance(70))
    .force("spokes", d3.forceLink(spokes).distance(20).strength(0.8))
    .force("apart", d3.forceManyBody().strength((/** @type {{ charge?: number }} */ each) => each.charge || -120))
    .force("x", d3.forceX().strength(0.1)).force("y", d3.forceY().strength(0.1));
}

/** @type {(view: Drawing, links: Drawing["links"], width: number, height: number) => Placed[]} */
function place(view, links, width, height) {
  const nodes = /** @type {Placed[]} */ (view.people.map((person) => ({ ...person })));
  const springs = links.filter(({ layer, from, to }) => layer || !nodes[from].layers.length || !nodes[to].layers.length)
    .map((link) => ({ source: link.from, target: link.to }));
  (nodes.some((node) => node.isSeed) ? aroundSeeds : aroundHubs)(view, nodes, springs)
    .force("room", d3.forceCollide(16)).alphaDecay(0.04).stop().tick(120);
  const x = d3.scaleLinear(d3.extent(nodes.map((node) => node.x)),
    width < 600 ? [MARGIN / 2, width - MARGIN / 2] : [MARGIN, width - 2.4 * MARGIN]);
  const y = d3.scaleLinear(d3.extent(nodes.map((node) => node.y)), [MARGIN, height - MARGIN]);
  return nodes.map((node) => ({ ...node, x: x(node.x), y: y(node.y) }));
}

/** @type {(nodes: Placed[], layer: Shape) => string} */
function outline(nodes, layer) {
  const around = nodes.filter((node) => node.layers.includes(layer)).flatMap((node) =>
    d3.range(12).map((/** @type {number} */ step) =>
      [node.x + 18 * Math.cos(step * Math.PI / 6), node.y + 18 * Math.sin(step * Math.PI / 6)]));
  return `M${d3.polygonHull(around).join("L")}Z`;
}

/** @typedef {{ text: string, x: number, y: number, width: number, isLeft: boolean }} Label */
/** @typedef {Label & { isHub: boolean, isCrowded: boolean }} Naming */

/**
 * The places for a name: right of its dot, then left. One too long for either side is shortened.
 * @type {(node: Placed, width: number) => Label[]}
 */
function placesOf(node, width) {
  const span = (/** @type {string} */ text) => ruler.measureText(text).width;
  const [left, right] = [node.x - NAME_GAP - 2, width - node.x - NAME_GAP - 2];
  const letters = [...node.name].slice(0, 200);
  let text = node.name;
  while (span(text) > Math.max(left, right) && letters.pop()) text = `${letters.join("")}…`;
  return [false, true].filter((isLeft) => span(text) <= (isLeft ? left : right) || isLeft === left > right)
    .map((isLeft) =>
      ({ text, x: isLeft ? node.x - 11 - span(text) : node.x + 11, y: node.y, width: span(text), isLeft }));
}

/**
 * Seeds are named first, then the best linked. A seed's or a hub's name may cover dots. Any other name that would
 * cover something is crowded, and appears under the pointer.
 * @type {(view: Drawing, nodes: Placed[], width: number) => Map<Placed, Naming>}
 */
function labelsOf(view, nodes, width) {
  const degrees = nodes.map(() => 0);
  view.links.forEach(({ from, to }) => [from, to].forEach((end) => degrees[end]++));
  const ranked = [...nodes.keys()].sort((a, b) => Number(nodes[b].isSeed) - Number(nodes[a].isSeed) ||
    degrees[b] - degrees[a]).map((position) => nodes[position]);
  const others = ranked.filter((node) => !node.isSeed);
  const hubs = new Set([others, ...view.layers.map((layer) => others.filter((node) => node.layers.includes(layer)))]
    .flatMap((members) => members.slice(0, HUBS_PER_LAYER)));
  const dots = nodes.map((node) => ({ x: node.x - 6, y: node.y, width: 12 }));
  /** @type {Label[]} */
  const names = [];
  /** @type {(taken: typeof dots) => (box: Label) => boolean} */
  const clearOf = (taken) => (box) => !taken.some((other) =>
    Math.abs(other.y - box.y) < 11 && other.x < box.x + box.width && box.x < other.x + other.width);
  const comesFirst = (/** @type {Placed} */ node) => node.isSeed || hubs.has(node);
  return new Map(ranked.sort((a, b) => Number(comesFirst(b)) - Number(comesFirst(a))).map((node) => {
    const places = placesOf(node, width);
    const open = places.filter(clearOf(names));
    const label = open.find(clearOf(dots)) || comesFirst(node) && open[0] || node.isSeed && places[0];
    if (label) names.push(label);
    return [node, { ...label || places[0], isHub: hubs.has(node), isCrowded: !label }];
  }));
}

/**
 * The links whose direction matters: those that go one way more than chance would, or all that go one way if nearly
 * every link does, as payments do.
 * @type {(links: Drawing["links"]) => Drawing["links"]}
 */
function oneWay(links) {
  const found = links.filter(({ forward = 0, backward = 0 }) =>
    forward + backward > 0 && Math.max(forward, backward) >= ONE_WAY * (forward + backward));
  return found.length >= ONE_WAY * links.length ? found : found.filter(({ forward = 0, backward = 0, layer }) =>
    forward + backward >= LEAST_FOR_ARROW || isCell(layer));
}

/** @type {(scene: any, from: Placed, to: Placed) => any} */
function drawArrow(scene, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const degrees = Math.atan2(dy, dx) * 180 / Math.PI;
  return scene.append("path").classed("arrow", true).datum([from.id, to.id]).attr("d", "M4,0L-5,3.5V-3.5Z")
    .attr("transform", `translate(${from.x + 0.65 * dx},${from.y + 0.65 * dy}) rotate(${degrees})`);
}

/** @type {(scene: any, node: Placed, radius: number, label: Label) => any} */
function drawNode(scene, node, radius, { text, isLeft }) {
  const group = scene.append("g").datum(node).classed("node", true).classed("seed", node.isSeed)
    .attr("transform", `translate(${node.x},${node.y})`);
  node.layers.forEach((layer, slice) => {
    const angle = 2 * Math.PI / node.layers.length;
    const isAdded = layer.members.some((member) => member.id === node.id && member.score === null);
    group.append("path").attr("fill", colourOf(layer)).attr("d", d3.arc()(
      { innerRadius: isAdded ? radius / 2 : 0, outerRadius: radius,
        startAngle: -slice * angle, endAngle: -(slice + 1) * angle }));
  });
  if (!node.layers.length) group.append("path").attr("fill", OUTSIDER).attr("d", d3.symbol().size(2 * radius ** 2)());
  group.append("circle").attr("r", radius + 1);
  group.append("text").attr("x", (isLeft ? -1 : 1) * (radius + 4)).attr("text-anchor", isLeft ? "end" : "start")
    .attr("dy", "0.35em").text(text);
  return group;
}

/**
 * @param {Element} canvas an SVG element that is on the page
 * @param {Drawing} view
 * @param {{ select: (id: string) => void, inspect: Inspect, expand?: (id: string) => void }} actions
 */
export function drawNetwork(canvas, view, { select, inspect, expand }) {
  const svg = d3.select(canvas);
  const { width, height } = canvas.getBoundingClientRect();
  svg.attr("viewBox", `0 0 ${width} ${height}`).selectAll("*").remove();
  const scene = svg.append("g");
  const zoom = d3.zoom().scaleExtent([0.5, 8])
    .filter(() => (d3.event.type === "wheel" ? d3.event.ctrlKey : !d3.event.button))
    .on("zoom", () => scene.attr("transform", d3.event.transform));
  svg.call(zoom).call(zoom.transform, d3.zoomIdentity).on("dblclick.zoom", null);

  const stride = Math.ceil(view.links.length / MOST_LINES);
  const links = view.links.filter((link, index) => index % stride === 0 || isCell(link.layer))
    .sort((a, b) => Number(isCell(a.layer)) - Number(isCell(b.layer)));
  const nodes = place(view, links, width, height);
  for (const layer of view.layers) {
    scene.append("path").classed("hull", true).classed("doubtful", !layer.significant)
      .attr("d", outline(nodes, layer)).attr("fill", colourOf(layer)).attr("stroke", colourOf(layer));
  }
  const opacity = Math.min(0.4, 5 / Math.sqrt(links.length));
  for (const link of links) {
    line(scene, nodes[link.from], nodes[link.to]).attr("stroke-opacity", opacity).classed("cell", isCell(link.layer))
      .attr("stroke", link.layer ? colourOf(link.layer) : OUTSIDER);
  }
  for (const { from, to, forward = 0, backward = 0, layer } of oneWay(links)) {
    drawArrow(scene, nodes[forward > backward ? from : to], nodes[forward > backward ? to : from])
      .attr("fill", layer ? colourOf(layer) : OUTSIDER);
  }
  if (inspect) {
    // A line is too thin to hit, so a wider one lies over it, unseen until the pointer is there.
    for (const link of links) {
      const [from, to] = [nodes[link.from], nodes[link.to]];
      line(scene, from, to).classed("edge", true).on("click", () => inspect(from.id, to.id))
        .append("title").text(`${from.name} and ${to.name}`);
    }
  }
  scene.append("g").attr("id", "paths");
  const labels = labelsOf(view, nodes, width);
  for (const node of nodes) {
    const label = /** @type {Naming} */ (labels.get(node));
    drawNode(scene, node, node.isSeed ? 10 : nodes.length > 200 ? 4 : 6.5, label)
      .classed("hub", label.isHub).classed("crowded", label.isCrowded).on("click", () => select(node.id))
      .on("dblclick", () => expand && expand(node.id));
  }
  scene.selectAll(".hub").raise();
  scene.selectAll(".seed").raise();
}

/** @type {(parent: any, from: Placed, to: Placed) => any} */
const line = (parent, from, to) =>
  parent.append("line").attr("x1", from.x).attr("y1", from.y).attr("x2", to.x).attr("y2", to.y);

/**
 * Rings a person, and traces their paths to the seed.
 * @type {(id: string, paths: string[][]) => void}
 */
export function highlight(id, paths) {
  const nodes = d3.selectAll("#network .node")
    .classed("selected", (/** @type {Placed} */ node) => node.id === id);
  const placed = new Map(nodes.data().map((/** @type {Placed} */ node) => [node.id, node]));
  const parent = d3.select("#paths");
  parent.selectAll("*").remove();
  for (const path of paths.filter((ids) => ids.every((step) => placed.has(step)))) {
    for (const [from, to] of d3.pairs(path)) {
      line(parent, placed.get(from), placed.get(to)).classed("path", true);
    }
  }
}
