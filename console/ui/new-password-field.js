import { refusal } from "../api/client.js";
import { div } from "./dom.js";
import { readable, textField } from "./fields.js";

/**
 * It is typed twice, and `read` refuses two that differ.
 * @type {(label: string) => import("./fields.js").Field<string>}
 */
export function newPasswordField(label) {
  const attributes = { type: "password", autocomplete: "new-password", required: true };
  const [first, again] = [
    textField(label, { ...attributes, hint: "A few words make a good one." }),
    textField(`${label} again`, attributes),
  ];
  return readable(div("stack", first, again), () => {
    if (first.read() !== again.read()) throw refusal("BAD_USER_INPUT", "The two passwords differ.");
    return first.read();
  });
}
