/** The line that says what is happening, or what went wrong. */
import { ApiError } from "./api.js";
import { button, byId, element } from "./dom.js";
import { isFiltered, NO_FILTER } from "./filter.js";
import { currentQuery, go } from "./url.js";
import { nameOf } from "./view.js";

/** @type {(kind: string, ...content: (Node | string)[]) => void} */
export function setStatus(kind, ...content) {
  byId("status").className = kind;
  byId("status").replaceChildren(...content);
}

/**
 * What the requests with this signal show while they run. A long job adds a bar.
 * @type {(text: string, signal: AbortSignal, cancel: () => void) => HTMLElement}
 */
export function progress(text, signal, cancel) {
  const bar = Object.assign(document.createElement("progress"), { hidden: true, ariaLabel: "Work done" });
  signal.addEventListener("progress", (event) =>
    Object.assign(bar, { hidden: false, value: /** @type {CustomEvent} */ (event).detail }));
  return element("span.progress", text, bar, button("button", cancel, "Cancel"));
}

/** A way out of a filter that gives nothing. */
export const unfilter = () =>
  (isFiltered(currentQuery()) ? button("button", () => go(NO_FILTER), "Use all records") : "");

/** @type {(error: unknown) => void} */
export function showError(error) {
  if (!(error instanceof ApiError)) throw error;
  if (error.code === "cancelled") return;
  if (error.code === "unauthorized") {
    setStatus("error",
      byId("key").value ? "The API key was not accepted." : "This server needs an API key. Enter yours above.");
  } else if (error.code === "unknown_id" && /^(seed|source|target|node)/.test(error.message)) {
    const choose = (/** @type {string} */ id) =>
      (error.message.startsWith("target") ? go({}, { target: id }) : go({ seeds: [id] }));
    setStatus("error", "Nobody has this id. ", error.suggestions.length ? "Did you mean " : "",
      ...error.suggestions.map((node) => button("button", () => choose(node.id), nameOf(node))));
  } else {
    setStatus("error", `${error.message} `, button("button", () => go({}), "Try again"),
      error.code === "bad_field" ? unfilter() : "");
  }
}
