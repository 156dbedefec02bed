/** Who fell silent, appeared, burst or changed contacts: in the whole graph, or on the watch list. */
import { filterOf, given, json } from "./api.js";
import { counted, element, figure, form } from "./dom.js";
import { panel, peopleList, personLink, table } from "./parts.js";
import { sameButton } from "./same.js";
import { hasHours, MINUTE_MS, parseTime, shownTime, timeInput } from "./time.js";
import { go } from "./url.js";
import { entriesOf, listBox, unmatchedPanel } from "./watchlist.js";

const SHOWN = 50;
const UNFOLDED = 4;
const TITLES = { silent: "fell silent", appeared: "appeared", burst: "burst", contacts: "new contacts" };

/** @typedef {(id: string) => Named} Lookup */

/** @type {(question: Question) => HTMLElement} */
export function changesForm({ since, watched, watch }) {
  const time = parseTime(since);
  const date = Object.assign(element("input"), { id: "since", ...timeInput(time, hasHours(time)) });
  const box = listBox(watch);
  const only = Object.assign(element("input"), { type: "checkbox", id: "watched", checked: watched });
  const list = Object.assign(element("label", "Ids or names, one to a line", box), { hidden: !watched });
  only.onchange = () => { list.hidden = !only.checked; };
  const ask = () => go({}, { since: date.value, watched: only.checked, watch: entriesOf(box.value) });
  return element("section.panel", form("form", ask, element("div.controls",
    element("label", only, " Only the watch list"), element("label", "Since ", date),
    Object.assign(element("button", "Look"), { id: "look" }),
    element("span.quiet", "With no date, it finds when each change came.")), list));
}

/**
 * The old id and the new one, if the change was a handover.
 * @type {(change: NodeChange) => string[] | null}
 */
const handover = ({ id, successor, predecessor }) =>
  (successor ? [id, successor] : predecessor ? [predecessor, id] : null);

/** @type {(change: NodeChange, named: Lookup) => (Node | string)[]} */
function row(change, named) {
  const { at, until, chance, successor, predecessor, taken_over: contacts = [] } = change;
  const [pair, other] = [handover(change), successor || predecessor];
  const when = (/** @type {string} */ time) => shownTime(parseTime(time), MINUTE_MS);
  return [personLink(change), element("span.badge.basis", TITLES[change.change]),
    until ? `${when(at)} to ${when(until)}` : when(at),
    element("div", change.sentence, other ? element("div", successor ? "Successor: " : "Took over from: ",
      personLink(named(other)), ". Contacts in common: ", peopleList(contacts.map(named), UNFOLDED)) : ""),
    chance < 1e-6 ? "under 1 in a million" : `1 in ${figure(Number((1 / chance).toPrecision(2)))}`,
    pair ? sameButton([pair]) : "–"];
}

/** @type {(report: Changes, named: Lookup) => HTMLElement} */
function changePanel({ changes, total, examined, skipped }, named) {
  const pairs = [...new Map(changes.map(handover).flatMap((pair) => (pair ? [[JSON.stringify(pair), pair]] : [])))
    .values()];
  const made = panel(`${total ? counted(total, "change") : "No change"} among ${figure(examined)} examined`,
    pairs.length > 1 ? element("p", sameButton(pairs, `Take all ${pairs.length} successors for the same people`)) : "",
    changes.length ? table(["Who", "Change", "When", "What happened", "Chance", "Assume"],
      changes.map((change) => row(change, named))) : element("p", "Nothing changed more than chance explains."),
    element("p.quiet", total > changes.length ? `These are the ${changes.length} most surprising. ` : "",
      skipped ? `${figure(skipped)} had too many records to examine. ` : "",
      "Chance allows for everyone examined and every time tried. A holiday also silences a phone, so a change is " +
      "a lead and no proof."));
  made.classList.add("changes");
  return made;
}

/** @type {(groups: Regrouping[], named: Lookup) => HTMLElement} */
function groupPanel(groups, named) {
  const list = (/** @type {string[]} */ ids) => (ids.length ? peopleList(ids.map(named), UNFOLDED) : "–");
  return panel("Who joined or left their groups", groups.length
    ? table(["Group of", "Layer", "Joined", "Left", "Stayed"], groups.map(({ seed, layer, joined, left, stayed }) =>
      [personLink(named(seed)), String(layer), list(joined), list(left), list(stayed)]))
    : element("p", "Nobody."));
}

/** @type {Page} */
export async function changesPage(query, question) {
  const { since, watched, watch } = question;
  /** @type {Sheet} */
  const page = { heading: `What changed${watched ? " on the watch list" : ""}${since && ` since ${since}`}`,
    content: [changesForm(question)] };
  /** @type {Named[]} */
  let seeds = [];
  if (watched) {
    if (!watch.length) return page;
    /** @type {Watchlist} */
    const matched = await json("v1/watchlist", { seeds: [], names: watch, limit: 1, ...filterOf(query) });
    page.content.push(...unmatchedPanel(matched.unmatched, watch));
    ({ seeds } = matched);
    if (!seeds.length) return page;
  }
  page.asked = { path: "v1/changes",
    fields: { ...given({ seeds: seeds.map(({ id }) => id), since }), limit: SHOWN, ...filterOf(query) } };
  /** @type {Changes} */
  const report = await json(page.asked.path, page.asked.fields);
  const known = new Map([...seeds, ...report.changes].map((node) => [node.id, node]));
  const named = (/** @type {string} */ id) => known.get(id) || { id };
  page.content.push(changePanel(report, named), ...report.groups ? [groupPanel(report.groups, named)] : []);
  return page;
}
