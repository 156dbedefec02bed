/** The page. The URL holds the question, and everything shown follows from it. */
import { json, turns } from "./api.js";
import { button, byId, counted } from "./dom.js";
import { drawFilter } from "./filter.js";
import { findGroups, presentGroups, sayNoGroup } from "./groups.js";
import { MOST_IN_OVERVIEW, overviewPage } from "./overview.js";
import { visit } from "./parts.js";
import { pathsPage } from "./paths.js";
import { contactsOf, drawPeople } from "./person.js";
import { offerRecords } from "./records.js";
import { setUpSearch } from "./search.js";
import { similarPage } from "./similar.js";
import { setStatus, showError } from "./status.js";
import { useZone, zoneTitle } from "./time.js";
import { currentQuery, currentQuestion, go, NO_QUESTION, onGo } from "./url.js";
import { nameOf, namesIn } from "./view.js";
import { watchlistPage } from "./watchlist.js";

const MOST_DESCRIBED = 5; // seeds, above their groups
const nextAnswer = turns();
/** @type {Record<string, Page>} */
const PAGES = { paths: pathsPage, similar: similarPage, watch: watchlistPage, overview: overviewPage };

/** Whether the search box is choosing the other end of a path. */
function wantsTarget() {
  const { view, target } = currentQuestion();
  return view === "paths" && !target && currentQuery().seeds.length > 0;
}

/** @type {(query: Query, view: string) => void} */
function showQuery(query, view) {
  byId("layers").value = query.layers;
  byId("method").value = query.method;
  byId("layers").disabled = byId("method").disabled = Boolean(view);
  byId("use-times").checked = query.useTimes;
  byId("use-times").disabled = Boolean(view) || query.method !== "irls";
  byId("excluded").hidden = Boolean(view);
  byId("excluded").replaceChildren(query.exclude.length ? "without " : "", ...query.exclude.map((id) => {
    const chip = button("button", () => go({ exclude: query.exclude.filter((other) => other !== id) }), `${id} ×`);
    chip.setAttribute("aria-label", `Stop excluding ${id}`);
    return chip;
  }));
  byId("search").placeholder = `Find ${wantsTarget() ? "the other" : "a"} person by name or id`;
  byId("search").setAttribute("aria-label", byId("search").placeholder);
  for (const tab of byId("questions").children) {
    tab.setAttribute("aria-current", String(tab.dataset.view === view));
    if ("personal" in tab.dataset) tab.hidden = !query.seeds.length;
  }
}

/** @type {(shown: Graph, query: Query) => void} */
function showGraph(shown, query) {
  const sizes = [counted(shown.nodes, "node"), counted(shown.edges, "edge")];
  if (shown.records) sizes.push(counted(shown.records, "record"));
  useZone(shown);
  const zone = shown.span || shown.steps ? ` Times are in ${zoneTitle()}.` : "";
  byId("graph").textContent = `${shown.name}: ${sizes.join(", ")}.${zone}`;
  byId("to-overview").hidden = shown.nodes > MOST_IN_OVERVIEW;
  drawFilter(shown, query, go);
}

/** @type {(sheet: Sheet | null) => void} */
function presentSheet(sheet) {
  const focused = byId("casework").contains(document.activeElement) && document.activeElement;
  byId("casework").replaceChildren(...sheet ? sheet.content : []);
  if (focused && byId(focused.id)) byId(focused.id).focus();
  if (sheet && sheet.draw) sheet.draw();
}

/** @type {(kind: string, text: string) => void} */
function clear(kind, text) {
  presentGroups(null);
  presentSheet(null);
  offerRecords(null);
  setStatus(kind, text);
}

/** @type {(query: Query, graph: Graph, isLatest: () => boolean) => Promise<void>} */
async function answer(query, graph, isLatest) {
  const question = currentQuestion();
  const isPersonal = query.seeds.length > 0 && question.view !== "watch";
  const view = isPersonal || question.view === "watch" ? question.view
    : graph.nodes <= MOST_IN_OVERVIEW ? "overview" : "";
  showQuery(query, view);
  // An unknown seed is reported by the question itself, with suggestions.
  const described = isPersonal ? query.seeds.slice(0, view ? 1 : MOST_DESCRIBED) : [];
  const seeds = (await Promise.all(described.map((id) => contactsOf(id, query).then((seed) => [seed], () => []))))
    .flat();
  if (!isLatest()) return;
  const names = query.seeds.map((id) => nameOf(seeds.find((seed) => seed.id === id) || { id }));
  byId("heading").textContent = isPersonal ? `${view ? "" : "Groups of "}${names.join(", ")}` : "";
  drawPeople(view === "paths" && question.target ? [] : seeds);
  if (view) {
    const sheet = await PAGES[view](query, question, graph, names[0]);
    if (!isLatest()) return;
    presentGroups(null);
    setStatus("");
    byId("heading").textContent = sheet.heading;
    presentSheet(sheet);
    offerRecords(graph.records && sheet.people ? new Map(sheet.people.map((node) => [node.id, nameOf(node)])) : null);
  } else if (isPersonal) {
    const result = await findGroups(query, graph);
    if (!isLatest()) return;
    presentSheet(null);
    presentGroups(result);
    offerRecords(graph.records ? namesIn(result) : null, result.answer.layers);
    if (!result.answer.layers.length) sayNoGroup(result, seeds);
  } else {
    clear("empty", "Search for a person to see the groups that they belong to, the hidden ones too.");
  }
}

async function load() {
  const [query, { view }, isLatest] = [currentQuery(), currentQuestion(), nextAnswer()];
  const panes = [byId("answer"), byId("casework")];
  showQuery(query, view);
  setStatus("loading", view || !query.seeds.length ? "Looking…" : "Finding groups…");
  panes.forEach((pane) => pane.setAttribute("aria-busy", "true"));
  try {
    // Asked each time, since a reload can bring more days and kinds.
    /** @type {Graph} */
    const graph = await json("v1/graph");
    if (!isLatest()) return;
    showGraph(graph, query);
    await answer(query, graph, isLatest);
  } catch (error) {
    if (!isLatest()) return;
    clear("", "");
    showError(error);
  }
  if (isLatest()) panes.forEach((pane) => pane.removeAttribute("aria-busy"));
}

onGo(async () => {
  if (wantsTarget()) byId("search").focus();
  await load();
  if (document.activeElement === document.body) byId("heading").focus();
});
setUpSearch((id) => (wantsTarget() ? go({}, { target: id }) : visit(id)), showError);
for (const tab of byId("questions").children) {
  const { view } = tab.dataset;
  tab.onclick = () => (view === "overview" ? go({ seeds: [] }, NO_QUESTION) : go({}, { ...NO_QUESTION, view }));
}
for (const name of ["layers", "method"]) {
  byId(name).addEventListener("change", () => go({ [name]: byId(name).value }));
}
byId("use-times").addEventListener("change", () => go({ useTimes: byId("use-times").checked }));
for (const name of ["key", "case"]) {
  byId(name).value = sessionStorage.getItem(name) || "";
  byId(name).addEventListener("change", () => sessionStorage.setItem(name, byId(name).value));
}
byId("key").addEventListener("change", load);
window.addEventListener("popstate", load);
load();
