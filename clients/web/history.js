/** One person's records, with a timeline of what they sent and received. */
import { bars } from "./activity.js";
import { filterOf, given, json } from "./api.js";
import { button, counted, element, figure, form } from "./dom.js";
import { isFiltered } from "./filter.js";
import { panel, personLink } from "./parts.js";
import { contactsOf } from "./person.js";
import { tabulate } from "./records.js";
import { binAt, binStart, parseTime, shownTime } from "./time.js";
import { go } from "./url.js";
import { nameOf } from "./view.js";

const PAGE = 25;
const MOST_PER_REQUEST = 1000;
const MOST_CHARTED = 5000;

/** @type {Form} */
export function historyForm({ q }, { fields = [] }) {
  const words = Object.assign(element("input"), { id: "q", type: "search", value: q });
  return Object.assign(form("form.controls", () => go({}, { q: words.value.trim() }),
    element("label", `Words in ${fields.join(", ")} `, words), element("button", "Search")),
  { hidden: !fields.length && !q });
}

/** @type {(asked: Asked) => Promise<RecordPage>} */
async function fetchCharted({ path, fields }) {
  /** @type {RecordPage} */
  const all = { records: [], total: Infinity };
  for (let offset = 0; offset < Math.min(all.total, MOST_CHARTED); offset += MOST_PER_REQUEST) {
    const page = await json(path, { ...fields, offset, limit: MOST_PER_REQUEST });
    all.records.push(...page.records);
    all.total = page.total;
  }
  return all;
}

/**
 * It has the bins of the whole graph, so that a silence at either end shows.
 * @type {(frame: Histogram, charted: RecordPage, own: string) => HTMLElement}
 */
function timeline(frame, { records, total }, own) {
  const [sent, received] = [frame.counts.map(() => 0), frame.counts.map(() => 0)];
  for (const { source, time } of records) {
    if (time) (source === own ? sent : received)[Math.floor(binAt(frame, parseTime(time)))]++;
  }
  const most = Math.max(...sent, ...received);
  const [above, below] = [sent, received].map((counts) => bars({ ...frame, counts }, true, most));
  below.classList.add("received");
  const [first, last] = [0, sent.length].map((bin) => element("span", shownTime(binStart(frame, bin))));
  return element("figure.flow", above, below, element("small.ends", first, "Out above, in below", last),
    total > records.length ? element("p.caution",
      `The chart ends after the first ${figure(records.length)} records. Choose a shorter period for the rest.`) : "");
}

/** @type {Page} */
export async function historyPage(query, question, graph) {
  const [[node], { q, start }] = [query.seeds, question];
  const asked = { path: "v1/records", fields: { node, ...given({ q }), ...filterOf(query) } };
  /** @type {[RecordPage, Contacts, RecordPage | null, Activity | null]} */
  const [{ records, total }, person, charted, activity] = await Promise.all([
    json(asked.path, { ...asked.fields, offset: start, limit: PAGE }),
    contactsOf(node, query, MOST_PER_REQUEST), // for their names, which records lack
    graph.span || graph.steps ? fetchCharted(asked) : null,
    graph.span || graph.steps ? json("v1/activity", filterOf({ ...query, same: [] })) : null]);
  const known = new Map([person, ...person.neighbours].map((each) => [each.id, each]));
  /** @type {(text: string, to: number, disabled: boolean) => HTMLElement} */
  const turn = (text, to, disabled) =>
    Object.assign(button("button", () => go({}, { start: to }), text), { id: `records-${text}`, disabled });
  const [next, isLong] = [start + records.length, total > MOST_PER_REQUEST];
  return {
    heading: `Records of ${nameOf(person)}${q && ` with “${q}”`}`,
    asked: { ...asked, fields: { ...asked.fields, offset: isLong ? start : 0, limit: MOST_PER_REQUEST } },
    content: [panel(`${counted(total, "record")}${isFiltered(query) ? " within the filter" : ""}`,
      historyForm(question, graph),
      total && charted && activity && activity.histogram
        ? timeline(activity.histogram, charted, person.id) : "",
      tabulate(records, (id) => personLink(known.get(id) || { id })),
      element("p.controls", element("span.quiet", records.length ? `${figure(start + 1)} to ${figure(next)}` : "None"),
        turn("Earlier", Math.max(0, start - PAGE), !start), turn("Later", next, next >= total),
        isLong ? element("small", `A pin or an export holds ${figure(MOST_PER_REQUEST)} from this page on.`) : ""))],
  };
}
