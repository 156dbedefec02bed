/** A card per layer, which says what it is, shows it alone, and switches its scale. */
import { describeActivity } from "./activity.js";
import { badge, button, byId, coloured, counted, element, percent } from "./dom.js";
import { narrowTo } from "./filter.js";
import { drawOccasions } from "./occasions.js";
import { colourOf, idsAt } from "./view.js";

const SIGNIFICANCE = 0.05;

/** @type {{ scale: Scale, title: string, meaning: string }[]} */
const SCALES = [
  { scale: "tighter", title: "Tighter", meaning: "cell inside it" },
  { scale: "found", title: "As found", meaning: "layer that was tested" },
  { scale: "wider", title: "Wider", meaning: "faction around it" },
];

/**
 * Which test a layer failed, in plain words.
 * @type {(layer: Layer, answer: Answer) => string}
 */
export function doubtsOf(layer, answer) {
  // A p-value is rounded, so one just above the bar can arrive equal to it.
  const failed = (/** @type {number} */ p) =>
    p > SIGNIFICANCE || p === Math.max(layer.group_p, layer.seed_p);
  const whose = answer.seeds.length > 1 ? "One seed's" : "The seed's";
  const repeats = layer.basis === "dense" && layer.overlaps.some((overlap) =>
    overlap.layer < layer.layer && answer.layers[overlap.layer - 1].significant);
  const [chance, part] = layer.occasions ? ["ordinary records can fall like this", "records in"]
    : ["random links can form one this close", "links to"];
  return [
    failed(layer.group_p) && `The group may be chance: ${chance}.`,
    failed(layer.seed_p) && `${whose} ${part} it are too few to show that they are in it.`,
    repeats && "Those in an earlier, significant layer do not count for this one.",
  ].filter(Boolean).join(" ");
}

/** @type {(layer: Layer) => string} */
export const titleOf = (layer) => `Layer ${layer.layer}${layer.significant ? `: ${layer.role}` : ""}`;

/** @type {(layer: ShownLayer, result: Result) => HTMLElement[]} */
function describe(layer, { answer, graph }) {
  const leaving = graph.weighted ? "link weight goes" : "links go";
  const facts = [counted(layer.size, "member"), `${counted(layer.edges.length, "link")} among them`,
    `${percent(layer.leaving_share)} of their ${leaving} to outsiders`];
  for (const overlap of layer.overlaps) {
    facts.push(`${overlap.members.length} also in layer ${overlap.layer}`);
  }
  const notes = layer.traits.slice(0, 3).map((trait) => element("span", trait.text));
  if (layer.basis !== "dense") notes.push(element("small", "An unexpected group is no guilty one."));
  if (layer.basis !== "dense" || layer.sides) notes.unshift(element("span.reason", layer.reason));
  if (layer.tested_above > 0) {
    notes.unshift(element("span", "Shows only in its heavy links: those stronger than a typical link"));
  }
  if (!layer.significant) {
    notes.unshift(element("span.doubts", `${doubtsOf(layer, answer)} This clears nobody.`));
  }
  const basis = layer.basis === "dense" ? "" : element("span.badge.basis", layer.basis.replace("_", " "));
  return [element("strong", titleOf(layer), badge(layer.significant), basis), element("span.quiet", facts.join(" · ")),
    ...notes];
}

/** @type {(traits: RecordTrait[]) => HTMLElement} */
const describeRecordTraits = (traits) => element("div.record-traits", ...traits.map(({ field, value, text }) =>
  element("div", `${text} `, button("button.link", () => narrowTo(field, value), "Only these records"))));

/** @type {(layer: ShownLayer, found: Layer, choose: (scale: Scale) => void) => HTMLElement} */
function scaleSwitch(layer, found, choose) {
  const group = element("div.scales");
  group.setAttribute("role", "group");
  group.setAttribute("aria-label", `Scale of layer ${layer.layer}`);
  for (const { scale, title, meaning } of SCALES) {
    const size = idsAt(found, scale).length;
    const choice = button("button", () => choose(scale), title, size ? element("small", ` ${size}`) : "");
    choice.title = size ? `The ${meaning}` : `No ${meaning} was found`;
    choice.toggleAttribute("disabled", !size);
    choice.setAttribute("aria-pressed", String(scale === layer.scale));
    group.append(choice);
  }
  if (layer.scale !== "found") {
    const shown = layer.scale === "wider" ? "The faction around it; hollow dots are added." : "The cell inside it.";
    const kept = `The badge, scores, ${layer.activity ? "activity, " : ""}evidence and exports`;
    group.append(element("small.note", `${shown} ${kept} are of the layer as found.`));
  }
  return group;
}

/**
 * @param {Result} result
 * @param {ShownLayer[]} layers
 * @param {number} only a layer's number, or 0 for all
 * @param {{ show: (layer: number) => void, rescale: (layer: number, scale: Scale) => void,
 *   open: (layer: number, occasion: number) => void, pin: (layer: number) => void }} actions
 */
export function drawCards(result, layers, only, { show, rescale, open, pin }) {
  /** @type {(number: number, ...content: HTMLElement[]) => HTMLElement} */
  const face = (number, ...content) => {
    const made = button("button.face", () => show(number), ...content);
    made.setAttribute("aria-pressed", String(number === only));
    return made;
  };
  const cards = [
    element("div.card.all", face(0, element("strong", "All layers"), element("span.quiet", "overlaid"))),
    ...layers.map((layer, index) => coloured(element(
      `div.card${layer.significant ? "" : ".doubtful"}${layer.occasions ? ".timed" : ""}`,
      face(layer.layer, ...describe(layer, result)),
      describeRecordTraits(layer.record_traits || []),
      layer.occasions ? drawOccasions(layer, layer.occasions, (occasion) => open(layer.layer, occasion)) : "",
      layer.activity ? describeActivity(layer.activity) : "",
      element("div.foot", scaleSwitch(layer, result.answer.layers[index], (scale) => rescale(layer.layer, scale)),
        button("button.link", () => pin(layer.layer), "Pin this layer"))), colourOf(layer))),
  ];
  cards[only].classList.add("chosen");
  const buttons = () => [...byId("cards").querySelectorAll("button")];
  const focused = buttons().indexOf(document.activeElement);
  byId("cards").replaceChildren(...cards);
  if (buttons()[focused]) buttons()[focused].focus();
}
