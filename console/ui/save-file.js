import { h } from "./dom.js";

/** @type {(filename: string, content: string | Blob) => void} */
export function saveFile(filename, content) {
  const url = URL.createObjectURL(new Blob([content], { type: "text/csv" }));
  h("a", { href: url, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
