import { debounced, fill, h, styled, uniqueId } from "./dom.js";
import { labelled, readable } from "./fields.js";
import { float } from "./floating.js";
import { named } from "./named.js";
import { messageOf } from "./notice.js";

/**
 * @template Value
 * @typedef {{ value: Value, icon: import("./icon.js").IconName, name: string, detail?: string | null }} Option
 */

/**
 * A combobox that asks the server as one types.
 * @template Value
 * @param {string} label
 * @param {(text: string) => Promise<Option<Value>[]>} search
 * @param {object} [options]
 * @param {(value: Value | undefined) => unknown} [options.onChange]
 * @param {(value: Value) => unknown} [options.onAdd] In place of keeping the choice, which leaves it ready for the next
 * @param {Option<Value>} [options.chosen]
 * @param {string} [options.placeholder]
 * @param {string} [options.hint]
 * @param {boolean} [options.required]
 * @param {boolean} [options.unlabelled]
 * @returns {import("./fields.js").Field<Value | undefined>}
 */
export function picker(
  label,
  search,
  { onChange, onAdd, chosen, placeholder = "Type to search", required, ...labelling } = {},
) {
  /** @type {Option<Value>[]} */
  let options = [];
  let [active, latest] = [0, 0];
  const list = h("div", { id: uniqueId(), role: "listbox", "aria-label": label });
  const status = h("p", { class: "muted", role: "status" });
  // A press inside must not take the focus from the input.
  const popup = h(
    "div",
    { class: "options", popover: "manual", onmousedown: (/** @type {Event} */ event) => event.preventDefault() },
    list,
    status,
  );
  const input = h("input", {
    type: "text",
    role: "combobox",
    autocomplete: "off",
    "aria-autocomplete": "list",
    "aria-expanded": "false",
    "aria-controls": list.id,
    value: chosen?.name,
    placeholder,
    required,
  });

  /** @type {(index: number) => void} */
  function highlight(index) {
    active = (index + options.length) % options.length;
    [...list.children].forEach((item, at) => (item.ariaSelected = String(at === active)));
    input.setAttribute("aria-activedescendant", list.children[active]?.id ?? "");
    list.children[active]?.scrollIntoView({ block: "nearest" });
  }

  /** @type {() => Promise<void>} */
  async function open() {
    const mine = ++latest;
    const outcome = await search(chosen ? "" : input.value).then(
      (found) => ({ found, problem: null }),
      (error) => ({ found: [], problem: messageOf(error) }),
    );
    if (mine !== latest || !input.matches(":focus")) return;
    options = outcome.found;
    const item = (/** @type {Option<Value>} */ option) =>
      h(
        "div",
        { id: uniqueId(), role: "option", onclick: () => choose(option) },
        named(option.icon, option.name, option.detail),
      );
    fill(list, options.map(item));
    fill(status, outcome.problem ?? (options.length === 0 && "Nothing matches."));
    list.hidden = options.length === 0;
    input.ariaExpanded = String(options.length > 0);
    float(styled(popup, { width: `${Math.max(input.offsetWidth, 260)}px` }), input);
    highlight(0);
  }

  /** @type {() => void} */
  function close() {
    [options, latest] = [[], latest + 1];
    fill(list);
    input.ariaExpanded = "false";
    input.removeAttribute("aria-activedescendant");
    if (popup.matches(":popover-open")) popup.hidePopover();
  }

  /** @type {(option: Option<Value>) => void} */
  function choose(option) {
    close();
    input.setCustomValidity("");
    input.value = onAdd ? "" : option.name;
    chosen = onAdd ? undefined : option;
    (onAdd ?? onChange)?.(option.value);
  }

  const openSoon = debounced(open);
  input.addEventListener("input", () => {
    // What is listed answers an earlier text, and Enter must not take it.
    close();
    input.setCustomValidity(input.value && !onAdd ? "Choose one from the list." : "");
    const wasChosen = chosen !== undefined;
    chosen = undefined;
    if (wasChosen) onChange?.(undefined);
    openSoon();
  });
  input.addEventListener("click", open);
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const option = options[active];
    if (event.key === "ArrowDown" && !option) open();
    else if (event.key === "ArrowDown" || (event.key === "ArrowUp" && option))
      highlight(active + (event.key === "ArrowDown" ? 1 : -1));
    else if (event.key === "Enter" && option) choose(option);
    // Never the form's submit, which may be one that deletes.
    else if (event.key === "Enter") open();
    else if (event.key === "Escape" && popup.matches(":popover-open")) close();
    else return;
    event.preventDefault();
  });
  return readable(labelled(label, input, labelling, [input, popup]), () => chosen?.value);
}
