/** Pinning and saving the answer on show, under a name that says whose it is and of which case. */
import { request } from "./api.js";
import { button, byId } from "./dom.js";
import { pin } from "./pins.js";
import { progress, showError } from "./status.js";

/** @type {Record<string, string>} */
const TITLES = { html: "Report", csv: "CSV", graphml: "GraphML", gexf: "GEXF", json: "JSON" };

/** @type {(subject: string, extension: string) => string} */
export function fileName(subject, extension) {
  const words = `irls ${subject} ${byId("case").value}`.match(/[\p{L}\p{N}._]+/gu) || [];
  return `${words.join("-").slice(0, 100)}.${extension}`;
}

/** @type {(content: Blob, name: string) => void} */
export function save(content, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  URL.revokeObjectURL(link.href);
}

/** @type {(headers: Headers) => string | null} */
function nameGiven(headers) {
  const header = headers.get("Content-Disposition") || "";
  const [encoded, plain] = [/filename\*=UTF-8''([^;]+)/.exec(header), /filename="([^"]+)"/.exec(header)];
  return encoded ? decodeURIComponent(encoded[1]) : plain && plain[1];
}

/**
 * It goes on when the user moves to another page.
 * @type {(path: string, fields: Fields, format: string) => Promise<void>}
 */
async function download(path, fields, format) {
  const controller = new AbortController();
  const notice = progress("Preparing the file…", controller.signal, () => controller.abort());
  byId("saving").append(notice);
  const reply = await request(path, { ...fields, format }, controller.signal).catch(showError);
  notice.remove();
  const subject = Array.isArray(fields.seeds) ? fields.seeds[0] : "";
  if (reply) save(reply.body, nameGiven(reply.headers) || fileName(subject, format));
}

/** @type {(shown: { title: string, asked: Exportable, graph: Graph } | null) => void} */
export function offerExports(shown) {
  byId("exports").hidden = !shown;
  if (!shown) return;
  const { path, fields, formats = { csv: {} } } = shown.asked;
  byId("exports").replaceChildren(
    Object.assign(button("button", () => pin(shown.title, shown.asked, shown.graph), "Pin"),
      { id: "pin", title: "Keep this finding in the case file, with a note" }),
    ...Object.entries({ html: {}, ...formats }).map(([format, own]) =>
      button("button", () => download(path, { ...fields, ...own }, format), TITLES[format])));
}
