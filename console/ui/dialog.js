import { button, iconButton } from "./button.js";
import { h, uniqueId } from "./dom.js";
import { redraw, refocus } from "./focus.js";
import { form } from "./form.js";

/** @import { Child, Children } from "./dom.js" */
/** @typedef {{ close: () => void, closed: Promise<unknown>, show: (...children: Children) => void }} Dialog */

/** @type {(title: string, content: (dialog: Dialog) => Child, options?: { wide?: boolean }) => Dialog} */
export function openDialog(title, content, { wide } = {}) {
  const [id, body] = [uniqueId(), h("div", { class: "stack" })];
  const element = h("dialog", { class: wide && "wide", "aria-labelledby": id });
  const opener = document.activeElement;
  const close = () => {
    element.close();
    // The browser returns the focus only to a control that is still there, and saving often redraws it.
    const main = document.querySelector("main");
    if (main && opener && !opener.isConnected) refocus(main, opener);
  };
  const closed = new Promise((resolve) => element.addEventListener("close", resolve));
  /** @type {Dialog} */
  const dialog = { close, closed, show: (...children) => redraw(body, children) };

  // The way out comes last, so that the keyboard starts on the first field.
  element.append(h("h2", { id }, title), body, iconButton("Close", "close", { onClick: close }));
  dialog.show(content(dialog));
  document.body.append(element);
  element.showModal();
  addEventListener("hashchange", close);
  closed.then(() => {
    removeEventListener("hashchange", close);
    element.remove();
  });
  return dialog;
}

/** @type {(dialog: Dialog) => HTMLElement} */
export const cancel = (dialog) => button("Cancel", { onClick: dialog.close });

/**
 * A form that closes when it has been taken. If `onSubmit` gives a function, that runs then, as to open the next dialog.
 * @type {(title: string, options: import("./form.js").FormOptions & { wide?: boolean }, ...children: Children) => void}
 */
export function formDialog(title, options, ...children) {
  const content = (/** @type {Dialog} */ dialog) => {
    const onSubmit = async () => {
      const next = await options.onSubmit();
      dialog.close();
      if (next instanceof Function) next();
    };
    return form({ ...options, onSubmit, otherActions: cancel(dialog) }, children);
  };
  openDialog(title, content, options);
}

/**
 * Asks before something is removed. The keyboard starts on Cancel, unless there is a field.
 * @type {(title: string, submit: string, onSubmit: () => unknown, ...consequences: Children) => void}
 */
export function confirmRemoval(title, submit, onSubmit, ...consequences) {
  formDialog(
    title,
    { submit, onSubmit, destructive: true },
    consequences.map((part) => (typeof part === "string" ? h("p", {}, part) : part)),
  );
}
