/** A person's layers: the cards, the drawing, the table and the evidence, kept in step. */
import { fieldsOf, json, turns } from "./api.js";
import { drawCards, titleOf } from "./cards.js";
import { byId, coloured, counted, element } from "./dom.js";
import { drawEvidence } from "./evidence.js";
import { MOST_ADDED, withContacts } from "./expand.js";
import { isFiltered } from "./filter.js";
import { drawMatrix } from "./matrix.js";
import { drawNetwork, highlight } from "./network.js";
import { connect, visit, watch } from "./parts.js";
import { contactsOf } from "./person.js";
import { pin } from "./pins.js";
import { offerRecords, openLink } from "./records.js";
import { setStatus, showError, unfilter } from "./status.js";
import { drawTable, markRows } from "./table.js";
import { currentQuery, currentQuestion, currentScales, go, note, remember } from "./url.js";
import { colourOf, layersAt, namesIn, viewOf } from "./view.js";

const DETAILS = ["edges", "attributes"];
const nextEvidence = turns();
let onlyLayer = 0; // the layer that is shown alone, or 0

/** @type {(result: Result) => Inspect} */
const inspector = ({ answer }) =>
  (answer.activity ? (source, target) => openLink({ source, target, offset: 0 }) : null);

/**
 * Shows a person's contacts in the drawing, or hides them again.
 * @type {(result: Result, id: string) => Promise<void>}
 */
async function toggleContacts(result, id) {
  const isLatest = nextEvidence();
  const contacts = result.expanded.has(id) ? null : await contactsOf(id, result.query, MOST_ADDED).catch(showError);
  if (!isLatest() || contacts === undefined) return;
  if (contacts) result.expanded.set(id, contacts);
  else result.expanded.delete(id);
  note({ member: id, expand: [...result.expanded.keys()] });
  offerRecords(inspector(result) && namesIn(result), result.answer.layers);
  await show(result, onlyLayer);
  (byId("expand") || byId("evidence")).focus();
}

/** @type {(result: Result, id: string, takeFocus: boolean) => Promise<void>} */
async function explain(result, id, takeFocus) {
  const { query, answer } = result;
  const [isLatest, panel] = [nextEvidence(), byId("evidence")];
  markRows(id);
  panel.setAttribute("aria-busy", "true");
  try {
    /** @type {Explanation} */
    const explanation = await json("v1/explain", { ...fieldsOf(query), member: id });
    if (!isLatest()) return;
    drawEvidence(explanation, result, { inspect: inspector(result), select: selector(result),
      makeSeed: () => visit(id), exclude: () => go({ exclude: [...query.exclude, id] }),
      connect: () => connect(answer.seeds[0], id), expand: () => toggleContacts(result, id) });
    highlight(answer.seeds.includes(id) ? "" : id, explanation.layers.map((layer) => layer.path));
    if (takeFocus) panel.focus();
  } catch (error) {
    if (!isLatest()) return;
    panel.replaceChildren(element("p", `No evidence could be loaded. ${/** @type {Error} */ (error).message}`));
  }
  panel.removeAttribute("aria-busy");
}

/** @type {(result: Result) => (id: string) => void} */
const selector = (result) => (id) => {
  note({ member: id });
  explain(result, id, true);
};

/**
 * The request behind an answer, as its exports and its report need it.
 * @type {(result: Result) => Exportable}
 */
export function exportOf({ query, answer }) {
  const fields = { ...fieldsOf(query), include: DETAILS };
  const full = answer.activity ? [...DETAILS, "activity"] : DETAILS;
  return { path: "v1/communities", fields: { ...fields, include: full }, formats: { csv: fields, graphml: fields,
    gexf: fields, json: { include: answer.scale_nodes ? [...full, "scales"] : full } } };
}

/** @type {(result: Result, only: number) => Promise<void>} */
function show(result, only) {
  const { query, answer } = result;
  const layers = layersAt(answer, currentScales());
  const view = viewOf(answer, layers.filter((layer) => !only || layer.layer === only));
  const drawing = withContacts(view, [...result.expanded.values()], query.exclude);
  const [select, { member }] = [selector(result), currentQuestion()];
  onlyLayer = only;
  drawCards(result, layers, only, {
    pin: (layer) => pin(`${byId("heading").textContent}: layer ${layer}`, exportOf(result), result.graph),
    show: (layer) => show(result, layer),
    open: (layer, occasion) => openLink({ layer, occasion, offset: 0 }),
    rescale: (layer, scale) => {
      remember(currentQuery(), currentScales().set(layer, scale), null);
      show(result, only && layer);
    },
  });
  byId("legend").replaceChildren(...view.layers.map((layer) => coloured(element("span", element("span.dot"),
    element("strong", titleOf(layer)), layer.significant ? " " : " (tentative) ",
    element("small", counted(layer.members.length, "member"))), colourOf(layer))));
  byId("hint").hidden = !inspector(result);
  byId("watch-members").onclick = () => watch(view.people);
  drawNetwork(byId("network"), drawing,
    { select, inspect: inspector(result), expand: (id) => toggleContacts(result, id) });
  byId("arrows").hidden = !byId("network").querySelector(".arrow");
  drawMatrix(view, select);
  drawTable(view, select);
  return explain(result, drawing.people.some((person) => person.id === member) ? member : answer.seeds[0], false);
}

/** @type {(answer: Answer) => HTMLElement[]} */
const warningsOf = (answer) =>
  answer.warnings.map((text) => element("div", `${text[0].toUpperCase()}${text.slice(1)}.`));

/** @type {(result: Result, seeds: Contacts[]) => void} */
export function sayNoGroup({ query, answer }, seeds) {
  if (isFiltered(query) && seeds.length && seeds.every((seed) => seed.degree === 0)) {
    setStatus("empty", "They have no contacts within this filter, which clears nobody. ", unfilter());
  } else {
    setStatus("empty", "No group was found, which clears nobody.", ...warningsOf(answer));
  }
}

/** @type {(result: Result | null) => void} */
export function presentGroups(result) {
  nextEvidence();
  const profile = result && result.answer.profile;
  byId("profile").textContent = profile ? `Profile: ${profile.name}` : "";
  byId("profile").title = profile ? `Learned from known groups. Fingerprint ${profile.fingerprint}` : "";
  byId("answer").hidden = byId("adjacency").hidden = byId("evidence").hidden =
    !result || !result.answer.layers.length;
  if (!result || !result.answer.layers.length) return;
  const { layers } = result.answer;
  const caution = layers.some((layer) => layer.significant) ? [] : [element("div",
    element("strong", "No group here passes the tests, and that clears nobody. "),
    `The best ${layers.length > 1 ? "guesses are" : "guess is"} shown as tentative.`)];
  setStatus("warning", ...caution, ...warningsOf(result.answer));
  byId("evidence").replaceChildren();
  show(result, 0);
}

/**
 * With no significant layer, "auto" gives way to the best one.
 * @type {(query: Query, graph: Graph) => Promise<Result>}
 */
export async function findGroups(query, graph) {
  const ask = (/** @type {string[]} */ include) =>
    json("v1/communities", { ...fieldsOf(query), include: graph.records ? [...include, "activity"] : include });
  const answer = await ask([...DETAILS, "scales"]).catch((error) => {
    // The wider scales can have more edges than an answer holds, where the layers do not.
    if (error.code === "bad_field" && error.message.includes("edges")) return ask(DETAILS);
    throw error;
  });
  if (!answer.layers.length && query.layers === "auto") return findGroups({ ...query, layers: "1" }, graph);
  /** @type {Map<string, Contacts>} */
  const expanded = new Map();
  for (const id of currentQuestion().expand.filter((each) => !query.exclude.includes(each))) {
    // One that a reload of the graph has taken away does not spoil the answer.
    await contactsOf(id, query, MOST_ADDED).then((contacts) => expanded.set(id, contacts), () => null);
  }
  return { query, answer, graph, expanded };
}

