/** The sortable table: a row per member and layer. */
import { button, byId, coloured, element, percent } from "./dom.js";
import { colourOf, nameOf } from "./view.js";

const MOST_ATTRIBUTES = 6;
const collator = new Intl.Collator(undefined, { numeric: true });

/** @typedef {{ layer: ShownLayer, member: Member }} Row */
/** @typedef {{ title: string, key: (row: Row) => string | number, cell?: (row: Row) => (Node | string)[] }} Column */

/** @type {(row: Row) => (Node | string)[]} */
function confidence({ member }) {
  if (member.score === null) return [element("span.quiet", "no score: wider only")];
  const bar = element("span.bar");
  bar.style.width = `${Math.max(2, 56 * member.score)}px`;
  return [bar, member.score === 1 ? "seed" : percent(member.score)];
}

/** @type {(rows: Row[], select: (id: string) => void) => Column[]} */
function columnsOf(rows, select) {
  const attributes = [...new Set(rows.flatMap((row) => Object.keys(row.member.attributes)))];
  /** @type {Column[]} */
  const fixed = [
    { title: "Name", key: (row) => nameOf(row.member),
      cell: ({ member }) => [button("button.link", () => select(member.id), nameOf(member))] },
    { title: "Layer", key: (row) => row.layer.layer,
      cell: ({ layer }) => [element("span.dot"), `${layer.layer}${layer.significant ? "" : " (tentative)"}`] },
    { title: "Confidence", key: ({ member }) => (member.score === null ? -1 : member.score), cell: confidence },
    { title: "Links inside", key: (row) => row.member.links },
    { title: "Position", key: (row) => row.member.position || "",
      cell: ({ member }) => [Object.assign(element("span", member.position || ""), { title: member.reason || "" })] },
  ];
  return fixed.concat(attributes.slice(0, MOST_ATTRIBUTES).map((title) =>
    ({ title, key: (row) => new Map(Object.entries(row.member.attributes)).get(title) || "" })));
}

/** @type {(a: string | number, b: string | number) => number} */
const compare = (a, b) =>
  (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(String(a), String(b)));

/** @type {(view: View, select: (id: string) => void) => void} */
export function drawTable(view, select) {
  const rows = view.layers.flatMap((layer) => layer.members.map((member) => ({ layer, member })));
  const columns = columnsOf(rows, select);
  const lines = new Map(rows.map((row) => {
    const line = element(row.layer.significant ? "tr" : "tr.doubtful", ...columns.map((column) =>
      element("td", ...(column.cell ? column.cell(row) : [String(column.key(row))]))));
    line.dataset.id = row.member.id;
    return [row, coloured(line, colourOf(row.layer))];
  }));
  const body = element("tbody", ...lines.values());
  const heads = columns.map((column, index) => element("th", button("button.link", () => {
    const sign = heads[index].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[index].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const sorted = [...lines].sort(([a], [b]) => sign * compare(column.key(a), column.key(b)));
    body.replaceChildren(...sorted.map(([, line]) => line));
  }, column.title)));
  byId("members").replaceChildren(element("thead", element("tr", ...heads)), body);
}

/** @type {(id: string) => void} */
export function markRows(id) {
  for (const line of byId("members").querySelectorAll("tbody tr")) {
    line.classList.toggle("selected", line.dataset.id === id);
  }
}
