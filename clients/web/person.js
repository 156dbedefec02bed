/** Who a seed is, what they sent and received, and their strongest contacts. It needs no group to be found. */
import { filterOf, json } from "./api.js";
import { button, byId, counted, element, figure } from "./dom.js";
import { factList, personLink, roundTrips } from "./parts.js";
import { showError } from "./status.js";
import { DAY_MS, MINUTE_MS, parseTime, shownTime } from "./time.js";
import { nameOf } from "./view.js";

export const MOST_DESCRIBED = 5; // seeds
const FIRST_CONTACTS = 8;
const MORE_CONTACTS = 50;

/** @type {(id: string, filter: Filter, limit?: number, offset?: number) => Promise<Contacts>} */
export const contactsOf = (id, filter, limit = FIRST_CONTACTS, offset = 0) =>
  json(`v1/nodes/${encodeURIComponent(id)}`, { ...filterOf(filter), order: "weight", limit, offset });

/** @type {(person: Described & { sampled?: boolean }) => [string, string][]} */
export const factsOf = ({ id, attributes, degree = 0, sampled }) =>
  [["Id", id], ...Object.entries(attributes), ["Contacts", figure(degree, !sampled)]];

/** @type {(dealings: Dealings) => boolean} */
const isExact = ({ estimated }) => !estimated;

/**
 * Empty where the weight only repeats the count.
 * @type {(flow: Flow, exact: boolean, graph: Graph) => string}
 */
const amountOf = ({ records, weight }, exact, { currency }) =>
  (weight === records ? "" : currency ? `${figure(weight, exact)} ${currency}` : `weight ${figure(weight, exact)}`);

/** @type {(person: Contacts, graph: Graph) => [string, string][]} */
function dealingsOf(person, graph) {
  const { totals, first_time: first, last_time: last } = person;
  const flow = (/** @type {Flow} */ each) =>
    [counted(each.records, "record", isExact(person)), amountOf(each, isExact(person), graph)]
      .filter(Boolean).join(", ");
  const time = (/** @type {string} */ text) => shownTime(parseTime(text), MINUTE_MS);
  /** @type {[string, string][]} */
  const facts = totals ? [["Out", flow(totals.out)], ["In", flow(totals.in)]] : [];
  if (first && last) facts.push(["First record", time(first)], ["Last record", time(last)]);
  return facts;
}

/** @type {(person: Contacts, graph: Graph) => [string, (contact: Contact) => (Node | string)[]][]} */
function columnsOf(person, graph) {
  /** @type {(side: "in" | "out") => (contact: Contact) => (Node | string)[]} */
  const flow = (side) => (contact) => (contact.totals ? [figure(contact.totals[side].records, isExact(contact)),
    element("small", amountOf(contact.totals[side], isExact(contact), graph))] : []);
  /** @type {ReturnType<typeof columnsOf>} */
  const columns = [[graph.weighted ? "Strongest contacts" : "Contact", (contact) => [personLink(contact)]]];
  if (person.totals) columns.push(["Out", flow("out")], ["In", flow("in")]);
  else if (graph.weighted) columns.push(["Weight", ({ weight }) => [figure(weight)]]);
  if (person.last_time) {
    columns.push(["Last", ({ last_time: last }) => [last ? shownTime(parseTime(last), DAY_MS) : "–"]]);
  }
  return columns;
}

/** @type {(person: Contacts, filter: Filter, graph: Graph) => HTMLElement} */
function contactTable(person, filter, graph) {
  const [columns, body] = [columnsOf(person, graph), element("tbody")];
  const more = button("button.link.more", async () => {
    const shown = body.children.length;
    const page = await contactsOf(person.id, filter, MORE_CONTACTS, shown).catch(showError);
    if (!page || shown !== body.children.length) return;
    add(page.neighbours);
    /** @type {HTMLElement | undefined} */
    const next = [...body.querySelectorAll("button")][shown];
    if (next) next.focus();
  });
  /** @type {(contacts: Contact[]) => void} */
  function add(contacts) {
    body.append(...contacts.map((contact) =>
      element("tr", ...columns.map(([, cell]) => element("td", ...cell(contact))))));
    more.textContent = `and ${figure(person.degree - body.children.length, !person.sampled)} more`;
    more.hidden = body.children.length >= person.degree;
  }
  add(person.neighbours);
  return element("div", element("table.contacts",
    element("thead", element("tr", ...columns.map(([title]) => element("th", title)))), body), more);
}

/** @type {(people: Contacts[], filter: Filter, graph: Graph) => void} */
export function drawPeople(people, filter, graph) {
  byId("person").replaceChildren(...people.map((person) => element("div",
    element("h3", nameOf(person),
      graph.records ? element("small", button("button.link", () => roundTrips(person.id), "Round trips")) : ""),
    factList([...factsOf(person), ...dealingsOf(person, graph)]),
    person.degree ? contactTable(person, filter, graph) : "")));
}
