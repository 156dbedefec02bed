/** A card per layer, which says what it is and shows it alone. */
import { badge, button, byId, coloured, counted, element, percent } from "./dom.js";
import { colourOf } from "./view.js";

/** @type {(layer: Layer) => HTMLElement[]} */
function describe(layer) {
  const facts = [counted(layer.size, "member"), `${percent(1 - layer.conductance)} of their links inside`];
  for (const overlap of layer.overlaps) {
    facts.push(`${overlap.members.length} also in layer ${overlap.layer}`);
  }
  const title = layer.significant ? `Layer ${layer.layer}: ${layer.role}` : `Layer ${layer.layer}`;
  return [
    element("strong", title, badge(layer.significant)),
    element("span.quiet", facts.join(" · ")),
    ...layer.traits.slice(0, 3).map((trait) => element("span", trait.text)),
  ];
}

/** @type {(answer: Answer, only: number, show: (layer: number) => void) => void} */
export function drawCards(answer, only, show) {
  const all = button("button.card.all", () => show(0), element("strong", "All layers"),
    element("span.quiet", "overlaid"));
  const cards = [all, ...answer.layers.map((layer) => coloured(
    button(`button.card${layer.significant ? "" : ".doubtful"}`, () => show(layer.layer), ...describe(layer)),
    colourOf(layer)))];
  cards.forEach((card, number) => card.setAttribute("aria-pressed", String(number === only)));
  const hadFocus = byId("cards").contains(document.activeElement);
  byId("cards").replaceChildren(...cards);
  if (hadFocus) cards[only].focus();
}
