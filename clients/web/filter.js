/** Which records count: a period, kinds, weights and values of fields. A graph without records has no such bar. */
import { filterOf, json, turns } from "./api.js";
import { byId, chip, element } from "./dom.js";
import { DAY_MS, hasHours, isoTime, parseTime, timeInput, zoneTitle } from "./time.js";
import { drawTimeline } from "./timeline.js";
import { currentQuery, go } from "./url.js";

const SHORT_SPAN_MS = 30 * DAY_MS; // the timeline's bins are then parts of a day
const nextActivity = turns();
/** @type {Map<string, Activity>} the last one fetched, by graph and filter */
const kept = new Map();

/** @type {Omit<Filter, "same">} */
export const NO_FILTER = { from: "", to: "", kinds: [], where: [], min_weight: "", max_weight: "" };

/** @type {(filter: Filter) => string[]} */
const termsOf = ({ from, to, kinds, where, min_weight: least, max_weight: most }) =>
  [from && `from ${from}`, to && `before ${to}`, ...kinds, ...where, least && `weight ${least} or more`,
    most && `weight ${most} or less`].filter(Boolean);

/** @type {(filter: Filter) => boolean} */
export const isFiltered = (filter) => termsOf(filter).length > 0;

/** @type {(field: string, value: string) => void} */
export const narrowTo = (field, value) => go({ where: [...new Set([...currentQuery().where, `${field}:${value}`])] });

// On a phone the bar starts folded, to leave the first screen to the drawing.
const roomy = matchMedia("(min-width: 901px)");
roomy.onchange = () => { byId("filter").open = roomy.matches; };
byId("filter").open = roomy.matches;

/** @typedef {(change: Partial<Filter>) => void} Change */

/** @type {(span: Span | null, filter: Filter, change: Change) => void} */
function drawDates(span, filter, change) {
  const times = [filter.from, filter.to].map(parseTime);
  const isShort = span !== null && parseTime(span.last) - parseTime(span.first) < SHORT_SPAN_MS;
  const withHours = isShort || times.some(hasHours);
  byId("zone").textContent = zoneTitle();
  ["from", "to"].forEach((name, side) => {
    const [field, { type, max, value }] = [byId(name), timeInput(times[side], withHours)];
    if (field.type !== type) field.type = type;
    if (field.value !== value) field.value = value;
    field.max = max;
    let [sent, typing] = [value, false];
    const send = () => {
      if (field.value === sent || !field.validity.valid) return;
      sent = field.value;
      change({ [name]: sent && isoTime(parseTime(sent)) });
    };
    // Every digit typed makes another date, so typing waits for Enter or for the focus to leave.
    field.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      typing = true;
      if (event.key === "Enter") send();
    };
    field.onkeyup = () => { typing = false; };
    field.onchange = () => { if (!typing) send(); };
    field.onblur = send;
  });
}

/** @type {(kinds: string[], filter: Filter, change: Change) => void} */
function drawKinds(kinds, filter, change) {
  const group = byId("kinds");
  const focused = [...group.children].indexOf(document.activeElement);
  /** @type {(name: string, pressed: boolean, chosen: string[]) => HTMLElement} */
  const toggle = (name, pressed, chosen) => {
    const made = element("button", name);
    made.setAttribute("aria-pressed", String(pressed));
    made.onclick = () => change({ kinds: chosen });
    return made;
  };
  group.hidden = !kinds.length;
  group.replaceChildren(toggle("All kinds", !filter.kinds.length, []), ...kinds.map((kind) =>
    toggle(kind, filter.kinds.includes(kind),
      kinds.filter((other) => filter.kinds.includes(other) !== (other === kind)))));
  if (group.children[focused]) group.children[focused].focus();
}

/** @type {(graph: Graph, filter: Filter, change: Change) => void} */
function drawConditions({ fields = [], records, total_weight: weight }, filter, change) {
  // Where weights only count records, there is nothing to bound.
  byId("weights").hidden = weight === records && !filter.min_weight && !filter.max_weight;
  for (const name of /** @type {const} */ (["min_weight", "max_weight"])) {
    byId(name).value = filter[name];
    byId(name).onchange = () => change({ [name]: byId(name).value });
  }
  const chosen = byId("field").value;
  byId("field").replaceChildren(...fields.map((name) => new Option(name, name, false, name === chosen)));
  byId("where").hidden = !fields.length;
  byId("where").onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    narrowTo(byId("field").value, byId("value").value);
    byId("value").value = "";
  };
  byId("conditions").replaceChildren(...filter.where.map((condition) => chip(condition,
    `Stop filtering by ${condition}`, () => change({ where: filter.where.filter((other) => other !== condition) }))));
}

/** @type {(graph: Graph, filter: Filter, change: Change) => Promise<void>} */
export async function drawFilter(graph, filter, change) {
  const isLatest = nextActivity();
  const isTimed = Boolean(graph.span || graph.steps);
  byId("filter").hidden = !graph.records;
  byId("filter-summary").textContent = `Filter: ${termsOf(filter).join(", ") || "all records"}`;
  byId("dates").hidden = byId("timing").hidden = byId("timeline").hidden = !isTimed;
  byId("clear").hidden = !isFiltered(filter);
  byId("clear").onclick = () => change(NO_FILTER);
  drawKinds(graph.kinds, filter, change);
  drawConditions(graph, filter, change);
  if (!isTimed) return;
  drawDates(graph.span, filter, change);
  const fields = filterOf({ ...filter, from: "", to: "", same: [] });
  const key = JSON.stringify([graph.fingerprint, fields]);
  /** @type {Activity | null} */
  const activity = kept.get(key) || await json("v1/activity", fields).catch(() => null);
  if (!isLatest()) return;
  kept.clear();
  if (activity) kept.set(key, activity);
  if (activity && activity.histogram) drawTimeline(activity.histogram, activity.exact, filter, change);
  else byId("timeline").hidden = true;
}
