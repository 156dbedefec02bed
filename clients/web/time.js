/** Times, which the page always shows in UTC. */

export const DAY_MS = 86400000;

/**
 * Milliseconds, or NaN. As in the API, a time without an offset is UTC.
 * @type {(text: string) => number}
 */
export function parseTime(text) {
  const time = text.replace(/^(.{10}) /, "$1T").replace(" ", "+").replace(/(T.*[+-]\d\d)$/, "$1:00");
  return Date.parse(/T[\d:.]+$/.test(time) ? `${time}Z` : time);
}

/**
 * ISO 8601, no longer than it has to be.
 * @type {(time: number) => string}
 */
export const isoTime = (time) => new Date(time).toISOString().replace(/(T00:00)?(:00)?\.000Z$|Z$/, "");

/** @type {(time: number) => string} */
export const shownTime = (time) => isoTime(time).replace("T", " ");

/**
 * Where a bin starts. The one after the last gives the histogram's end.
 * @type {(histogram: Histogram, bin: number) => number}
 */
export const binStart = (histogram, bin) => parseTime(histogram.start) + 1000 * bin * histogram.bin_seconds;
