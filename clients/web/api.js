/** The daemon's API. The key stays in its field, and out of the URL. */
import { byId } from "./dom.js";
import { zoneField } from "./time.js";

export class ApiError extends Error {
  /** @param {{ code?: string, detail: string, suggestions?: Named[] }} problem */
  constructor(problem) {
    super(problem.detail);
    this.code = problem.code;
    this.suggestions = problem.suggestions || [];
  }
}

/**
 * A list repeats its name.
 * @type {(fields: Record<string, unknown>) => URLSearchParams}
 */
const inUrl = (fields) => new URLSearchParams(Object.entries(fields).flatMap(([name, value]) =>
  (Array.isArray(value) ? value : [value]).map((item) => [name, String(item)])));

/**
 * @param {string} path
 * @param {Record<string, unknown>} fields sent as a body if they name seeds, else in the URL
 * @returns {Promise<Response>}
 */
export async function request(path, fields = {}) {
  const key = byId("key").value.trim();
  const reference = byId("case").value.trim();
  const all = reference && path !== "v1/graph" ? { ...fields, case: reference } : fields;
  /** @type {Record<string, string>} */
  const headers = key ? { Authorization: `Bearer ${encodeURI(key)}` } : {};
  const sent = "seeds" in all
    ? fetch(path, { method: "POST", headers, body: JSON.stringify(all) })
    : fetch(`${path}?${inUrl(all)}`, { headers });
  const response = await sent.catch(() => {
    throw new ApiError({ detail: "The server cannot be reached." });
  });
  if (!response.ok) {
    const fallback = { detail: `The server answered ${response.status}.` };
    throw new ApiError(await response.json().catch(() => fallback));
  }
  return response;
}

/** @type {(path: string, fields?: Record<string, unknown>) => Promise<any>} */
export const json = async (path, fields) => (await request(path, fields)).json();

/** @type {(filter: Filter) => Record<string, unknown>} */
export const filterOf = ({ from, to, kinds }) =>
  ({ ...Object.fromEntries(Object.entries({ from, to, kinds }).filter(([, value]) => value.length)), ...zoneField() });

/** @type {(query: Query) => Record<string, unknown>} */
export const fieldsOf = ({ from, to, kinds, useTimes, ...rest }) => ({ ...rest, ...filterOf({ from, to, kinds }),
  layers: rest.layers === "auto" ? "auto" : Number(rest.layers), ...useTimes ? {} : { params: { use_times: 0 } } });

/**
 * Numbers requests of one kind, so that a slow answer cannot overwrite a later one.
 * @returns {() => () => boolean} starts a request, and gives a test of whether it is the latest
 */
export function turns() {
  let latest = 0;
  return () => {
    const mine = ++latest;
    return () => mine === latest;
  };
}
