/** The records behind an edge, a page at a time, in a dialog. */
import { filterOf, json, turns } from "./api.js";
import { byId, counted, element } from "./dom.js";
import { isFiltered } from "./filter.js";
import { currentLink, currentQuery, currentScales, remember } from "./url.js";

const PAGE = 15;
const nextPage = turns();
/** @type {Map<string, string> | null} by id; null where the page has no records to show */
let knownNames = null;

/** @type {(records: LinkRecord[], name: (id: string) => string) => HTMLElement[]} */
function tabulate(records, name) {
  /** @type {[string, (record: LinkRecord) => string | null][]} */
  const all = [
    ["Time (UTC)", ({ time }) => time && time.replace("T", " ").replace("Z", "")],
    ["From", ({ source }) => name(source)],
    ["To", ({ target }) => name(target)],
    ["Kind", ({ kind }) => kind],
    ["Weight", ({ weight }) => String(Number(weight.toPrecision(12)))],
  ];
  const columns = all.filter(([, cell]) => records.some(cell));
  return [element("thead", element("tr", ...columns.map(([title]) => element("th", title)))),
    element("tbody", ...records.map((record) =>
      element("tr", ...columns.map(([, cell]) => element("td", cell(record) || "–")))))];
}

/**
 * @param {OpenLink | null} link null closes the dialog
 * @param {Filter} filter
 * @param {Map<string, string>} names by id
 * @param {(link: OpenLink | null) => void} open goes to another page, or to none
 */
async function showRecords(link, filter, names, open) {
  const [dialog, isLatest] = [byId("records"), nextPage()];
  if (!link) return dialog.close();
  const name = (/** @type {string} */ id) => names.get(id) || id;
  const page = await json("v1/links", { ...link, ...filterOf(filter), limit: PAGE })
    .catch((error) => ({ records: [], total: 0, next_offset: null, error }));
  if (!isLatest()) return;
  const total = `${counted(page.total, "record")}${isFiltered(filter) ? " within the filter" : ""}`;
  const range = page.records.length ? `${link.offset + 1} to ${link.offset + page.records.length}` : "None";
  byId("pair").textContent = `${name(link.source)} and ${name(link.target)}`;
  byId("rows").replaceChildren(...tabulate(page.records, name));
  byId("range").textContent = page.error ? `No records could be loaded. ${page.error.message}` : `${range} of ${total}`;
  const focused = document.activeElement;
  byId("earlier").disabled = !link.offset;
  byId("later").disabled = page.next_offset === null;
  byId("earlier").onclick = () => open({ ...link, offset: Math.max(0, link.offset - PAGE) });
  byId("later").onclick = () => open({ ...link, offset: page.next_offset });
  byId("close").onclick = dialog.oncancel = () => open(null);
  if (!dialog.open) dialog.showModal();
  else if (focused && focused.matches(":disabled")) byId("close").focus();
}

/**
 * Follows the URL, for a page with these names on it.
 * @type {(names: Map<string, string> | null) => void}
 */
export function offerRecords(names) {
  knownNames = names;
  showRecords(names && currentLink(), currentQuery(), names || new Map(), openLink);
}

/** @type {(link: OpenLink | null) => void} */
export function openLink(link) {
  remember(currentQuery(), currentScales(), link);
  offerRecords(knownNames);
}
