/** The page. The URL holds the query, and everything shown follows from it. */
import { ApiError, fieldsOf, filterOf, json, request, turns } from "./api.js";
import { drawCards } from "./cards.js";
import { button, byId, counted, element } from "./dom.js";
import { drawEvidence } from "./evidence.js";
import { drawFilter, isFiltered, NO_FILTER } from "./filter.js";
import { drawMatrix } from "./matrix.js";
import { drawNetwork, highlight } from "./network.js";
import { showRecords } from "./records.js";
import { setUpSearch } from "./search.js";
import { drawTable, markRows } from "./table.js";
import { currentLink, currentQuery, currentScales, remember } from "./url.js";
import { layersAt, nameOf, namesIn, viewOf } from "./view.js";

const DETAILS = ["edges", "attributes"];
const MOST_CONTACTS = 50;
const nextAnswer = turns();
const nextEvidence = turns();
let selected = ""; // whose evidence is on show
/** @type {Graph | null} */
let graph = null;

const hasRecords = () => Boolean(graph && graph.records);

/** @type {(change: Partial<Query>) => void} */
function go(change) {
  // Any change but that of their number gives other layers, which start as found.
  remember({ ...currentQuery(), ...change }, change.layers ? currentScales() : new Map(), null);
  load().then(() => { if (document.activeElement === document.body) byId("heading").focus(); });
}

/** @type {(kind: string, ...content: (Node | string)[]) => void} */
function setStatus(kind, ...content) {
  byId("status").className = kind;
  byId("status").replaceChildren(...content);
}

/** A way out of a filter that gives nothing. */
const unfilter = () => (isFiltered(currentQuery()) ? button("button", () => go(NO_FILTER), "Use all records") : "");

/** @type {(error: unknown) => void} */
function showError(error) {
  if (!(error instanceof ApiError)) throw error;
  if (error.code === "unauthorized") {
    setStatus("error",
      byId("key").value ? "The API key was not accepted." : "This server needs an API key. Enter yours above.");
  } else if (error.code === "unknown_id" && error.message.startsWith("seed")) {
    setStatus("error", "Nobody has this id. ", error.suggestions.length ? "Did you mean " : "",
      ...error.suggestions.map((node) => button("button", () => go({ seeds: [node.id] }), nameOf(node))));
  } else {
    setStatus("error", `${error.message} `, button("button", load, "Try again"),
      error.code === "bad_field" ? unfilter() : "");
  }
}

/** @type {(result: Result | null, link: OpenLink | null) => void} */
function openLink(result, link) {
  remember(currentQuery(), currentScales(), link);
  showLink(result);
}

/** @type {(result: Result | null) => void} */
function showLink(result) {
  showRecords(result && hasRecords() ? currentLink() : null, currentQuery(),
    result ? namesIn(result.answer) : new Map(), (link) => openLink(result, link));
}

/** @type {(result: Result) => Inspect} */
const inspector = (result) =>
  (hasRecords() ? (source, target) => openLink(result, { source, target, offset: 0 }) : null);

/** @type {(result: Result, id: string, takeFocus: boolean) => Promise<void>} */
async function explain(result, id, takeFocus) {
  const { query, answer } = result;
  const [isLatest, panel] = [nextEvidence(), byId("evidence")];
  selected = id;
  markRows(id);
  panel.setAttribute("aria-busy", "true");
  try {
    /** @type {Explanation} */
    const explanation = await json("v1/explain", { ...fieldsOf(query), member: id });
    if (!isLatest()) return;
    drawEvidence(explanation, answer, { inspect: inspector(result),
      makeSeed: () => go({ seeds: [id] }), exclude: () => go({ exclude: [...query.exclude, id] }) });
    highlight(answer.seeds.includes(id) ? "" : id, explanation.layers.map((layer) => layer.path));
    if (takeFocus) panel.focus();
  } catch (error) {
    if (!isLatest()) return;
    panel.replaceChildren(element("p", `No evidence could be loaded. ${/** @type {Error} */ (error).message}`));
  }
  panel.removeAttribute("aria-busy");
}

/** @type {(result: Result, only: number) => void} */
function show(result, only) {
  const { answer } = result;
  const layers = layersAt(answer, currentScales());
  const view = viewOf(answer, layers.filter((layer) => !only || layer.layer === only));
  const select = (/** @type {string} */ id) => explain(result, id, true);
  drawCards(answer, layers, only, {
    show: (layer) => show(result, layer),
    rescale: (layer, scale) => {
      remember(currentQuery(), currentScales().set(layer, scale), null);
      show(result, only && layer);
    },
  });
  drawNetwork(view, select, inspector(result));
  drawMatrix(view, select);
  drawTable(view, select);
  explain(result, view.people.some((person) => person.id === selected) ? selected : answer.seeds[0], false);
}

/** @type {(query: Query) => void} */
function showQuery(query) {
  byId("layers").value = query.layers;
  byId("method").value = query.method;
  byId("heading").textContent = query.seeds.join(", ");
  byId("excluded").replaceChildren(query.exclude.length ? "without " : "", ...query.exclude.map((id) => {
    const chip = button("button", () => go({ exclude: query.exclude.filter((other) => other !== id) }), `${id} ×`);
    chip.setAttribute("aria-label", `Stop excluding ${id}`);
    return chip;
  }));
}

/** @type {(answer: Answer) => HTMLElement[]} */
const warningsOf = (answer) =>
  answer.warnings.map((text) => element("div", `${text[0].toUpperCase()}${text.slice(1)}.`));

/** @type {(seeds: Named[]) => void} */
function showHeading(seeds) {
  byId("heading").textContent = `Groups of ${seeds.map(nameOf).join(", ")}`;
}

/**
 * Where not even a tentative layer was found, there may still be contacts to go on with.
 * @type {(result: Result, isLatest: () => boolean) => Promise<void>}
 */
async function showContacts({ query, answer }, isLatest) {
  setStatus("empty", ...warningsOf(answer));
  /** @type {(Named & { neighbours: Named[] })[]} */
  const seeds = await Promise.all(answer.seeds.map((id) =>
    json(`v1/nodes/${encodeURIComponent(id)}`, { ...filterOf(query), limit: MOST_CONTACTS })
      .catch(() => ({ id, neighbours: [] }))));
  if (!isLatest()) return;
  showHeading(seeds);
  if (isFiltered(query) && seeds.every((seed) => seed.degree === 0)) {
    setStatus("empty", "They have no contacts within this filter, which clears nobody. ", unfilter());
    return;
  }
  const contacts = new Map(seeds.flatMap((seed) => seed.neighbours).map((node) => [node.id, node]));
  [...answer.seeds, ...query.exclude].forEach((id) => contacts.delete(id));
  if (!contacts.size) return;
  setStatus("empty", "No group was found, which clears nobody. Their contacts include:",
    element("div.contacts", ...[...contacts.values()].slice(0, MOST_CONTACTS).map((node) =>
      button("button", () => go({ seeds: [node.id] }), nameOf(node)))));
}

/** @type {(result: Result | null) => void} */
function present(result) {
  nextEvidence();
  showLink(result);
  const profile = result && result.answer.profile;
  byId("profile").textContent = profile ? `Profile: ${profile.name}` : "";
  byId("profile").title = profile ? `Learned from known groups. Fingerprint ${profile.fingerprint}` : "";
  byId("answer").removeAttribute("aria-busy");
  byId("answer").hidden = byId("exports").hidden = !result || !result.answer.layers.length;
  if (!result || !result.answer.layers.length) return;
  const { seeds, layers } = result.answer;
  const caution = layers.some((layer) => layer.significant) ? [] : [element("div",
    element("strong", "No group here passes the tests, and that clears nobody. "),
    `The best ${layers.length > 1 ? "guesses are" : "guess is"} shown as tentative.`)];
  setStatus("warning", ...caution, ...warningsOf(result.answer));
  showHeading(layers[0].members.filter((member) => seeds.includes(member.id)));
  for (const each of byId("exports").querySelectorAll("button")) {
    each.onclick = () => download(result, each.dataset.format).catch(showError);
  }
  byId("evidence").replaceChildren();
  selected = "";
  show(result, 0);
}

/**
 * With no significant layer, "auto" gives way to the best one.
 * @type {(query: Query) => Promise<Result>}
 */
async function find(query) {
  const ask = (/** @type {string[]} */ include) =>
    json("v1/communities", { ...fieldsOf(query), include: hasRecords() ? [...include, "activity"] : include });
  const answer = await ask([...DETAILS, "scales"]).catch((error) => {
    // The wider scales can have more edges than an answer holds, where the layers do not.
    if (error.code === "bad_field" && error.message.includes("edges")) return ask(DETAILS);
    throw error;
  });
  return answer.layers.length || query.layers !== "auto" ? { query, answer } : find({ ...query, layers: "1" });
}

/** @type {(shown: Graph, query: Query) => void} */
function showGraph(shown, query) {
  const sizes = [counted(shown.nodes, "node"), counted(shown.edges, "edge")];
  if (shown.records) sizes.push(counted(shown.records, "record"));
  byId("graph").textContent = `${shown.name}: ${sizes.join(", ")}.`;
  drawFilter(shown, query, go);
}

async function load() {
  const [query, isLatest] = [currentQuery(), nextAnswer()];
  showQuery(query);
  if (query.seeds.length) {
    setStatus("loading", "Finding groups…");
    byId("answer").setAttribute("aria-busy", "true");
  } else {
    present(null);
    setStatus("empty", "Search for a person to see the groups that they belong to, the hidden ones too.");
  }
  try {
    // Asked each time, since a reload can bring more days and kinds.
    /** @type {Graph} */
    const served = await json("v1/graph");
    if (!isLatest()) return;
    graph = served;
    showGraph(served, query);
    if (!query.seeds.length) return;
    const result = await find(query);
    if (!isLatest()) return;
    present(result);
    if (!result.answer.layers.length) await showContacts(result, isLatest);
  } catch (error) {
    if (!isLatest()) return;
    present(null);
    showError(error);
  }
}

/** @type {(result: Result, format: string) => Promise<void>} */
async function download({ query, answer }, format) {
  const include = [...DETAILS];
  if (format === "json" && answer.scale_nodes) include.push("scales");
  if (format === "json" && hasRecords()) include.push("activity");
  const response = await request("v1/communities", { ...fieldsOf(query), include, format });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = `groups.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

setUpSearch((id) => go({ seeds: [id] }), showError);
for (const name of ["layers", "method"]) {
  byId(name).addEventListener("change", () => go({ [name]: byId(name).value }));
}
for (const name of ["key", "case"]) {
  byId(name).value = sessionStorage.getItem(name) || "";
  byId(name).addEventListener("change", () => {
    sessionStorage.setItem(name, byId(name).value);
    load();
  });
}
window.addEventListener("popstate", load);
load();
