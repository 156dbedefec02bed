/** A list of people: the groups that they have in common, and who else ties them together. */
import { filterOf, json } from "./api.js";
import { button, counted, element, form } from "./dom.js";
import { groupCard, panel, peopleList, personLink, table } from "./parts.js";
import { go, NO_QUESTION } from "./url.js";
import { nameOf } from "./view.js";

const MOST_WATCHED = 1000;
const UNFOLDED = 4;

/**
 * Commas part a single line only: in a column they belong to names, as in "Quillby, Ada".
 * @type {(text: string) => string[]}
 */
export const entriesOf = (text) =>
  [...new Set(text.split(text.includes("\n") ? /[\n\t]/ : /[\t,;]/).map((entry) => entry.trim()).filter(Boolean))];

/** @type {(entries: string[]) => HTMLElement & { value: string }} */
export const listBox = (entries) => Object.assign(element("textarea"),
  { id: "list", rows: 5, spellcheck: false, value: entries.map((entry) => `${entry}\n`).join("") });

/** @type {Form} */
export function watchlistForm({ watch }, graph) {
  const box = listBox(watch);
  const changes = () => go({}, { ...NO_QUESTION, view: "changes", watched: true, watch: entriesOf(box.value) });
  return element("section.panel", form("form", () => go({}, { watch: entriesOf(box.value) }),
    element("label", "Paste up to 1,000 ids or names, one to a line", box),
    Object.assign(element("button", "Check the list"), { id: "check" }), " ",
    graph.span || graph.steps ? Object.assign(button("button", changes, "What changed for them"), { type: "button" })
      : ""));
}

/** @type {(unmatched: Unmatched, entries: string[]) => HTMLElement} */
function unresolved({ name, matches, candidates }, entries) {
  const choices = candidates.map((node) => button("button",
    () => go({}, { watch: entries.map((entry) => (entry === name ? node.id : entry)) }),
    nameOf(node), node.label ? element("small", ` ${node.id}`) : ""));
  return element("li", element("strong", name), matches === "several" ? " matches several. " : " matches nobody. ",
    choices.length ? "Did you mean " : "", ...choices);
}

/** @type {(unmatched: Unmatched[], entries: string[]) => HTMLElement[]} */
export const unmatchedPanel = (unmatched, entries) => (unmatched.length
  ? [panel(`${unmatched.length} not matched, and not counted below`,
    element("ul.unmatched", ...unmatched.map((each) => unresolved(each, entries))))] : []);

/** @type {(report: Watchlist, entries: string[]) => HTMLElement[]} */
function findings({ seeds, groups, shared, shared_count: count }, entries) {
  const listed = new Map(seeds.map((node) => [node.id, node]));
  const named = (/** @type {string[]} */ ids) => ids.map((id) => listed.get(id) || { id });
  /** @type {(ids: string[], expected: number) => HTMLElement | string} */
  const ties = (ids, expected) => (ids.length ? element("span", peopleList(named(ids), UNFOLDED),
    element("small.chance", `${ids.length}; chance gives ${expected < 0.1 ? "under 0.1" : expected.toFixed(1)}`))
    : "–");
  const grouped = new Set(groups.flatMap((group) => group.seeds));
  const alone = seeds.filter((node) => !grouped.has(node.id));
  const rows = shared.map((person) => [personLink(person), person.surprise.toFixed(1),
    ties(person.linked_to, person.expected_links), ties(person.in_groups_of, person.expected_groups),
    button("button.link", () => go({}, { watch: [...entries, person.id] }), "Add")]);
  return [
    panel(`${counted(groups.length, "common group")} among ${seeds.length} matched`,
      ...groups.map((group) => groupCard(group, `${group.seeds.length} from the list`,
        element("p", "On the list: ", peopleList(named(group.seeds))), "All members: ")),
      alone.length ? element("p", "In no common group, which clears nobody: ", peopleList(alone)) : ""),
    panel("Not on the list, but tied to two or more on it",
      rows.length ? table(["Name", "Surprise", "Contact of", "In a group of", "List"], rows) : element("p", "Nobody."),
      element("p.quiet", count > rows.length ? `The first ${rows.length} of ${count.toLocaleString("en")}. ` : "",
        "Surprise says how far the ties exceed chance, in powers of ten. It ranks, and is no test.")),
  ];
}

/** @type {Page} */
export async function watchlistPage(query, question, graph) {
  const { watch } = question;
  /** @type {Sheet} */
  const page = { heading: "Watch list", content: [watchlistForm(question, graph)] };
  if (watch.length > MOST_WATCHED) {
    page.content.push(panel("The list is too long", `It has ${watch.length.toLocaleString("en")} entries.`));
  } else if (watch.length) {
    page.asked = { path: "v1/watchlist", fields: { seeds: [], names: watch, ...filterOf(query) } };
    /** @type {Watchlist} */
    const report = await json(page.asked.path, page.asked.fields);
    page.content.push(...unmatchedPanel(report.unmatched, watch));
    if (report.seeds.length) page.content.push(...findings(report, watch));
  }
  return page;
}
