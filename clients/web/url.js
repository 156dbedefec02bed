/** The page's state, as the URL holds it. */

const VIEWS = ["records", "paths", "similar", "watch", "changes", "case", "report"];

const given = () => new URLSearchParams(location.search);

/**
 * Commas part the ids of one person, so an id's own are escaped.
 * @type {(ids: string[]) => string}
 */
const joinIds = (ids) => ids.map((id) => id.replace(/[%,]/g, encodeURIComponent)).join(",");

/** @type {(text: string) => string[]} */
const splitIds = (text) => text.split(",").map((id) => id.replace(/%25|%2C/g, decodeURIComponent));

/** @returns {Query} */
export function currentQuery() {
  const url = given();
  return { seeds: url.getAll("seed"), layers: url.get("layers") || "auto",
    method: url.get("method") || "irls", exclude: url.getAll("exclude"), useTimes: url.get("use_times") !== "0",
    from: url.get("from") || "", to: url.get("to") || "", kinds: url.getAll("kinds"), where: url.getAll("where"),
    min_weight: url.get("min_weight") || "", max_weight: url.get("max_weight") || "",
    same: url.getAll("same").map(splitIds) };
}

/** @returns {Scales} */
export function currentScales() {
  /** @type {Scales} */
  const scales = new Map();
  for (const [name, layer] of given()) {
    if (name === "tighter" || name === "wider") scales.set(Number(layer), name);
  }
  return scales;
}

/** @returns {OpenLink | null} */
export function currentLink() {
  const url = given();
  const [source, target] = url.getAll("link");
  const [layer, occasion] = (url.get("occasion") || "").split("-").map(Number);
  const offset = Math.max(0, parseInt(url.get("offset") || "", 10) || 0);
  if (target) return { source, target, offset };
  return occasion ? { layer, occasion, offset } : null;
}

/**
 * A person's groups. It leaves the watch list, which is then still there after a look at someone on it.
 * @type {Partial<Question>}
 */
export const NO_QUESTION = { view: "", target: "", directed: false, others: { from: "", to: "" }, expand: [],
  q: "", start: 0, watched: false };

/** @returns {Question} */
export function currentQuestion() {
  const url = given();
  const text = (/** @type {string} */ name) => url.get(name) || "";
  return { view: VIEWS.includes(text("view")) ? text("view") : "",
    target: text("target"), directed: text("directed") === "true",
    others: { from: text("others_from"), to: text("others_to") }, member: text("member"),
    q: text("q"), start: Math.max(0, parseInt(text("start"), 10) || 0),
    since: text("since"), watched: text("watched") === "true",
    expand: url.getAll("expand"), watch: new URLSearchParams(location.hash.slice(1)).getAll("watch") };
}

/** @type {(query: Query, scales: Scales, link: OpenLink | null, question: Question) => string} */
function address(query, scales, link, question) {
  const url = new URLSearchParams(query.seeds.map((id) => ["seed", id]));
  url.set("layers", query.layers);
  if (query.method !== "irls") url.set("method", query.method);
  if (!query.useTimes) url.set("use_times", "0");
  query.exclude.filter((id) => !query.seeds.includes(id)).forEach((id) => url.append("exclude", id));
  for (const name of /** @type {const} */ (["from", "to", "min_weight", "max_weight"])) {
    if (query[name]) url.set(name, query[name]);
  }
  query.kinds.forEach((kind) => url.append("kinds", kind));
  query.where.forEach((condition) => url.append("where", condition));
  query.same.forEach((ids) => url.append("same", joinIds(ids)));
  scales.forEach((scale, layer) => { if (scale !== "found") url.append(scale, String(layer)); });
  if (link && "source" in link) [link.source, link.target].forEach((id) => url.append("link", id));
  else if (link) url.set("occasion", `${link.layer}-${link.occasion}`);
  if (link && link.offset) url.set("offset", String(link.offset));
  const { view, target, directed, member, others, q, start, since, watched } = question;
  Object.entries({ view, target, directed, member, others_from: others.from, others_to: others.to, q, start, since,
    watched })
    .forEach(([name, value]) => { if (value) url.set(name, String(value)); });
  question.expand.forEach((id) => url.append("expand", id));
  // A thousand names are too long for a request line, and a fragment is never sent.
  const list = String(new URLSearchParams(question.watch.map((entry) => ["watch", entry])));
  return `?${url}${list && `#${list}`}`;
}

/** @type {(query: Query, scales: Scales, link: OpenLink | null, question?: Question) => void} */
export function remember(query, scales, link, question = currentQuestion()) {
  const next = address(query, scales, link, question);
  if (next !== location.search + location.hash) history.pushState(null, "", next);
}

/**
 * Keeps a change that is too small for a step in the history.
 * @type {(change: Partial<Question>) => void}
 */
export function note(change) {
  history.replaceState(null, "",
    address(currentQuery(), currentScales(), currentLink(), { ...currentQuestion(), ...change }));
}

/** @type {(change: Partial<Query>, question?: Partial<Question>) => void} */
export function go(change, question = {}) {
  // Any change but that of their number gives other layers, which start as found.
  remember({ ...currentQuery(), ...change }, change.layers && !change.seeds ? currentScales() : new Map(), null,
    { ...currentQuestion(), member: "", start: 0, ...question });
  window.dispatchEvent(new Event("go"));
}

/**
 * To an address that the page once had.
 * @type {(earlier: string) => void}
 */
export function goBackTo(earlier) {
  history.pushState(null, "", earlier);
  window.dispatchEvent(new Event("go"));
}

/** @type {(listener: () => void) => void} */
export const onGo = (listener) => window.addEventListener("go", listener);
