/** The records behind an edge or an occasion, a page at a time, in a dialog. */
import { filterOf, json, turns } from "./api.js";
import { button, byId, counted, figure } from "./dom.js";
import { isFiltered, narrowTo } from "./filter.js";
import { periodOf } from "./occasions.js";
import { table } from "./parts.js";
import { exactTime, inSteps, justAfter, parseTime, zoneTitle } from "./time.js";
import { currentLink, currentQuery, currentScales, remember } from "./url.js";

const PAGE = 15;
const MOST_PAIRS = 60; // of an occasion: each is a request
const MOST_PER_PAIR = 100;
const AT_ONCE = 4;
const nextPage = turns();
/** @type {Map<string, string> | null} by id; null where the page has no records to show */
let knownNames = null;
/** @type {Layer[]} */
let knownLayers = [];
/** @type {WeakMap<Occasion, Listing>} all that was fetched, to turn its pages */
const fetched = new WeakMap();

/** @typedef {{ records: LinkRecord[], total: number, note: string }} Listing */
/** @typedef {{ title: string, list: () => Promise<Listing> }} Subject */

/** @type {(id: string) => string} */
const name = (id) => knownNames && knownNames.get(id) || id;

/**
 * A column that no record fills is left out. A field's value filters by it.
 * @type {(records: LinkRecord[], person: (id: string) => Node | string) => HTMLElement}
 */
export function tabulate(records, person) {
  /** @typedef {[string, (record: LinkRecord) => Node | string | null]} Column */
  /** @type {(field: string) => Column} */
  const kept = (field) => [field, ({ fields = {} }) => {
    const value = new Map(Object.entries(fields)).get(field);
    return value ? Object.assign(button("button.link.value", () => narrowTo(field, value), value),
      { title: "Count only the records with this value" }) : null;
  }];
  /** @type {Column[]} */
  const all = [
    [inSteps() ? "Step" : `Time (${zoneTitle()})`, ({ time }) => time && exactTime(parseTime(time))],
    ["From", ({ source }) => person(source)],
    ["To", ({ target }) => person(target)],
    ["Kind", ({ kind }) => kind],
    ["Weight", ({ weight }) => figure(weight)],
    ...[...new Set(records.flatMap(({ fields = {} }) => Object.keys(fields)))].map(kept),
  ];
  const columns = all.filter(([, cell]) => records.some(cell));
  return table(columns.map(([title]) => title),
    records.map((record) => columns.map(([, cell]) => cell(record) || "–")));
}

/**
 * Those among the people who took part, oldest first.
 * @type {(layer: Layer, occasion: Occasion, filter: Filter) => Promise<Listing>}
 */
async function fetchOccasion(layer, { start, end, members }, filter) {
  const pairs = layer.edges.filter(({ source, target }) => members.includes(source) && members.includes(target));
  const fields = filterOf({ ...filter, from: start, to: justAfter(parseTime(end)) });
  const waiting = pairs.slice(0, MOST_PAIRS);
  /** @type {Listing[]} */
  const pages = [];
  while (waiting.length) {
    pages.push(...await Promise.all(waiting.splice(0, AT_ONCE).map(({ source, target }) =>
      json("v1/links", { source, target, ...fields, limit: MOST_PER_PAIR }))));
  }
  const records = pages.flatMap((page) => page.records)
    .sort((a, b) => parseTime(a.time || "") - parseTime(b.time || ""));
  const note = (pairs.length > MOST_PAIRS ? `. Only ${MOST_PAIRS} of their ${pairs.length} pairs were read` : "") +
    (pages.some((page) => page.total > MOST_PER_PAIR) ? `. Only a pair's first ${MOST_PER_PAIR} are listed` : "");
  return { records, total: records.length, note };
}

/**
 * Null if the answer on show has no such occasion.
 * @type {(link: OpenLink, filter: Filter) => Subject | null}
 */
function subjectOf(link, filter) {
  if ("source" in link) {
    return { title: `${name(link.source)} and ${name(link.target)}`,
      list: async () => ({ ...await json("v1/links", { ...link, ...filterOf(filter), limit: PAGE }), note: "" }) };
  }
  const layer = knownLayers[link.layer - 1];
  const occasion = layer && layer.occasions && layer.occasions[link.occasion - 1];
  if (!occasion) return null;
  return { title: `Layer ${layer.layer}: ${periodOf(occasion)}`, async list() {
    const all = fetched.get(occasion) || await fetchOccasion(layer, occasion, filter);
    fetched.set(occasion, all);
    return { ...all, records: all.records.slice(link.offset, link.offset + PAGE) };
  } };
}

/** Follows the URL. */
async function showRecords() {
  const [dialog, isLatest, link, filter] = [byId("records"), nextPage(), knownNames && currentLink(), currentQuery()];
  const subject = link && subjectOf(link, filter);
  if (!link || !subject) return dialog.close();
  /** @type {Listing & { error?: Error }} */
  const page = await subject.list().catch((error) => ({ records: [], total: 0, note: "", error }));
  if (!isLatest()) return;
  const next = link.offset + page.records.length;
  const total = `${counted(page.total, "record")}${isFiltered(filter) ? " within the filter" : ""}${page.note}`;
  const range = page.records.length ? `${link.offset + 1} to ${next}` : "None";
  byId("pair").textContent = subject.title;
  byId("rows").replaceChildren(tabulate(page.records, name));
  byId("range").textContent = page.error ? `No records could be loaded. ${page.error.message}` : `${range} of ${total}`;
  const focused = document.activeElement;
  byId("earlier").disabled = !link.offset;
  byId("later").disabled = next >= page.total;
  byId("earlier").onclick = () => openLink({ ...link, offset: Math.max(0, link.offset - PAGE) });
  byId("later").onclick = () => openLink({ ...link, offset: next });
  byId("close").onclick = dialog.oncancel = () => openLink(null);
  if (!dialog.open) dialog.showModal();
  else if (focused && focused.matches(":disabled")) byId("close").focus();
}

/**
 * For a page with these names and layers on it.
 * @type {(names: Map<string, string> | null, layers?: Layer[]) => void}
 */
export function offerRecords(names, layers = []) {
  [knownNames, knownLayers] = [names, layers];
  showRecords();
}

/** @type {(link: OpenLink | null) => void} */
export function openLink(link) {
  remember(currentQuery(), currentScales(), link);
  showRecords();
}
