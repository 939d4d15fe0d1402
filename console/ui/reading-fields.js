import { div, h } from "./dom.js";
import { checkbox, numberField, readable, selectField, textField } from "./fields.js";

/** @import { DateOrder, DecimalSeparator, Delimiter, ImportUsersInput, TextEncoding } from "generated/graphql" */
/** @import { Field } from "./fields.js" */
/** @typedef {Pick<ImportUsersInput, "delimiter" | "encoding" | "headerLine" | "hasHeader" | "sheet" | "skipLines">} Reading */

/** @type {[undefined, string]} */
const DETECT = [undefined, "Detect"];
/** @type {[Delimiter | undefined, string][]} */
const DELIMITERS = [DETECT, ["COMMA", "Comma"], ["SEMICOLON", "Semicolon"], ["TAB", "Tab"], ["PIPE", "Vertical bar"]];
/** @type {[TextEncoding | undefined, string][]} */
const ENCODINGS = [
  DETECT,
  ["UTF_8", "UTF-8"],
  ["WINDOWS_1252", "Western European"],
  ["MACINTOSH", "Western European (Mac)"],
  ["WINDOWS_1250", "Central European"],
  ["WINDOWS_1257", "Baltic"],
  ["WINDOWS_1251", "Cyrillic"],
  ["WINDOWS_1253", "Greek"],
  ["WINDOWS_1254", "Turkish"],
  ["WINDOWS_1255", "Hebrew"],
  ["WINDOWS_1256", "Arabic"],
  ["GB18030", "Chinese, simplified"],
  ["BIG5", "Chinese, traditional"],
  ["SHIFT_JIS", "Japanese"],
  ["EUC_KR", "Korean"],
];

/** One more than the server takes, so that a longer range is refused and not cut. */
const LONGEST_RANGE = 10_001;

/** @type {(text: string) => number[]} */
function linesIn(text) {
  return [...text.matchAll(/(\d+)(?:\s*[-–]\s*(\d+))?/g)].flatMap(([, first, last = first]) => {
    const [from, to] = [Math.min(Number(first), Number(last)), Math.max(Number(first), Number(last))];
    return Array.from({ length: Math.min(to - from + 1, LONGEST_RANGE) }, (_, index) => from + index);
  });
}

/**
 * For when the server has guessed wrong about a file, or could not guess.
 * @type {(...more: import("./dom.js").Children) => Field<Reading> & { skip: (lines: number[]) => void }}
 */
export function readingFields(...more) {
  const [delimiter, encoding] = [selectField("Delimiter", DELIMITERS), selectField("Encoding", ENCODINGS)];
  const [headerLine, sheet] = [
    numberField("Header line", { min: 1, placeholder: "Detect" }),
    textField("Sheet", { placeholder: "The first" }),
  ];
  // It rewrites what was typed as what it has understood.
  const skipped = textField("Skip lines", {
    placeholder: "Such as 4, 17-20",
    onchange: () => showSkipped(skipLines()),
  });
  const skipLines = () => linesIn(skipped.read());
  /** @type {(lines: number[]) => unknown} */
  const showSkipped = (lines) => Object.assign(skipped.querySelector("input") ?? {}, { value: lines.join(", ") });
  const noHeader = checkbox("The file has no header", false);
  const element = h(
    "details",
    {},
    h("summary", {}, "How the file is read"),
    div("stack", div("fields", delimiter, encoding, headerLine, sheet), skipped, more, noHeader),
  );
  const skip = (/** @type {number[]} */ lines) => {
    showSkipped([...skipLines(), ...lines]);
    element.open = true;
    element.dispatchEvent(new Event("change", { bubbles: true }));
  };
  const read = () => ({
    skipLines: skipLines(),
    delimiter: delimiter.read(),
    encoding: encoding.read(),
    headerLine: headerLine.read(),
    hasHeader: noHeader.read() ? false : undefined,
    sheet: sheet.read() || undefined,
  });
  return Object.assign(readable(element, read), { skip });
}

/** @type {() => Field<{ decimalSeparator?: DecimalSeparator, dateOrder?: DateOrder }>} */
export function spellingFields() {
  /** @type {Field<DecimalSeparator | undefined>} */
  const decimals = selectField("Decimal separator", [
    DETECT,
    ["POINT", "Point, as in 1,234.5"],
    ["COMMA", "Comma, as in 1.234,5"],
  ]);
  /** @type {Field<DateOrder | undefined>} */
  const dates = selectField("Date order", [DETECT, ["DAY_FIRST", "Day first"], ["MONTH_FIRST", "Month first"]]);
  return readable(div("fields", decimals, dates), () => ({
    decimalSeparator: decimals.read(),
    dateOrder: dates.read(),
  }));
}
