/** The graph's records over time, with a period to drag. Its two ends are ARIA sliders, and snap to bins. */
import { bars } from "./activity.js";
import { byId } from "./dom.js";
import { binAt, binStart, isoTime, parseTime, shownTime } from "./time.js";

const PAUSE_MS = 350; // after a key, so that a run of them is one query
const LEAST_DRAG = 4; // pixels
const STEPS = new Map(Object.entries({ ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1,
  PageDown: -7, PageUp: 7, Home: -Infinity, End: Infinity }));
let timer = 0;

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** @type {(histogram: Histogram, exact: boolean, filter: Filter, choose: (period: Period) => void) => void} */
export function drawTimeline(histogram, exact, filter, choose) {
  const [track, handles, count] = [byId("track"), [byId("start"), byId("end")], histogram.counts.length];
  /** @type {(time: string, open: number) => number} */
  const binOf = (time, open) => {
    const bin = binAt(histogram, parseTime(time));
    return Number.isNaN(bin) ? open : clamp(bin, 0, count);
  };
  const asked = [binOf(filter.from, 0), binOf(filter.to, count)];
  let ends = asked;

  /** @type {(moved: number[]) => void} */
  function place(moved) {
    ends = moved;
    handles.forEach((handle, side) => {
      const time = shownTime(Math.round(binStart(histogram, ends[side])));
      track.style.setProperty(`--${handle.id}`, `${100 * ends[side] / count}%`);
      handle.setAttribute("aria-valuemax", count);
      handle.setAttribute("aria-valuenow", ends[side]);
      handle.setAttribute("aria-valuetext", time);
    });
    byId("period").textContent = ends === asked ? "Drag to choose a period"
      : handles.map((handle) => handle.getAttribute("aria-valuetext")).join(" to ");
  }

  /** An end that has not moved keeps its exact time, and one at the edge is open. */
  function commit() {
    if (ends.every((bin, side) => bin === asked[side])) return place(asked);
    const [from, to] = ends.map((bin, side) => {
      if (bin === side * count) return "";
      return bin === asked[side] ? [filter.from, filter.to][side] : isoTime(binStart(histogram, bin));
    });
    choose({ from, to });
  }

  /** @type {(side: number, bin: number) => void} */
  const moveEnd = (side, bin) => place(side
    ? [ends[0], clamp(Math.round(bin), Math.floor(ends[0]) + 1, count)]
    : [clamp(Math.round(bin), 0, Math.ceil(ends[1]) - 1), ends[1]]);

  handles.forEach((handle, side) => {
    handle.onkeydown = (/** @type {KeyboardEvent} */ event) => {
      const step = STEPS.get(event.key);
      if (!step || event.altKey) return;
      event.preventDefault();
      moveEnd(side, ends[side] + step);
      window.clearTimeout(timer);
      timer = window.setTimeout(commit, PAUSE_MS);
    };
  });

  // A drag moves an end or the whole period, or else marks a new one. A click chooses a bin.
  track.onpointerdown = (/** @type {PointerEvent} */ down) => {
    if (down.button) return;
    window.clearTimeout(timer);
    const box = track.getBoundingClientRect();
    const at = (/** @type {PointerEvent} */ event) =>
      clamp(count * (event.clientX - box.left) / box.width, 0, count - 1e-6);
    const [side, origin, [from, to]] = [handles.indexOf(down.target), at(down), ends];
    const mark = (/** @type {number} */ bin) =>
      place([Math.floor(Math.min(origin, bin)), Math.floor(Math.max(origin, bin)) + 1]);
    let dragged = false;
    track.setPointerCapture(down.pointerId);
    track.onpointermove = (/** @type {PointerEvent} */ event) => {
      dragged = dragged || Math.abs(event.clientX - down.clientX) >= LEAST_DRAG;
      if (!dragged) return;
      if (side >= 0) return moveEnd(side, at(event));
      if (origin < from || origin > to || to - from === count) return mark(at(event));
      const shift = clamp(Math.round(at(event) - origin), -from, count - to);
      place([from + shift, to + shift]);
    };
    track.onpointerup = track.onpointercancel = (/** @type {PointerEvent} */ event) => {
      track.onpointermove = track.onpointerup = track.onpointercancel = null;
      if (event.type === "pointercancel") return place(asked);
      if (!dragged && side < 0) mark(origin);
      commit();
    };
  };

  window.clearTimeout(timer);
  byId("volume").replaceChildren(bars(histogram, exact));
  byId("earliest").textContent = shownTime(binStart(histogram, 0));
  byId("latest").textContent = shownTime(binStart(histogram, count));
  place(asked);
}
