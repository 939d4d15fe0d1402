import { h } from "./dom.js";
import { icon } from "./icon.js";

/**
 * Takes a CSV or Excel file that is dropped on it, or chosen.
 * @type {(label: string, onFile: (file: File) => unknown) => HTMLElement}
 */
export function fileDrop(label, onFile) {
  const input = h("input", { type: "file", class: "unseen", accept: ".csv,.tsv,.txt,.xlsx" });
  const zone = h(
    "label",
    { class: "file-drop" },
    input,
    icon("upload"),
    h("span", {}, h("strong", {}, label), " Drop a CSV or Excel file here, or choose one."),
  );
  const take = (/** @type {FileList | null | undefined} */ files) => files?.[0] && onFile(files[0]);

  input.addEventListener("change", () => {
    take(input.files);
    // Otherwise the same file, mended, would be no change.
    input.value = "";
  });
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    take(event.dataTransfer?.files);
  });
  return zone;
}
