// Everything on screen is made here, from nodes. A string is only ever text.

/** @typedef {Node | string | number | false | null | undefined | Children} Child */
/** @typedef {Child[]} Children */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: never) => unknown)>} Attributes */

/** @type {(child: Child) => (Node | string)[]} */
function nodesOf(child) {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (child === false || child === null || child === undefined) return [];
  return [child instanceof Node ? child : String(child)];
}

/** @type {(parent: ParentNode, ...children: Children) => void} */
export const fill = (parent, ...children) => parent.replaceChildren(...nodesOf(children));

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes A function listens, as with `onclick`. False, null and undefined are left out.
 * @param {Children} children
 * @returns {E}
 */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      element.addEventListener(name.slice("on".length), /** @type {EventListener} */ (value));
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Children} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export const h = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

/** @type {(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Children) => SVGElement} */
export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(name: `bailiwick-${string}`, attributes: Attributes, ...children: Children) => HTMLElement} */
export const custom = (name, attributes, ...children) => build(document.createElement(name), attributes, children);

/** @type {(className: string, ...children: Children) => HTMLDivElement} */
export const div = (className, ...children) => h("div", { class: className }, children);

/** @type {(...children: Children) => HTMLElement} */
export const muted = (...children) => h("p", { class: "muted" }, children);

/**
 * The content security policy allows no `style` attribute, but it allows this.
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Record<string, string | number>} properties
 * @returns {E}
 */
export function styled(element, properties) {
  Object.entries(properties).forEach(([name, value]) => element.style.setProperty(name, String(value)));
  return element;
}

let lastId = 0;
/** @type {() => string} */
export const uniqueId = () => `bailiwick-${++lastId}`;

/** @type {(work: () => void, milliseconds?: number) => () => void} */
export function debounced(work, milliseconds = 200) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds);
  };
}
