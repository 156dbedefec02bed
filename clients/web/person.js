/** Who a seed is, and their strongest contacts. It does not depend on any group being found. */
import { filterOf, json } from "./api.js";
import { byId, counted, element } from "./dom.js";
import { peopleList } from "./parts.js";
import { nameOf } from "./view.js";

const MOST_CONTACTS = 50;
const UNFOLDED = 8;

/** @type {(id: string, filter: Filter, limit?: number) => Promise<Contacts>} */
export const contactsOf = (id, filter, limit = MOST_CONTACTS) =>
  json(`v1/nodes/${encodeURIComponent(id)}`, { ...filterOf(filter), order: "weight", limit });

/** @type {(person: Contacts, named: boolean) => HTMLElement} */
function describe(person, named) {
  const facts = [`id ${person.id}`, counted(person.degree, "contact"),
    ...Object.entries(person.attributes).map(([name, value]) => `${name} ${value}`)];
  const contacts = person.neighbours;
  const alike = contacts.length === person.degree && contacts.every((each) => each.weight === contacts[0].weight);
  return element("div",
    element("p.quiet", named ? element("strong", `${nameOf(person)} · `) : "", facts.join(" · ")),
    contacts.length
      ? element("p.contacts", alike ? "Contacts: " : "Strongest contacts: ", peopleList(contacts, UNFOLDED)) : "");
}

/** @type {(people: Contacts[]) => void} */
export function drawPeople(people) {
  byId("person").replaceChildren(...people.map((person) => describe(person, people.length > 1)));
}
