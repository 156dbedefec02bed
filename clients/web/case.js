/** The case file: its findings and their notes, to save and to open again. */
import { requestText } from "./api.js";
import { button, byId, counted, element } from "./dom.js";
import { fileName, save } from "./download.js";
import { panel } from "./parts.js";
import { CaseError, caseText, findings, keep, noteField, readCase, reportButton } from "./pins.js";
import { assumptionsOf, changeSince } from "./report.js";
import { setStatus } from "./status.js";
import { go, goBackTo } from "./url.js";

const mayDiscard = () => !findings().length ||
  window.confirm(`Discard the ${counted(findings().length, "finding")} pinned here? A saved case file is not changed.`);

/** @type {(reference: string, all: Finding[]) => void} */
function replaceCase(reference, all) {
  keep(all);
  byId("case").value = reference;
  byId("case").dispatchEvent(new Event("change"));
  go({});
}

/** @type {(file: File) => Promise<void>} */
async function openCase(file) {
  try {
    const opened = await readCase(file);
    if (mayDiscard()) replaceCase(opened.reference, opened.findings);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    setStatus("error", `${file.name} was not opened: ${error.message}.`);
  }
}

/** @type {(finding: Finding, index: number, graph: Graph) => HTMLElement} */
function describe(finding, index, graph) {
  const [assumed, changed] = [assumptionsOf(finding), changeSince(finding, graph)];
  /** @type {(change: (all: Finding[]) => void) => () => void} */
  const edit = (change) => () => {
    const all = findings();
    change(all);
    keep(all);
    go({});
  };
  return element("section.panel.finding", element("h3", `${index + 1}. ${finding.title}`),
    changed && element("p.caution", changed), assumed && element("p.caution", `Assumes that ${assumed}.`),
    element("label", "Note", noteField("textarea", index)), element("p.quiet", element("code", requestText(finding))),
    element("p.controls", button("button.link", () => goBackTo(finding.address), "Show"),
      index ? button("button.link", edit((all) => all.splice(index - 1, 0, ...all.splice(index, 1))), "Move up") : "",
      button("button.link", edit((all) => all.splice(index, 1)), "Remove")));
}

/** @type {Page} */
export async function casePage(_query, _question, graph) {
  const all = findings();
  const chooser = Object.assign(document.createElement("input"),
    { type: "file", id: "case-file", accept: ".json,application/json", hidden: true });
  chooser.onchange = () => {
    const [file] = chooser.files || [];
    chooser.value = "";
    if (file) openCase(file);
  };
  const saveCase = () => save(new Blob([caseText(findings())], { type: "application/json" }), fileName("case", "json"));
  const actions = all.length ? [reportButton(), button("button", saveCase, "Save the case"),
    button("button", () => mayDiscard() && replaceCase("", []), "Start a new case")] : [];
  return { heading: "Case file", content: [
    panel(all.length ? counted(all.length, "finding") : "Nothing is pinned yet",
      element("p.controls", ...actions, button("button", () => chooser.click(), "Open a case"), chooser),
      element("p.quiet", "Press Pin on any answer to keep it here. The case lasts as long as this tab, " +
        "so save it: the server stores nothing.")),
    ...all.map((finding, index) => describe(finding, index, graph))] };
}
