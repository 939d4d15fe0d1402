import { checkbox } from "./fields.js";
import { toast, toastFailure } from "./toast.js";

/**
 * A checkbox that saves at once, and goes back if that is refused.
 * @type {(label: string, isOn: boolean, hint: string, save: (on: boolean) => Promise<unknown>) => HTMLElement}
 */
export function savingSwitch(label, isOn, hint, save) {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /** @type {(input: HTMLInputElement, wanted: boolean) => Promise<void>} */
  async function turn(input, wanted) {
    try {
      await save(wanted);
      isOn = wanted;
      toast(`${label}: ${wanted ? "on" : "off"}.`);
    } catch (error) {
      toastFailure(input, error);
    }
    input.checked = isOn;
  }
  // One after another, so that two quick clicks end as the second one says.
  const onchange = (/** @type {{ target: HTMLInputElement }} */ { target }) => {
    const wanted = target.checked;
    last = last.then(() => turn(target, wanted));
  };
  return checkbox(label, isOn, { hint, onchange });
}
