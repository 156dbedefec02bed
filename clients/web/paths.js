/** How two people are connected. */
import { filterOf, json } from "./api.js";
import { button, counted, element, figure } from "./dom.js";
import { isFiltered } from "./filter.js";
import { groupCard, panel, peopleList, personLink, roundTrips } from "./parts.js";
import { openLink } from "./records.js";
import { unfilter } from "./status.js";
import { parseTime, shownTime } from "./time.js";
import { go } from "./url.js";
import { nameOf } from "./view.js";

/** @type {(path: Path, directed: boolean, hasRecords: boolean) => HTMLElement} */
function chain({ people, steps }, directed, hasRecords) {
  return element("li", element("div.chain", personLink(people[0]), ...steps.flatMap((step, index) => {
    const facts = [step.kind, step.time && shownTime(parseTime(step.time)),
      (!step.time || step.weight !== 1) && `weight ${figure(step.weight)}`].filter(Boolean).join(" · ");
    const text = `${facts}${directed ? " →" : ""}`;
    const open = () => openLink({ source: step.source, target: step.target, offset: 0 });
    const link = hasRecords ? button("button.link.step", open, text) : element("span.step", text);
    if (hasRecords) link.title = `The records of ${nameOf(people[index])} and ${nameOf(people[index + 1])}`;
    return [link, personLink(people[index + 1])];
  })));
}

/** @type {(found: Connection, filter: Filter) => HTMLElement} */
function noPath({ outcome, directed }, filter) {
  const chainOf = directed ? "chain of records in this direction and in order of time" : "chain of contacts";
  return outcome === "not_connected"
    ? element("p", element("strong", "Not connected. "),
      `No ${chainOf} joins them ${isFiltered(filter) ? "within this filter" : "in this graph"}. `, unfilter())
    : element("p", element("strong", "Not found within the bound. "),
      `The search stopped before it had seen everything, so a ${chainOf} may still join them.`);
}

/** @type {(found: Connection, hasRecords: boolean) => HTMLElement} */
function controls({ source, target, directed }, hasRecords) {
  const box = Object.assign(element("input"), { type: "checkbox", id: "directed", checked: directed });
  box.onchange = () => go({}, { directed: !directed });
  const swap = button("button", () => go({ seeds: [target.id] }, { target: source.id }), "Swap");
  swap.id = "swap";
  return element("p.controls", hasRecords ? element("label", box, " Follow direction and time, as money does") : "",
    swap, button("button", () => go({}, { target: "" }), "Someone else"));
}

/** @type {(found: Connection, filter: Filter) => HTMLElement} */
const roundTripPanel = (found, filter) => panel("Chains of records that leave them and come back, in order of time",
  found.paths.length ? element("ol.paths", ...found.paths.map((path) => chain(path, true, true)))
    : element("p", element("strong", "No round trip was found. "), found.outcome === "not_connected"
      ? `There is none ${isFiltered(filter) ? "within this filter" : "in this graph"}. `
      : "The search stopped before it had seen everything, so there may still be one. ", unfilter()));

/** @type {Page} */
export async function pathsPage(query, { target, directed }, graph, seedName) {
  const [source, hasRecords] = [query.seeds[0], graph.records > 0];
  if (!target) {
    return { heading: `${seedName} and…`, content: [element("p.prompt", "Search above for the other person. ",
      hasRecords ? button("button", () => roundTrips(source), "Or find round trips") : "")] };
  }
  const asked = { path: "v1/paths",
    fields: { source, target, directed: hasRecords && (directed || source === target), ...filterOf(query) } };
  /** @type {Connection} */
  const found = await json(asked.path, asked.fields);
  const people = found.paths.flatMap((path) => path.people);
  if (found.source.id === found.target.id && found.directed) {
    return { heading: `Round trips of ${nameOf(found.source)}`, asked, people,
      content: [roundTripPanel(found, query)] };
  }
  const [common, count] = [found.common_contacts, found.common_contact_count];
  return {
    heading: `${nameOf(found.source)} and ${nameOf(found.target)}`,
    asked,
    people,
    content: [
      panel("Paths", controls(found, hasRecords), found.paths.length
        ? element("ol.paths", ...found.paths.map((path) => chain(path, found.directed, hasRecords)))
        : noPath(found, query),
      found.paths.length > 1
        ? element("p.quiet", "A shortest first, then others that prefer strong ties and avoid hubs.") : ""),
      panel(count ? counted(count, "common contact") : "No common contact", peopleList(common, undefined, count),
        count > common.length ? element("p.quiet", `The ${common.length} least busy are listed.`) : ""),
      panel(found.groups.length ? counted(found.groups.length, "shared group") : "No shared group was found",
        ...found.groups.map((group) => groupCard(group,
          `Layer ${group.layer} of ${nameOf(group.seed === found.source.id ? found.source : found.target)}`))),
    ],
  };
}
