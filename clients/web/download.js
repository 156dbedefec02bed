/** Saving an answer, under a name that says whose it is and of which case. */
import { fieldsOf, request } from "./api.js";
import { byId } from "./dom.js";

/**
 * The server's name for the file, or one like it where it gives none.
 * @type {(response: Response, seed: string, format: string) => string}
 */
function fileName(response, seed, format) {
  const header = response.headers.get("Content-Disposition") || "";
  const [encoded, plain] = [/filename\*=UTF-8''([^;]+)/.exec(header), /filename="([^"]+)"/.exec(header)];
  if (encoded) return decodeURIComponent(encoded[1]);
  if (plain) return plain[1];
  const words = `irls ${seed} ${byId("case").value}`.match(/[\p{L}\p{N}._]+/gu) || [];
  return `${words.join("-").slice(0, 100)}.${format}`;
}

/** @type {(result: Result, format: string) => Promise<void>} */
export async function download({ query, answer }, format) {
  const include = ["edges", "attributes"];
  if (format === "json" && answer.scale_nodes) include.push("scales");
  if (["json", "html"].includes(format) && answer.activity) include.push("activity");
  const response = await request("v1/communities", { ...fieldsOf(query), include, format });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileName(response, query.seeds[0], format);
  link.click();
  URL.revokeObjectURL(link.href);
}
