/** A small graph whole, with all its groups, so that nobody needs a name to start. */
import { filterOf, json } from "./api.js";
import { coloured, counted, element } from "./dom.js";
import { drawNetwork } from "./network.js";
import { groupCard, panel, peopleList, visit } from "./parts.js";
import { colourOf, nameOf } from "./view.js";

export const MOST_IN_OVERVIEW = 500;

/** @type {(overview: Overview) => Drawing} */
function drawingOf({ groups, nodes, edges }) {
  const layers = groups.map(({ members }, index) => ({ layer: index + 1, significant: true, members }));
  const people = nodes.map((node) => ({ id: node.id, name: nameOf(node), isSeed: false,
    layers: layers.filter((layer) => layer.members.some((member) => member.id === node.id)) }));
  const positions = new Map(nodes.map((node, position) => [node.id, position]));
  const links = edges.map(({ source, target }) => {
    const [from, to] = [Number(positions.get(source)), Number(positions.get(target))];
    return { from, to, layer: people[from].layers.find((layer) => people[to].layers.includes(layer)) };
  });
  return { layers, people, links };
}

/** @type {Page} */
export async function overviewPage(query, _, graph) {
  /** @type {Overview} */
  const overview = await json("v1/overview", filterOf(query));
  const drawing = drawingOf(overview);
  const svg = d3.create("svg").attr("id", "whole").attr("class", "network").attr("role", "img")
    .attr("aria-label", "The whole graph; its groups are listed next").node();
  const alone = overview.nodes.filter((_node, position) => !drawing.people[position].layers.length);
  const cards = overview.groups.map((group, index) => {
    const card = coloured(groupCard(group, `Group ${index + 1}`), colourOf(drawing.layers[index]));
    const ids = new Set(group.members.map((member) => member.id));
    const single = (/** @type {boolean} */ on) => () =>
      d3.select(svg).selectAll(".node").classed("faded", (/** @type {Named} */ node) => on && !ids.has(node.id));
    d3.select(card).on("mouseenter focusin", single(true)).on("mouseleave focusout", single(false));
    return card;
  });
  return {
    heading: `Overview of ${graph.name}`,
    content: [element("div.overview", panel("Network", svg), panel(counted(cards.length, "significant group"),
      element("div.scroll", ...cards,
        alone.length ? element("p", "In no group, which clears nobody: ", peopleList(alone)) : "")))],
    draw: () => drawNetwork(svg, drawing, { select: visit, inspect: null }),
  };
}
