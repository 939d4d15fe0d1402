// The API's numbers can have more digits than JavaScript's. Those stay text, and go back as they came.

/** @typedef {{ rawJSON: string }} LongNumber */

const SAFE_DIGITS = 15;
const { rawJSON } = /** @type {{ rawJSON?: (text: string) => LongNumber }} */ (JSON);

/** @type {(text: string) => unknown} */
export function parse(text) {
  /** @type {(key: string, value: unknown, context?: { source?: string }) => unknown} */
  const keepDigits = (_, value, { source = "" } = {}) =>
    typeof value === "number" && rawJSON && source.replace(/\D/g, "").length > SAFE_DIGITS ? rawJSON(source) : value;
  return JSON.parse(text, keepDigits);
}

/**
 * A number of either length as text, and undefined for anything else.
 * @type {(value: unknown) => `${number}` | undefined}
 */
export function digitsOf(value) {
  if (typeof value === "number") return `${value}`;
  const isLong = typeof value === "object" && value !== null && "rawJSON" in value;
  return isLong ? /** @type {`${number}`} */ (value.rawJSON) : undefined;
}
