/** The page. The URL holds the question, and everything shown follows from it. */
import { abortRequests, json, turns } from "./api.js";
import { casePage } from "./case.js";
import { changesForm, changesPage } from "./changes.js";
import { button, byId, chip, counted } from "./dom.js";
import { offerExports } from "./download.js";
import { drawFilter } from "./filter.js";
import { exportOf, findGroups, presentGroups, sayNoGroup } from "./groups.js";
import { historyForm, historyPage } from "./history.js";
import { MOST_IN_OVERVIEW, overviewPage } from "./overview.js";
import { visit } from "./parts.js";
import { pathsPage } from "./paths.js";
import { contactsOf, drawPeople, MOST_DESCRIBED } from "./person.js";
import { showPins } from "./pins.js";
import { offerRecords } from "./records.js";
import { reportPage } from "./report.js";
import { drawAssumptions } from "./same.js";
import { setUpSearch } from "./search.js";
import { similarPage } from "./similar.js";
import { progress, setStatus, showError } from "./status.js";
import { useZone, zoneTitle } from "./time.js";
import { currentQuery, currentQuestion, go, NO_QUESTION, onGo } from "./url.js";
import { nameOf, namesIn } from "./view.js";
import { watchlistForm, watchlistPage } from "./watchlist.js";

const nextAnswer = turns();
/** @type {Record<string, Page>} */
const PAGES = { records: historyPage, paths: pathsPage, similar: similarPage, watch: watchlistPage,
  changes: changesPage, overview: overviewPage, case: casePage, report: reportPage };
/** @type {Record<string, Form>} what stays of a page whose request failed, so that it can be asked another way */
const FORMS = { records: historyForm, watch: watchlistForm, changes: changesForm };
const WITHOUT_SEED = ["watch", "changes", "case", "report"];

/** Whether the search box is choosing the other end of a path. */
function wantsTarget() {
  const { view, target } = currentQuestion();
  return view === "paths" && !target && currentQuery().seeds.length > 0;
}

/** @type {(query: Query, view: string) => void} */
function showQuery(query, view) {
  byId("layers").value = query.layers;
  byId("method").value = query.method;
  document.body.dataset.view = view;
  byId("layers").disabled = Boolean(view);
  byId("more").hidden = Boolean(view) || !query.seeds.length;
  if (query.method !== "irls" || !query.useTimes) byId("more").open = true;
  byId("use-times").checked = query.useTimes;
  byId("use-times").disabled = query.method !== "irls";
  byId("excluded").hidden = Boolean(view);
  byId("excluded").replaceChildren(query.exclude.length ? "without " : "", ...query.exclude.map((id) =>
    chip(id, `Stop excluding ${id}`, () => go({ exclude: query.exclude.filter((other) => other !== id) }))));
  drawAssumptions(query.same);
  showPins();
  byId("search").placeholder = `Find ${wantsTarget() ? "the other" : "a"} person by name or id`;
  byId("search").setAttribute("aria-label", byId("search").placeholder);
  for (const tab of byId("questions").children) {
    tab.setAttribute("aria-current", String(tab.dataset.view === (view === "report" ? "case" : view)));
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
  byId("to-changes").hidden = !shown.span && !shown.steps;
  byId("to-records").classList.toggle("absent", !shown.records);
  drawFilter(shown, query, go);
}

/** @type {(sheet: Sheet | null) => void} */
function presentSheet(sheet) {
  const focused = byId("casework").contains(document.activeElement) && document.activeElement;
  byId("casework").replaceChildren(...sheet ? sheet.content : []);
  if (focused && byId(focused.id)) byId(focused.id).focus();
  if (sheet && sheet.draw) sheet.draw();
}

/** @type {(kind: string, ...content: (Node | string)[]) => void} */
function clear(kind, ...content) {
  presentGroups(null);
  presentSheet(null);
  offerRecords(null);
  offerExports(null);
  setStatus(kind, ...content);
}

/** @type {(query: Query, graph: Graph, isLatest: () => boolean) => Promise<void>} */
async function answer(query, graph, isLatest) {
  const question = currentQuestion();
  const needsNoSeed = WITHOUT_SEED.includes(question.view);
  const isPersonal = query.seeds.length > 0 && !needsNoSeed;
  const view = isPersonal || needsNoSeed ? question.view
    : graph.nodes <= MOST_IN_OVERVIEW ? "overview" : "";
  showQuery(query, view);
  // An unknown seed is reported by the question itself, with suggestions.
  const described = isPersonal ? query.seeds.slice(0, view ? 1 : MOST_DESCRIBED) : [];
  const seeds = (await Promise.all(described.map((id) => contactsOf(id, query).then((seed) => [seed], () => []))))
    .flat();
  if (!isLatest()) return;
  const names = query.seeds.map((id, index) => nameOf(seeds.length === described.length && seeds[index] || { id }));
  byId("heading").textContent = isPersonal ? `${view ? "" : "Groups of "}${names.join(", ")}` : "";
  drawPeople(view === "paths" && question.target ? [] : seeds, query, graph);
  if (view) {
    const sheet = await PAGES[view](query, question, graph, names[0]);
    if (!isLatest()) return;
    presentGroups(null);
    setStatus("");
    byId("heading").textContent = sheet.heading;
    presentSheet(sheet);
    offerExports(sheet.asked ? { title: sheet.heading, asked: sheet.asked, graph } : null);
    offerRecords(graph.records && sheet.people ? new Map(sheet.people.map((node) => [node.id, nameOf(node)])) : null);
  } else if (isPersonal) {
    const result = await findGroups(query, graph);
    if (!isLatest()) return;
    presentSheet(null);
    presentGroups(result);
    offerExports({ title: byId("heading").textContent, asked: exportOf(result), graph });
    offerRecords(graph.records ? namesIn(result) : null, result.answer.layers);
    if (!result.answer.layers.length) sayNoGroup(result, seeds);
  } else {
    clear("empty", "Search for a person to see the groups that they belong to, the hidden ones too. ",
      graph.span || graph.steps ? button("button", () => byId("to-changes").click(), "Or see what changed") : "");
  }
}

async function load() {
  const [query, question, isLatest] = [currentQuery(), currentQuestion(), nextAnswer()];
  const panes = [byId("answer"), byId("casework")];
  /** @type {Graph | undefined} */
  let graph;
  const finish = () => panes.forEach((pane) => pane.removeAttribute("aria-busy"));
  const giveUp = () => {
    clear("");
    if (graph && FORMS[question.view]) byId("casework").append(FORMS[question.view](question, graph));
    finish();
  };
  const signal = abortRequests();
  showQuery(query, question.view);
  offerExports(null);
  setStatus("loading", progress(question.view || !query.seeds.length ? "Looking…" : "Finding groups…", signal, () => {
    nextAnswer();
    abortRequests();
    giveUp();
    setStatus("cancelled", "Cancelled. ", button("button", load, "Try again"));
  }));
  panes.forEach((pane) => pane.setAttribute("aria-busy", "true"));
  try {
    // Asked each time, since a reload can bring more days and kinds.
    graph = /** @type {Graph} */ (await json("v1/graph"));
    if (!isLatest()) return;
    showGraph(graph, query);
    await answer(query, graph, isLatest);
    if (isLatest()) finish();
  } catch (error) {
    if (!isLatest()) return;
    giveUp();
    showError(error);
  }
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
