/** One report for the case. Each finding is asked again, and the daemon's reports are joined under their one style. */
import { ApiError, json, request, requestText } from "./api.js";
import { button, byId, counted, element } from "./dom.js";
import { fileName, save } from "./download.js";
import { findings } from "./pins.js";
import { assumptionText } from "./same.js";

/** These are the finding's own fault, and the others are still worth reporting. */
const REFUSALS = ["bad_field", "unknown_field", "unknown_id", "bad_request", "deadline_exceeded", "url_too_long"];

/** @typedef {{ policy: string, style: string, content: Element[] }} Part */

/** @type {(finding: Finding) => string} */
export const assumptionsOf = ({ fields }) => assumptionText(/** @type {string[][]} */ (fields.same || []));

/** @type {(finding: Finding, graph: Graph) => string} */
export const changeSince = (finding, graph) => (finding.graph.fingerprint === graph.fingerprint ? ""
  : "The graph has changed since this was pinned, so the answer may no longer be the one that the note describes.");

/**
 * The style is cut out as text, since this page's policy forbids parsing it in place.
 * @type {(finding: Finding) => Promise<Part>}
 */
async function fetchPart({ path, fields }) {
  try {
    const page = await (await request(path, { ...fields, format: "html" })).body.text();
    const cut = (/** @type {RegExp} */ pattern) => (pattern.exec(page) || ["", ""])[1];
    const { body } = new DOMParser().parseFromString(cut(/<main[^>]*>(.*)<\/main>/s), "text/html");
    return { policy: cut(/(<meta http-equiv="Content-Security-Policy"[^>]*>)/), style: cut(/<style>(.*?)<\/style>/s),
      content: [...body.children].filter((child) => child.tagName !== "H1") };
  } catch (error) {
    if (!(error instanceof ApiError) || !REFUSALS.includes(error.code || "")) throw error;
    return { policy: "", style: "",
      content: [element("p", element("b", "This could not be answered: "), error.message)] };
  }
}

/** @type {(rows: string[][]) => HTMLElement} */
const factTable = (rows) => element("table", element("tbody", ...rows.map(([name, value]) =>
  element("tr", Object.assign(element("th", name), { scope: "row" }), element("td", value)))));

/** @type {(graph: Finding["graph"]) => string} */
const graphText = ({ name, fingerprint }) => `${name}, fingerprint ${fingerprint}`;

/** @type {(finding: Finding, number: number, part: Part, graph: Graph) => HTMLElement} */
function chapter(finding, number, { content }, graph) {
  const changed = changeSince(finding, graph);
  return element("article", element("br"), element("hr"), element("div.whole",
    element("h1", `${number}. ${finding.title}`),
    changed && element("p", element("b", `Warning: ${changed}`)),
    factTable([["Note", finding.note || "none"], ["Query", requestText(finding)],
      ["Assumes", assumptionsOf(finding) || "nothing"], ["Pinned on", graphText(finding.graph)],
      ...changed ? [["Answered on", graphText(graph)]] : []])), ...content);
}

/** @type {(title: string, all: Finding[], graph: Graph) => (HTMLElement | string)[]} */
function opening(title, all, graph) {
  const stale = all.filter((finding) => changeSince(finding, graph)).length;
  const assumed = [...new Set(all.map(assumptionsOf).filter(Boolean))];
  return [element("h1", title),
    stale ? element("p", element("b", `Warning: the graph has changed since ${counted(stale, "finding")} ` +
      `${stale > 1 ? "were" : "was"} pinned. Every answer below is from the graph as it is now.`)) : "",
    factTable([["Graph", graphText(graph)], ["Made", new Date().toISOString().replace(/\.\d+/, "")],
      ["Some findings assume", assumed.join("\n")]].filter(([, value]) => value)),
    element("h2", counted(all.length, "finding")),
    element("ol", ...all.map(({ title: name, note }) => element("li", element("b", name), note && `: ${note}`)))];
}

/** @type {Page} */
export async function reportPage() {
  const [all, heading] = [findings(), "Report of the case"];
  if (!all.length) return { heading, content: [element("p.prompt", "Nothing is pinned yet.")] };
  /** @type {Part[]} */
  const parts = [];
  for (const finding of all) parts.push(await fetchPart(finding));
  // Asked last, so that a reload during the work also brings the warning.
  /** @type {Graph} */
  const graph = await json("v1/graph");
  const title = `Case ${byId("case").value.trim() || "report"}`;
  const main = element("main", ...opening(title, all, graph),
    ...all.map((finding, index) => chapter(finding, index + 1, parts[index], graph)));
  const { policy, style } = parts.find((part) => part.style) || parts[0];
  const saveReport = () => save(new Blob([`<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n`, policy,
    `\n<meta name="viewport" content="width=device-width, initial-scale=1">\n${element("title", title).outerHTML}\n`,
    `<style>${style}</style>\n</head>\n<body>\n${main.outerHTML}\n</body>\n</html>\n`], { type: "text/html" }),
  fileName("case", "html"));

  // A shadow root keeps the two styles apart.
  const paper = Object.assign(element("section.panel"), { id: "report" });
  const [root, sheet] = [paper.attachShadow({ mode: "open" }), new CSSStyleSheet()];
  sheet.replaceSync(style);
  root.adoptedStyleSheets = [sheet];
  root.append(element("body", main));
  return { heading, content: [element("p.controls", button("button.primary", () => window.print(), "Print"),
    button("button", saveReport, "Save the report")), paper] };
}
