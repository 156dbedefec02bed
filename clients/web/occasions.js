/** When the members of an episode, a rhythm or a relay were in touch: a row per member, a column per occasion. */
import { button, counted, element } from "./dom.js";
import { binStart, DAY_MS, MINUTE_MS, parseTime, shownTime, withWeekday, zoneTitle } from "./time.js";
import { nameOf } from "./view.js";

/** @type {[keyof Roles, string][]} */
const ROLES = [["senders", "sends"], ["passers", "passes on"], ["collectors", "collects"]];
const STEPS = new Map(Object.entries({ ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10,
  Home: -Infinity, End: Infinity }));

/**
 * What someone does in a relay, or nothing.
 * @type {(layer: Layer, id: string) => string}
 */
export const roleOf = ({ roles }, id) =>
  ROLES.filter(([role]) => roles && roles[role].includes(id)).map(([, does]) => does).join(", ");

/**
 * Such as "Sat 2024-03-02 20:15 to 20:31".
 * @type {(occasion: Occasion) => string}
 */
export function periodOf(occasion) {
  const [start, end] = [occasion.start, occasion.end].map(parseTime);
  const step = end - start < MINUTE_MS ? 1 : MINUTE_MS;
  const [from, to] = [start, end].map((time) => withWeekday(time, step));
  if (from === to) return from;
  return `${from} to ${shownTime(start, DAY_MS) === shownTime(end, DAY_MS) ? shownTime(end, step).slice(11) : to}`;
}

/**
 * A relay reads from the top down.
 * @type {(layer: Layer) => Member[]}
 */
function rowsOf({ members, roles }) {
  const rank = (/** @type {Member} */ { id }) => ROLES.findIndex(([role]) => roles && roles[role].includes(id));
  return [...members].sort((a, b) => rank(a) - rank(b));
}

/**
 * From the first occasion to the last. A single one is set in the whole period, to show how brief it is.
 * @type {(layer: Layer, times: number[][]) => number[]}
 */
function axisOf({ activity }, times) {
  const histogram = times.length === 1 && activity && activity.histogram;
  return histogram ? [0, histogram.counts.length].map((bin) => binStart(histogram, bin))
    : [times[0][0], Math.max(...times.map(([, end]) => end))];
}

/**
 * One stop for Tab, and the arrow keys within.
 * @type {(columns: HTMLElement[]) => void}
 */
function rove(columns) {
  columns.forEach((column, index) => {
    column.tabIndex = index ? -1 : 0;
    column.onfocus = () => columns.forEach((each) => { each.tabIndex = each === column ? 0 : -1; });
    column.onkeydown = (event) => {
      const step = STEPS.get(event.key);
      if (!step || event.altKey) return;
      event.preventDefault();
      columns[Math.max(0, Math.min(columns.length - 1, index + step))].focus();
    };
  });
}

/**
 * Columns and the gaps between them share the width as they share the time. No column gets too narrow to press, so
 * with many the gaps close, and then the chart scrolls.
 * @type {(layer: Layer, occasions: Occasion[], open: (occasion: number) => void) => HTMLElement}
 */
export function drawOccasions(layer, occasions, open) {
  const [rows, times] = [rowsOf(layer), occasions.map(({ start, end }) => [start, end].map(parseTime))];
  const [first, last] = axisOf(layer, times);
  const step = last - first < MINUTE_MS * times.length ? 1 : MINUTE_MS;
  /** @type {(made: HTMLElement, from: number, to: number) => HTMLElement} */
  const lasting = (made, from, to) => {
    made.style.flexGrow = String(1000 * Math.max(0, to - from) / Math.max(1, last - first));
    return made;
  };
  const columns = occasions.map((occasion, index) => {
    const marks = rows.map(({ id }) => element(occasion.members.includes(id) ? "span.mark.present" : "span.mark"));
    const column = button("button.occasion", () => open(index + 1), ...marks,
      element("small", withWeekday(times[index][0], step)));
    const names = rows.filter(({ id }) => occasion.members.includes(id)).map(nameOf);
    column.title = `${periodOf(occasion)}: ${names.join(", ")}`;
    column.setAttribute("aria-label", column.title);
    return lasting(column, times[index][0], times[index][1]);
  });
  rove(columns);
  const track = element("div.columns",
    ...columns.flatMap((column, index) =>
      [lasting(element("span"), index ? times[index - 1][1] : first, times[index][0]), column]),
    lasting(element("span"), times[times.length - 1][1], last));
  track.style.setProperty("--rows", String(rows.length));
  track.setAttribute("role", "toolbar");
  track.setAttribute("aria-label", `Occasions of layer ${layer.layer}`);
  const names = rows.map((member) => Object.assign(
    element("div", element("span", nameOf(member)), element("small", roleOf(layer, member.id))),
    { title: nameOf(member) }));
  const caption = `${counted(occasions.length, "occasion")} between ${shownTime(first, step)} and ` +
    `${shownTime(last, step)} (${zoneTitle()}). Choose ${occasions.length > 1 ? "one" : "it"} for its records.`;
  return element("figure.occasions", element("div.names", ...names), track, element("figcaption.quiet", caption));
}
