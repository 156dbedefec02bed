/** The page. The URL holds the query, and everything shown follows from it. */
import { ApiError, fieldsOf, json, request, turns } from "./api.js";
import { drawCards } from "./cards.js";
import { button, byId, counted, element } from "./dom.js";
import { drawEvidence } from "./evidence.js";
import { drawMatrix } from "./matrix.js";
import { drawNetwork, highlight } from "./network.js";
import { setUpSearch } from "./search.js";
import { drawTable, markRows } from "./table.js";
import { nameOf, viewOf } from "./view.js";

const EVERYTHING = ["edges", "attributes"];
const nextAnswer = turns();
const nextEvidence = turns();

/** @returns {Query} */
function currentQuery() {
  const given = new URLSearchParams(location.search);
  return { seeds: given.getAll("seed"), layers: given.get("layers") || "auto",
    method: given.get("method") || "irls", exclude: given.getAll("exclude") };
}

/** @type {(change: Partial<Query>) => void} */
function go(change) {
  const query = { ...currentQuery(), ...change };
  const url = new URLSearchParams(query.seeds.map((id) => ["seed", id]));
  url.set("layers", query.layers);
  if (query.method !== "irls") url.set("method", query.method);
  query.exclude.filter((id) => !query.seeds.includes(id)).forEach((id) => url.append("exclude", id));
  history.pushState(null, "", `?${url}`);
  load().then(() => { if (document.activeElement === document.body) byId("heading").focus(); });
}

/** @type {(kind: string, ...content: (Node | string)[]) => void} */
function setStatus(kind, ...content) {
  byId("status").className = kind;
  byId("status").replaceChildren(...content);
}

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
    setStatus("error", `${error.message} `, button("button", load, "Try again"));
  }
}

/** @type {(answer: Answer, id: string, takeFocus: boolean) => Promise<void>} */
async function explain(answer, id, takeFocus) {
  const [query, isLatest, panel] = [currentQuery(), nextEvidence(), byId("evidence")];
  markRows(id);
  panel.setAttribute("aria-busy", "true");
  try {
    /** @type {Explanation} */
    const explanation = await json("v1/explain", { ...fieldsOf(query), member: id });
    if (!isLatest()) return;
    drawEvidence(explanation, answer,
      { makeSeed: () => go({ seeds: [id] }), exclude: () => go({ exclude: [...query.exclude, id] }) });
    highlight(answer.seeds.includes(id) ? "" : id, explanation.layers.map((layer) => layer.path));
    if (takeFocus) panel.focus();
  } catch (error) {
    if (!isLatest()) return;
    panel.replaceChildren(element("p", `No evidence could be loaded. ${/** @type {Error} */ (error).message}`));
  }
  panel.removeAttribute("aria-busy");
}

/** @type {(answer: Answer, only: number) => void} */
function show(answer, only) {
  const view = viewOf(answer, only);
  const select = (/** @type {string} */ id) => explain(answer, id, true);
  drawCards(answer, only, (layer) => show(answer, layer));
  drawNetwork(view, select);
  drawMatrix(view, select);
  drawTable(view, select);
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

/** @type {(answer: Answer | null) => void} */
function present(answer) {
  nextEvidence();
  byId("answer").removeAttribute("aria-busy");
  byId("answer").hidden = byId("exports").hidden = !answer || !answer.layers.length;
  if (!answer) return;
  const warnings = answer.warnings.map((text) => element("div", `${text[0].toUpperCase()}${text.slice(1)}.`));
  if (!answer.layers.length) {
    const offer = button("button", () => go({ layers: "2" }), "Show the best guesses anyway");
    setStatus("empty", ...warnings, currentQuery().layers === "auto" ? offer : "");
    return;
  }
  setStatus("warning", ...warnings);
  const seeds = answer.layers[0].members.filter((member) => answer.seeds.includes(member.id));
  byId("heading").textContent = `Groups of ${seeds.map(nameOf).join(", ")}`;
  byId("evidence").replaceChildren();
  show(answer, 0);
  explain(answer, answer.seeds[0], false);
}

async function load() {
  const [query, isLatest] = [currentQuery(), nextAnswer()];
  showQuery(query);
  if (!query.seeds.length) {
    present(null);
    setStatus("empty", "Search for a person to see the groups that they belong to, the hidden ones too.");
    return;
  }
  setStatus("loading", "Finding groups…");
  byId("answer").setAttribute("aria-busy", "true");
  try {
    const answer = await json("v1/communities", { ...fieldsOf(query), include: EVERYTHING });
    if (isLatest()) present(answer);
  } catch (error) {
    if (!isLatest()) return;
    present(null);
    showError(error);
  }
}

/** @type {(format: string) => Promise<void>} */
async function download(format) {
  const response = await request("v1/communities", { ...fieldsOf(currentQuery()), include: EVERYTHING, format });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = `groups.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
}

async function start() {
  await load();
  const graph = await json("v1/graph").catch(showError);
  if (!graph) return;
  byId("graph").textContent = `${graph.name}: ${counted(graph.nodes, "node")}, ${counted(graph.edges, "edge")}.`;
}

setUpSearch((id) => go({ seeds: [id] }), showError);
for (const name of ["layers", "method"]) {
  byId(name).addEventListener("change", () => go({ [name]: byId(name).value }));
}
for (const name of ["key", "case"]) {
  byId(name).value = sessionStorage.getItem(name) || "";
  byId(name).addEventListener("change", () => {
    sessionStorage.setItem(name, byId(name).value);
    start();
  });
}
for (const each of byId("exports").querySelectorAll("button")) {
  each.addEventListener("click", () => download(each.dataset.format).catch(showError));
}
window.addEventListener("popstate", load);
start();
