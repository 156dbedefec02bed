/**
 * The findings of the case. Each is a request and a note, never an answer, so a case file can bring no markup and no
 * made-up result. They stay in the tab's session storage; the daemon keeps nothing.
 */
import { button, byId, element } from "./dom.js";
import { go, NO_QUESTION } from "./url.js";

const VERSION = 1;
const MOST_FINDINGS = 100;
const MOST_BYTES = 2e6;
const PATHS = ["communities", "paths", "similar", "watchlist", "changes", "records"].map((name) => `v1/${name}`);

export class CaseError extends Error {}

/** @type {(holds: unknown, fault: string) => void} */
function demand(holds, fault) {
  if (!holds) throw new CaseError(fault);
}

/** @type {(value: unknown) => boolean} */
const isText = (value) => typeof value === "string";
/** @type {(value: unknown) => boolean} */
const isPlain = (value) => ["string", "number", "boolean"].includes(typeof value);
/** @type {(value: unknown) => boolean} */
const isObject = (value) => Boolean(value) && typeof value === "object" && !Array.isArray(value);
/** @type {(value: unknown, test: (item: unknown) => boolean) => boolean} */
const isListOf = (value, test) => Array.isArray(value) && value.every(test);

/**
 * Only the shape: the daemon judges the names and the values.
 * @type {(field: [string, any]) => boolean}
 */
function isField([name, value]) {
  if (name === "same") return isListOf(value, (ids) => isListOf(ids, isText));
  if (name === "params") return isObject(value) && Object.values(value).every(isPlain);
  return isPlain(value) || isListOf(value, isPlain);
}

/**
 * Copies what is known and nothing else. The user's key goes with the request, so the path must be one of ours.
 * @type {(given: any, index: number) => Finding}
 */
function checked(given, index) {
  const which = `finding ${index + 1}`;
  demand(isObject(given), `${which} is not an object`);
  const { title, note, path, fields, address, graph } = given;
  demand(isText(title) && isText(note), `${which} lacks a title or a note`);
  demand(PATHS.includes(path), `${which} asks a question that a case cannot hold`);
  demand(isObject(fields) && Object.entries(fields).every(isField), `${which} has malformed fields`);
  demand(isText(address) && address.startsWith("?"), `${which} has an address outside this page`);
  demand(isObject(graph) && isText(graph.name) && isText(graph.fingerprint), `${which} does not name its graph`);
  return { title, note, path, fields, address, graph: { name: graph.name, fingerprint: graph.fingerprint } };
}

/** @type {() => Finding[]} */
export const findings = () => JSON.parse(sessionStorage.getItem("findings") || "[]");

/** @type {(all: Finding[]) => string} */
export const caseText = (all) =>
  `${JSON.stringify({ irls_case: VERSION, reference: byId("case").value, findings: all }, null, 1)}\n`;

/**
 * Whatever is kept can be saved and opened again.
 * @type {(all: Finding[]) => void}
 */
export function keep(all) {
  demand(all.length <= MOST_FINDINGS, `a case holds at most ${MOST_FINDINGS} findings`);
  demand(new Blob([caseText(all)]).size <= MOST_BYTES, `a case holds at most ${MOST_BYTES / 1e6} MB`);
  sessionStorage.setItem("findings", JSON.stringify(all));
  countPins();
}

/** @type {(file: File) => Promise<{ reference: string, findings: Finding[] }>} */
export async function readCase(file) {
  demand(file.size <= MOST_BYTES, `it is larger than ${MOST_BYTES / 1e6} MB`);
  const given = await file.text().then(JSON.parse).catch(() => demand(false, "it is not JSON"));
  demand(isObject(given) && "irls_case" in given, "it is not a case file");
  demand(given.irls_case === VERSION, "it is of another version");
  demand(isText(given.reference) && Array.isArray(given.findings), "it lacks its reference or its findings");
  return { reference: given.reference, findings: given.findings.map(checked) };
}

/**
 * A field that keeps a finding's note as it is typed.
 * @type {(tag: string, index: number) => HTMLElement}
 */
export function noteField(tag, index) {
  const field = /** @type {HTMLInputElement} */ (element(tag));
  field.value = findings()[index].note;
  field.oninput = () => {
    try {
      keep(findings().map((each, place) => (place === index ? { ...each, note: field.value } : each)));
      field.setCustomValidity("");
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
      field.setCustomValidity(`The note was not kept: ${error.message}.`);
      field.reportValidity();
    }
  };
  return field;
}

export const reportButton = () =>
  button("button.primary", () => go({}, { ...NO_QUESTION, view: "report" }), "Report of the case");

function countPins() {
  byId("to-case").textContent = `Case file${findings().length ? ` (${findings().length})` : ""}`;
}

/** For a page on which nothing has been pinned yet. */
export function showPins() {
  byId("pinned").hidden = true;
  countPins();
}

/**
 * Pinning the same again leads to its note.
 * @type {(title: string, asked: Asked, graph: Graph) => void}
 */
export function pin(title, { path, fields }, { name, fingerprint }) {
  const [all, bar] = [findings(), byId("pinned")];
  const made = { title, note: "", path, fields, address: `?${location.search.slice(1)}${location.hash}`,
    graph: { name, fingerprint } };
  const identity = (/** @type {Finding} */ each) => JSON.stringify([each.title, each.path, each.fields, each.graph]);
  const known = all.map(identity).indexOf(identity(made));
  bar.hidden = false;
  try {
    if (known < 0) keep([...all, made]);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return bar.replaceChildren(`Not pinned: ${error.message}.`);
  }
  const note = noteField("input", known < 0 ? all.length : known);
  bar.replaceChildren(element("strong", `Pinned: ${title}`), element("label", "Note", note), reportButton());
  note.focus();
}
