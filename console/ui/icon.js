import { svg } from "./dom.js";

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  add: "M10 4v12M4 10h12",
  audit: "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14M10 6v4l3 2",
  back: "M12 5l-5 5 5 5",
  breakDown: "M3 10h5l3-5h6M8 10l3 5h6",
  check: "M4 10.5l4 4 8-9",
  close: "M5 5l10 10M15 5L5 15",
  DASHBOARD: "M3 3h6v8H3zM12 3h5v4h-5zM12 10h5v7h-5zM3 14h6v3H3z",
  DATA_SET: "M3 4h14v12H3zM3 8h14M3 12h14M8 4v12",
  down: "M10 4v12M5 11l5 5 5-5",
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  edit: "M4 16l1-4 8-8 3 3-8 8zM11.5 5.5l3 3",
  filter: "M3 4h14l-5.5 7v5l-3-1.5V11z",
  forward: "M8 5l5 5-5 5",
  group:
    "M7.5 4a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M2.5 16c0-3 2-4.5 5-4.5s5 1.5 5 4.5M13 4.2a2.5 2.5 0 0 1 0 4.6M15 12c1.6.7 2.5 2 2.5 4",
  indicator: "M15 6V4H5l5 6-5 6h10v-2",
  info: "M10 3a7 7 0 1 0 0 14 7 7 0 0 0 0-14M10 9.5v4M10 6.7v.1",
  library: "M3 5h5l2 2h7v9H3z",
  lock: "M5 9h10v8H5zM7 9V6a3 3 0 0 1 6 0v3",
  matrix: "M3 3h14v14H3zM3 7.7h14M3 12.3h14M7.7 3v14M12.3 3v14",
  REPORT: "M5 16v-5M10 16V4M15 16V8",
  search: "M9 4a5 5 0 1 0 0 10A5 5 0 0 0 9 4M13 13l4 4",
  settings: "M3 6h8M15 6h2M3 14h2M9 14h8M13 4a2 2 0 1 0 0 4 2 2 0 0 0 0-4M7 12a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  signOut: "M8 4H4v12h4M13 6.5L16.5 10 13 13.5M16 10H8",
  transfer: "M4 7h12M13 4l3 3-3 3M16 13H4M7 10l-3 3 3 3",
  trash: "M4 6h12M8 6V3.5h4V6M5.5 6l.7 11h7.6l.7-11",
  undo: "M7 4L3.5 7.5 7 11M4 7.5h8a4 4 0 0 1 0 8H8",
  up: "M10 16V4M5 9l5-5 5 5",
  upload: "M10 13V3M6 7l4-4 4 4M4 17h12",
  user: "M10 3.5a3 3 0 1 0 0 6 3 3 0 0 0 0-6M4 17c0-3.5 2.5-5 6-5s6 1.5 6 5",
  warning: "M10 3l8 14H2zM10 8.5v3.5M10 14.5v.1",
};

/** @typedef {keyof typeof PATHS} IconName */

/** @type {(name: IconName) => SVGElement} */
export const icon = (name) =>
  svg("svg", { class: "icon", viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: PATHS[name] }));
