/** The search box: an ARIA combobox with completion. */
import { filterOf, json, turns } from "./api.js";
import { button, byId, counted, element } from "./dom.js";
import { currentQuery } from "./url.js";
import { nameOf } from "./view.js";

const PAUSE_MS = 120;

/** @type {(choose: (id: string) => void, fail: (error: unknown) => void) => void} */
export function setUpSearch(choose, fail) {
  const [input, list] = [byId("search"), byId("matches")];
  const nextTurn = turns();
  /** @type {Match[]} */
  let matches = [];
  let active = 0;
  let timer = 0;

  /** @type {(shown: boolean) => void} */
  function reveal(shown) {
    list.hidden = !shown;
    input.setAttribute("aria-expanded", String(shown));
    input.setAttribute("aria-activedescendant", shown && matches.length ? `match-${active}` : "");
    matches.forEach((_, index) => list.children[index].setAttribute("aria-selected", index === active));
  }

  function close() {
    window.clearTimeout(timer);
    nextTurn();
    matches = [];
    reveal(false);
  }

  /** @type {(id: string) => void} */
  function pick(id) {
    close();
    input.value = "";
    choose(id);
  }

  /** @type {(node: Match, index: number) => HTMLElement} */
  function option(node, index) {
    const facts = `${node.label ? `${node.id} · ` : ""}${counted(node.degree || 0, "link")}`;
    const mark = node.match === "near" ? "near match" : node.match === "attribute" ? `by ${node.attribute}` : "";
    const item = button("li", () => pick(node.id),
      element("span", nameOf(node), mark && element("span.badge.doubtful", mark)), element("span.quiet", facts));
    item.id = `match-${index}`;
    item.setAttribute("role", "option");
    return item;
  }

  /** @returns {Promise<boolean>} whether the matches are those of the text in the box */
  async function complete() {
    const isLatest = nextTurn();
    const found = await json("v1/nodes", { q: input.value.trim(), limit: 8, ...filterOf(currentQuery()) }).catch(fail);
    if (!found || !isLatest()) return false;
    matches = found.nodes;
    active = 0;
    list.replaceChildren(...(matches.length ? matches.map(option) : [element("li.quiet", "Nobody matches")]));
    reveal(true);
    return true;
  }

  input.addEventListener("input", () => {
    close();
    if (input.value.trim()) timer = window.setTimeout(complete, PAUSE_MS);
  });
  input.addEventListener("keydown", async (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Escape") {
      close();
    } else if ((event.key === "ArrowDown" || event.key === "ArrowUp") && matches.length) {
      event.preventDefault();
      active = (active + (event.key === "ArrowDown" ? 1 : matches.length - 1)) % matches.length;
      reveal(true);
    } else if (event.key === "Enter" && input.value.trim()) {
      window.clearTimeout(timer);
      // A near match is someone else until the user has seen it and chosen it.
      const isChosen = matches.length || (await complete() && !(matches.length && matches[0].match === "near"));
      if (isChosen) pick(matches.length ? matches[active].id : input.value.trim());
    }
  });
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (/** @type {Event} */ event) => event.preventDefault());
}
