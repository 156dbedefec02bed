/** Those whose contacts resemble a person's: perhaps the same person under a new number. */
import { filterOf, json } from "./api.js";
import { button, element, form, percent } from "./dom.js";
import { connect, panel, peopleList, personLink, table } from "./parts.js";
import { sameButton } from "./same.js";
import { hasHours, inSteps, parseTime, timeInput, zoneTitle } from "./time.js";
import { go } from "./url.js";
import { nameOf } from "./view.js";

const SHOWN = 20;
const UNFOLDED = 4;

/** @type {(others: Period) => HTMLElement} */
function periodForm(others) {
  const times = [others.from, others.to].map(parseTime);
  const withHours = times.some(hasHours);
  const [from, to] = times.map((time, side) => Object.assign(element("input"),
    { id: side ? "others-to" : "others-from", ...timeInput(time, withHours) }));
  const compare = () => go({}, { others: { from: from.value, to: to.value } });
  return form("form.controls", compare, element("label", "The others' contacts from ", from),
    element("label", "to before ", to), Object.assign(element("button", "Compare"), { id: "compare" }),
    element("span.quiet", `${inSteps() ? "Steps" : zoneTitle()}. Left empty, everyone has the period above.`));
}

/** @type {Page} */
export async function similarPage(query, { others }, graph) {
  const period = Object.entries(graph.span || graph.steps ? others : {}).filter(([, time]) => time)
    .map(([side, time]) => [`others_${side}`, time]);
  const asked = { path: "v1/similar",
    fields: { node: query.seeds[0], limit: SHOWN, ...filterOf(query), ...Object.fromEntries(period) } };
  /** @type {Resemblance} */
  const { node, nodes } = await json(asked.path, asked.fields);
  const rows = nodes.map((other) => [
    personLink(other), percent(other.similarity),
    element("span", `${other.common_contact_count} of their ${other.degree}: `,
      peopleList(other.common_contacts, UNFOLDED, other.common_contact_count)),
    button("button.link", () => connect(node.id, other.id), other.linked ? "in contact" : "not in contact"),
    sameButton([[node.id, other.id]])]);
  return {
    heading: `Look-alikes of ${nameOf(node)}`,
    asked,
    content: [panel("Those with much the same contacts", graph.span || graph.steps ? periodForm(others) : "",
      rows.length ? table(["Name", "Similarity", "Common contacts", "Connection", "Assume"], rows)
        : element("p", node.degree ? "Nobody shares a contact with them." : "They have no contacts to compare."),
      element("p.quiet", "Rare contacts count more. Two phones of one person are seldom in contact. " +
        "Colleagues look alike too, so this is a lead and no proof of identity."))],
  };
}
