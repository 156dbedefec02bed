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

let pending = new AbortController();

/**
 * Aborts the page's requests. The daemon stops work on a request whose client has gone.
 * @returns {AbortSignal} that of the requests to come
 */
export function abortRequests() {
  pending.abort();
  pending = new AbortController();
  return pending.signal;
}

const LONG_JOBS = ["v1/watchlist", "v1/overview", "v1/changes"];
const POLL_MS = 700;

/**
 * Asks how far a job has come, and fires "progress" on its signal. A poll that fails only leaves the figure stale.
 * @param {Record<string, string>} headers
 * @param {AbortSignal} signal
 * @returns {{ name: string, stop: () => void }}
 */
function followJob(headers, signal) {
  const name = crypto.getRandomValues(new Uint32Array(2)).join("-");
  let isOver = false;
  async function poll() {
    if (isOver) return;
    const job = await fetch(`v1/jobs/${name}`, { headers, signal }).then((reply) => reply.json()).catch(() => ({}));
    if (job.total && !isOver) signal.dispatchEvent(new CustomEvent("progress", { detail: job.done / job.total }));
    setTimeout(poll, POLL_MS);
  }
  setTimeout(poll, POLL_MS);
  return { name, stop: () => { isOver = true; } };
}

/**
 * A list repeats its name.
 * @type {(fields: Fields) => URLSearchParams}
 */
const inUrl = (fields) => new URLSearchParams(Object.entries(fields).flatMap(([name, value]) =>
  (Array.isArray(value) ? value : [value]).map((item) => [name, String(item)])));

/**
 * The request as one would make it by hand.
 * @type {(asked: Asked) => string}
 */
export const requestText = ({ path, fields }) =>
  ("seeds" in fields ? `POST /${path} ${JSON.stringify(fields)}` : `GET /${path}?${inUrl(fields)}`.replace(/\?$/, ""));

/**
 * @param {string} path
 * @param {Fields} fields sent as a body if they name seeds, else in the URL
 * @param {AbortSignal} signal
 * @returns {Promise<{ headers: Headers, body: Blob }>}
 */
export async function request(path, fields = {}, signal = pending.signal) {
  const key = byId("key").value.trim();
  const reference = byId("case").value.trim();
  const all = reference && path !== "v1/graph" ? { ...fields, case: reference } : fields;
  /** @type {Record<string, string>} */
  const headers = key ? { Authorization: `Bearer ${encodeURI(key)}` } : {};
  const lost = () => {
    throw new ApiError(signal.aborted ? { code: "cancelled", detail: "Cancelled." }
      : { detail: "The server cannot be reached." });
  };
  const job = LONG_JOBS.includes(path) ? followJob(headers, signal) : null;
  const options = { headers: job ? { ...headers, "X-Job": job.name } : headers, signal };
  const response = await ("seeds" in all ? fetch(path, { ...options, method: "POST", body: JSON.stringify(all) })
    : fetch(`${path}?${inUrl(all)}`, options)).catch(lost).finally(job && job.stop);
  if (!response.ok) {
    const fallback = { detail: `The server answered ${response.status}.` };
    throw new ApiError(await response.json().catch(() => fallback));
  }
  return { headers: response.headers, body: await response.blob().catch(lost) };
}

/** @type {(path: string, fields?: Fields) => Promise<any>} */
export const json = async (path, fields) => JSON.parse(await (await request(path, fields)).body.text());

/**
 * Leaves out the empty ones.
 * @type {(fields: Record<string, string | unknown[]>) => Fields}
 */
export const given = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value.length));

/** @type {(filter: Filter) => Fields} */
export const filterOf = ({ from, to, kinds, where, same, min_weight: least, max_weight: most }) => ({
  ...given({ from, to, kinds, where, same }), ...least ? { min_weight: Number(least) } : {},
  ...most ? { max_weight: Number(most) } : {}, ...zoneField() });

/** @type {(query: Query) => Fields} */
export const fieldsOf = (query) => ({ seeds: query.seeds, method: query.method, ...given({ exclude: query.exclude }),
  layers: query.layers === "auto" ? "auto" : Number(query.layers), ...filterOf(query),
  ...query.useTimes ? {} : { params: { use_times: 0 } } });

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
