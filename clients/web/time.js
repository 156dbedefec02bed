/** Times, which the page shows and reads in the graph's zone. A clock reading is kept as if it were a time in UTC. */

export const MINUTE_MS = 60000;
export const DAY_MS = 86400000;

/** @typedef {{ name: string, offsetAt: (time: number) => number }} Zone */

/** @type {Zone} */
const UTC = { name: "UTC", offsetAt: () => 0 };
/** @type {Zone} for a graph whose times are step numbers, each kept as that many seconds */
const STEPS = { name: "steps", offsetAt: () => 0 };
const STEP_MS = 1000;
let zone = UTC;

export const inSteps = () => zone === STEPS;

/** @type {(time: number) => string} */
const stepNumber = (time) => String(Math.floor(time / STEP_MS));

/** @type {(name: string) => Zone} */
function zoneNamed(name) {
  if (/^[+-]/.test(name)) return { name, offsetAt: () => -Date.parse(`1970-01-01T00:00${name}`) };
  // Cast, since the compiler's library lacks hourCycle.
  const clocks = new Intl.DateTimeFormat("en-US", /** @type {Intl.DateTimeFormatOptions} */ ({ timeZone: name,
    hourCycle: "h23", year: "numeric", month: "numeric", day: "numeric", hour: "numeric", minute: "numeric",
    second: "numeric" }));
  return { name, offsetAt(time) {
    const [month, day, year, ...rest] = (clocks.format(time).match(/\d+/g) || []).map(Number);
    return new Date(Date.UTC(2000, 0, 1, ...rest)).setUTCFullYear(year, month - 1, day) - roundDown(time, 1000);
  } };
}

/**
 * A zone that the browser does not know gives way to UTC, and the page then says so.
 * @type {(graph: Graph) => void}
 */
export function useZone({ timezone, steps }) {
  try {
    zone = steps ? STEPS : timezone ? zoneNamed(timezone) : UTC;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    zone = UTC;
  }
}

/** As people write it. */
export const zoneTitle = () => zone.name.replace(/^[+-]/, "UTC$&");

/** What tells the API to read and count as the page does. */
export const zoneField = () => (zone === UTC || inSteps() ? {} : { timezone: zone.name });

/** @type {(value: number, step: number) => number} */
const roundDown = (value, step) => Math.floor(value / step) * step;

/** @type {(time: number) => number} */
const toClock = (time) => time + zone.offsetAt(time);

/**
 * As in the API, an hour that the clocks repeat is taken the first time, and one that they skip as if they had not
 * yet been put forward.
 * @type {(clock: number) => number}
 */
function fromClock(clock) {
  if (Number.isNaN(clock)) return NaN;
  const [before, after] = [-DAY_MS, DAY_MS].map((shift) => clock - zone.offsetAt(clock + shift));
  return toClock(before) !== clock && toClock(after) === clock ? after : before;
}

/**
 * Milliseconds, or NaN. A time without an offset is in the zone.
 * @type {(text: string) => number}
 */
export function parseTime(text) {
  if (inSteps()) return STEP_MS * parseInt(text.replace("step ", ""), 10);
  const time = text.replace(/^(.{10}) /, "$1T").replace(" ", "+").replace(/(T.*[+-]\d\d)$/, "$1:00");
  if (/T.*[Z+-]/.test(time)) return Date.parse(time);
  return fromClock(Date.parse(time.includes("T") ? `${time}Z` : time));
}

/**
 * The zone's clocks in full, as 2024-03-01T09:05:07.000.
 * @type {(time: number) => string}
 */
const clockText = (time) => new Date(toClock(time)).toISOString().slice(0, -1);

/** @type {(time: number) => string} */
const briefText = (time) => clockText(time).replace(/(T00:00)?(:00)?\.000$/, "");

/**
 * A step's number, or ISO 8601 that reads back as the same time, and is no longer than it has to be.
 * @type {(time: number) => string}
 */
export function isoTime(time) {
  if (inSteps()) return stepNumber(time);
  return fromClock(toClock(time)) === time ? briefText(time) : new Date(time).toISOString();
}

/**
 * The end of a period that just includes the time.
 * @type {(time: number) => string}
 */
export const justAfter = (time) => (inSteps() ? stepNumber(time + STEP_MS) : new Date(time + 1).toISOString());

/**
 * With a step, such as a day, what is finer is left out.
 * @type {(time: number, step?: number) => string}
 */
export function shownTime(time, step = 1) {
  if (inSteps()) return `step ${stepNumber(time)}`;
  const text = briefText(time).replace("T", " ");
  return text.slice(0, step >= DAY_MS ? 10 : step >= MINUTE_MS ? 16 : undefined);
}

/** @type {(time: number) => string} */
export const exactTime = (time) =>
  (inSteps() ? stepNumber(time) : clockText(time).replace("T", " ").replace(".000", ""));

/** @type {(time: number, step: number) => string} */
export function withWeekday(time, step) {
  if (inSteps()) return shownTime(time);
  const weekday = new Date(toClock(time)).toLocaleDateString("en", { weekday: "short", timeZone: "UTC" });
  return `${weekday} ${shownTime(time, step)}`;
}

/** @type {(time: number) => boolean} */
export const hasHours = (time) => !Number.isNaN(time) && toClock(time) % DAY_MS !== 0;

/**
 * The properties of an input that holds the time.
 * @type {(time: number, withHours: boolean) => { type: string, max: string, value: string }}
 */
export function timeInput(time, withHours) {
  const isEmpty = Number.isNaN(time);
  if (inSteps()) return { type: "number", max: "", value: isEmpty ? "" : stepNumber(time) };
  const length = withHours ? 16 : 10;
  return { type: withHours ? "datetime-local" : "date", max: "9999-12-31T23:59".slice(0, length),
    value: isEmpty ? "" : clockText(time).slice(0, length) };
}

/**
 * Where a bin starts. The one after the last gives the histogram's end. Bins of days follow the clocks.
 * @type {(histogram: Histogram, bin: number) => number}
 */
export function binStart(histogram, bin) {
  const [start, length] = [parseTime(histogram.start), 1000 * histogram.bin_seconds];
  if (length < DAY_MS) return start + bin * length;
  return fromClock(roundDown(toClock(start), DAY_MS) + Math.round(bin * length));
}

/**
 * The inverse, with a fraction for a time inside a bin.
 * @type {(histogram: Histogram, time: number) => number}
 */
export function binAt(histogram, time) {
  const [start, length] = [parseTime(histogram.start), 1000 * histogram.bin_seconds];
  if (Number.isNaN(time)) return NaN;
  return (length < DAY_MS ? time - start : toClock(time) - roundDown(toClock(start), DAY_MS)) / length;
}
