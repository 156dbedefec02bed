/** Why one person is in each layer, and what can be done with them. */
import { badge, button, byId, coloured, counted, element, percent } from "./dom.js";
import { colourOf, nameOf } from "./view.js";

/** @type {(summary: string, people: Named[]) => HTMLElement} */
const folded = (summary, people) =>
  element("details", element("summary", summary), element("p.quiet", people.map(nameOf).join(", ")));

/** @type {(evidence: Evidence, names: Map<string, string>) => HTMLElement} */
function describe(evidence, names) {
  const standing = evidence.score === null ? "not a member"
    : evidence.score === 1 ? "the seed" : `member, ${percent(evidence.score)} confidence`;
  const chance = `chance would give ${Number(evidence.expected_links.toPrecision(2))}`;
  const links = `${counted(evidence.links, "link")} to its members; ${chance}`;
  const section = element("section",
    element("strong", `Layer ${evidence.layer}: ${standing}`, evidence.significant ? "" : badge(false)),
    evidence.links ? folded(links, evidence.linked_to) : element("p", links));
  if (evidence.path.length > 1) {
    section.append(element("p", `Path: ${evidence.path.map((id) => names.get(id) || id).join(" → ")}`));
  }
  for (const group of evidence.stronger_groups) {
    section.append(group.layer ? element("p", `Also in the stronger layer ${group.layer}`)
      : folded(`Also in a stronger group of ${group.size} or more`, group.members));
  }
  return coloured(section, colourOf(evidence));
}

/**
 * @param {Explanation} explanation
 * @param {Answer} answer
 * @param {{ makeSeed: () => void, exclude: () => void }} actions
 */
export function drawEvidence({ member, layers }, answer, actions) {
  const names = new Map(answer.layers.flatMap((layer) => layer.members).map((each) => [each.id, nameOf(each)]));
  const facts = [`id ${member.id}`, counted(member.degree || 0, "link"),
    ...Object.entries(member.attributes).map(([name, value]) => `${name} ${value}`)];
  byId("evidence").replaceChildren(
    element("h3", nameOf(member)),
    element("p.quiet", facts.join(" · ")),
    answer.seeds.includes(member.id) ? ""
      : element("p.actions", button("button", actions.makeSeed, "Make seed"),
        button("button", actions.exclude, "Exclude")),
    ...layers.map((evidence) => describe(evidence, names)),
    answer.seeds.includes(member.id) ? element("p.quiet", "Choose any member to see their evidence.") : "");
}
