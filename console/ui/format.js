// Numbers and times, as the reader's browser writes them.

import { digitsOf } from "../api/json.js";
import { h } from "./dom.js";

const EXACT = new Intl.NumberFormat(undefined, { maximumFractionDigits: 9 });
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @type {(value: number | `${number}`) => string} */
export const number = (value) => EXACT.format(value);

/** @type {(count: number, one: string, several?: string) => string} */
export const counted = (count, one, several = `${one}s`) => `${number(count)} ${count === 1 ? one : several}`;

/** @type {(time: string) => string} */
export const day = (time) => DAY.format(new Date(time));

/** @type {(time: string) => HTMLElement} */
export const moment = (time) => h("time", { datetime: time }, MOMENT.format(new Date(time)));

/**
 * A cell's value as it is stored: a year or a code gets no separators.
 * @type {(value: unknown) => string}
 */
export const member = (value) =>
  value === null || value === undefined ? "(empty)" : (digitsOf(value) ?? String(value));

/**
 * A value that is compared with cells. A space at its end counts, and would not be seen, so it is written as "␣".
 * @type {(value: unknown) => string}
 */
export const exactly = (value) => member(value).replace(/^\s+|\s+$/g, (spaces) => "␣".repeat(spaces.length));

/**
 * Writes a column of figures with one number of decimals, so that they line up.
 * @type {(values: unknown[], unit?: string | null) => (value: unknown) => string}
 */
export function figures(values, unit) {
  const decimalsOf = (/** @type {unknown} */ value) =>
    EXACT.formatToParts(digitsOf(value) ?? 0).find(({ type }) => type === "fraction")?.value.length ?? 0;
  const decimals = values.reduce((/** @type {number} */ most, value) => Math.max(most, decimalsOf(value)), 0);
  const format = new Intl.NumberFormat(undefined, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return (value) => {
    const digits = digitsOf(value);
    if (digits === undefined) return value === null ? "" : String(value);
    return format.format(digits) + (unit ? `\u00a0${unit}` : "");
  };
}

/**
 * For a date input, in the reader's time zone.
 * @type {(time: string | Date) => string}
 */
export function localDay(time) {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, "2026-01-01".length);
}

/** @type {(day: string) => string} */
export const startOfDay = (day) => new Date(`${day}T00:00:00`).toISOString();

/** @type {(day: string) => string} */
export const endOfDay = (day) => new Date(`${day}T23:59:59.999`).toISOString();

/** @type {(camelCase: string) => string} */
export const spaced = (camelCase) => camelCase.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/**
 * The server's sentences have their times in UTC.
 * @type {(sentence: string) => string}
 */
export const inLocalTime = (sentence) =>
  sentence.replace(/\b\d{4}-\d\d-\d\dT[\d:.]+Z/g, (time) =>
    Number.isNaN(Date.parse(time)) ? time : MOMENT.format(new Date(time)),
  );
