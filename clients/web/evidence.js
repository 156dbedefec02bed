/** Why one person is in each layer, and what can be done with them. */
import { doubtsOf } from "./cards.js";
import { badge, button, byId, coloured, counted, element, percent } from "./dom.js";
import { roleOf } from "./occasions.js";
import { factList } from "./parts.js";
import { factsOf, MOST_DESCRIBED } from "./person.js";
import { colourOf, idsAt, nameOf, namesIn } from "./view.js";

/** @typedef {((id: string) => void) | null} Choose */

/** @type {(chance?: number) => string} */
const chanceOf = (chance) => (chance === undefined ? "" : ` (${percent(chance)})`);

/** @type {(summary: string, people: Evidence["linked_to"], choose: Choose) => HTMLElement} */
function folded(summary, people, choose) {
  const names = people.flatMap((person) =>
    [", ", choose ? button("button.link", () => choose(person.id), nameOf(person)) : nameOf(person),
      chanceOf(person.chance)]);
  return element("details", element("summary", summary),
    element("p.quiet", choose ? "See the records with " : "", ...names.slice(1)));
}

/** @type {(evidence: Evidence, layer: Layer, id: string) => string} */
function standingOf(evidence, layer, id) {
  if (evidence.score === null) {
    return idsAt(layer, "wider").includes(id) ? "only in the wider faction, so no score" : "not a member";
  }
  return evidence.score === 1 ? "the seed" : `member, ${percent(evidence.score)} confidence`;
}

/**
 * The count of links, and what it shows. Chance is quoted only where that count was tested: beside
 * a verdict that rests on something else, it would seem to contradict the badge.
 * @type {(evidence: Evidence, layer: Layer, answer: Answer, choose: Choose) => HTMLElement[]}
 */
function describeLinks(evidence, layer, answer, choose) {
  const [count, expected] = [`${counted(evidence.links, "link")} to its members`, evidence.expected_links];
  const chance = expected < 0.1 ? "under 0.1" : String(Number(expected.toFixed(1)));
  const line = (/** @type {string} */ text) =>
    (evidence.links ? folded(text, evidence.linked_to, choose) : element("p", text));
  if (!evidence.significant) return [line(count), element("p.quiet", doubtsOf(layer, answer))];
  if (layer.occasions) return [line(count)];
  if (layer.basis === "unexpected_links" && evidence.is_member) {
    const links = line(`${count}; their other circles would give them ${chance}`);
    links.append(element("small", "In brackets: the chance of each link."));
    links.toggleAttribute("open");
    return [links];
  }
  if (!evidence.tested_above) return [line(`${count}; an outsider with as many links would have ${chance}`)];
  const excess = Number((evidence.links - expected).toFixed(1));
  return [line(count), element("p", "Only links stronger than a typical one count here: " +
    `they have ${excess > 0 ? excess : "no"} more of those than an outsider would.`)];
}

/** @type {(layer: Layer, occasions: Occasion[], id: string) => HTMLElement} */
function describePart(layer, occasions, id) {
  const [taken, role] = [occasions.filter(({ members }) => members.includes(id)).length, roleOf(layer, id)];
  return element("p.part",
    `Took part in ${taken} of ${counted(occasions.length, "occasion")}${role && `, and ${role}`}`);
}

/** @type {(evidence: Evidence, result: Result, id: string, inspect: Inspect) => HTMLElement} */
function describe(evidence, result, id, inspect) {
  const [{ answer }, names] = [result, namesIn(result)];
  const layer = answer.layers[evidence.layer - 1];
  const section = element("section",
    element("strong", `Layer ${evidence.layer}: ${standingOf(evidence, layer, id)}`,
      evidence.significant ? "" : badge(false)),
    layer.occasions && layer.occasions.length > 1 && evidence.is_member
      ? describePart(layer, layer.occasions, id) : "",
    ...describeLinks(evidence, layer, answer, inspect && ((other) => inspect(id, other))));
  const member = layer.members.find((each) => each.id === id);
  if (member) section.append(element("p", element("span.position", member.position || ""), `: ${member.reason}`));
  if (evidence.path.length > 1) {
    section.append(element("p", `Path: ${evidence.path.map((step) => names.get(step) || step).join(" → ")}`));
  }
  for (const group of evidence.stronger_groups) {
    section.append(group.layer ? element("p", `Also in the stronger layer ${group.layer}`)
      : folded(`Also in a stronger group of ${group.size} or more`, group.members, null));
  }
  return coloured(section, colourOf(evidence));
}

/** @type {(person: Contacts, select: (id: string) => void) => HTMLElement} */
function listContacts({ neighbours, degree }, select) {
  const names = neighbours.map((node) => element("span", button("button.link", () => select(node.id), nameOf(node))));
  return element("section.added", element("strong", degree > neighbours.length
    ? `The strongest ${neighbours.length} of ${degree} contacts` : counted(degree, "contact")),
  element("p.people", ...names));
}

/**
 * @param {Explanation} explanation
 * @param {Result} result
 * @param {Record<"makeSeed" | "exclude" | "connect" | "expand", () => void> &
 *   { inspect: Inspect, select: (id: string) => void }} actions
 */
export function drawEvidence({ member, layers }, result, actions) {
  const [{ answer }, contacts] = [result, result.expanded.get(member.id)];
  const expand = button("button", actions.expand, contacts ? "Hide contacts" : "Show contacts");
  expand.id = "expand";
  // A seed is described once, in the panel of the person.
  const isSeed = answer.seeds.includes(member.id);
  const isDescribed = isSeed && answer.seeds.indexOf(member.id) < MOST_DESCRIBED;
  byId("evidence").classList.toggle("of-seed", isDescribed);
  byId("evidence").replaceChildren(
    element("h3", isDescribed ? `Evidence for ${nameOf(member)}` : nameOf(member)),
    isDescribed ? "" : factList(factsOf(member)),
    isSeed ? element("p.actions", expand)
      : element("p.actions", button("button", actions.makeSeed, "Make seed"), expand,
        button("button", actions.connect, "Connection"), button("button", actions.exclude, "Exclude")),
    ...layers.slice(0, answer.layers.length).map((evidence) => describe(evidence, result, member.id, actions.inspect)),
    contacts ? listContacts(contacts, actions.select) : "",
    isSeed ? element("p.quiet", "Choose any member to see their evidence.") : "");
}
