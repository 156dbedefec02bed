/** The page's state, as the URL holds it. */

const given = () => new URLSearchParams(location.search);

/** @returns {Query} */
export function currentQuery() {
  const url = given();
  return { seeds: url.getAll("seed"), layers: url.get("layers") || "auto",
    method: url.get("method") || "irls", exclude: url.getAll("exclude"),
    from: url.get("from") || "", to: url.get("to") || "", kinds: url.getAll("kinds") };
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
  return target ? { source, target, offset: Math.max(0, parseInt(url.get("offset") || "", 10) || 0) } : null;
}

/** @type {(query: Query, scales: Scales, link: OpenLink | null) => void} */
export function remember(query, scales, link) {
  const url = new URLSearchParams(query.seeds.map((id) => ["seed", id]));
  url.set("layers", query.layers);
  if (query.method !== "irls") url.set("method", query.method);
  query.exclude.filter((id) => !query.seeds.includes(id)).forEach((id) => url.append("exclude", id));
  if (query.from) url.set("from", query.from);
  if (query.to) url.set("to", query.to);
  query.kinds.forEach((kind) => url.append("kinds", kind));
  scales.forEach((scale, layer) => { if (scale !== "found") url.append(scale, String(layer)); });
  if (link) [link.source, link.target].forEach((id) => url.append("link", id));
  if (link && link.offset) url.set("offset", String(link.offset));
  if (`?${url}` !== location.search) history.pushState(null, "", `?${url}`);
}
