/** When and how a layer's members deal with each other. */
import { counted, element, percent } from "./dom.js";
import { binStart, DAY_MS, MINUTE_MS, parseTime, shownTime } from "./time.js";

const MOST_KINDS = 4;

/** @type {(histogram: Histogram, exact: boolean, most?: number) => HTMLElement} */
export function bars(histogram, exact, most = Math.max(...histogram.counts)) {
  return element("span.bars", ...histogram.counts.map((count, bin) => {
    const bar = element("span");
    bar.style.setProperty("--height", `${count && Math.max(4, 100 * count / most)}%`);
    bar.title = `${shownTime(binStart(histogram, bin))}: ${counted(count, "record", exact)}`;
    return bar;
  }));
}

/** @type {(activity: Activity) => HTMLElement} */
export function describeActivity({ records, exact, kinds, first, last, histogram, sentences = [] }) {
  const shares = [...kinds].sort((a, b) => b.records - a.records).slice(0, MOST_KINDS)
    .map(({ kind, share }) => `${kind} ${percent(share)}`);
  if (kinds.length > MOST_KINDS) shares.push(counted(kinds.length - MOST_KINDS, "other kind"));
  const made = element("div.activity", ...sentences.map((text) => element("span", text)),
    element("small", [counted(records, "record", exact), ...shares].join(" · ")),
    exact ? "" : element("small.estimate", "These figures and dates are estimated from a sample."));
  if (histogram && first && last) {
    const chart = bars(histogram, exact);
    chart.setAttribute("role", "img");
    chart.setAttribute("aria-label", "Their records over time");
    const step = 1000 * histogram.bin_seconds < DAY_MS ? MINUTE_MS : DAY_MS;
    const shown = (/** @type {string} */ time) => shownTime(parseTime(time), step);
    made.append(element("small", `First contact ${shown(first)}, last ${shown(last)}`), chart);
  }
  return made;
}
