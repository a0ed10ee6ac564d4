// Builds elements. Text reaches the page only as text nodes, so a name is never taken for markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[T]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} T
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page lacks ${selector}`);
  return element;
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Partial<HTMLButtonElement>} more
 */
export const button = (label, action, more = {}) => make("button", { type: "button", onclick: action, ...more }, label);

/**
 * @param {string} label what it chooses
 * @param {string[][]} options each a value and its text
 * @param {string} value
 * @param {(value: string) => unknown} action
 */
export function select(label, options, value, action) {
  const element = make("select", { ariaLabel: label }, ...options.map(([option, text]) => new Option(text, option)));
  element.value = value;
  element.onchange = () => action(element.value);
  return element;
}

/**
 * Gives a control the line of help that is shown while it has the focus.
 * @template {HTMLElement} T
 * @param {T} control
 * @param {string} help
 */
export function withHelp(control, help) {
  control.dataset.help = help;
  return control;
}

/**
 * Replaces the children of an element, and moves the focus to the new control that has the label of the old one.
 * @param {HTMLElement} parent
 * @param {...(Node | string)} children
 */
export function refill(parent, ...children) {
  const old = parent.contains(document.activeElement) ? document.activeElement : null;
  const isTyping = old instanceof HTMLInputElement && old.value !== old.defaultValue && old.dataset.sent !== old.value;
  if (old instanceof HTMLInputElement) old.onchange = null;
  parent.replaceChildren(...children);
  const label = old && (old.ariaLabel ?? old.textContent);
  const heir = [...parent.querySelectorAll("input, select, button")].find((control) => (control.ariaLabel ?? control.textContent) === label);
  const next = old && (heir?.matches(":enabled") ? heir : parent.querySelector("button:enabled"));
  if (next instanceof HTMLElement) next.focus();
  if (heir instanceof HTMLInputElement && old instanceof HTMLInputElement && heir.type === "text") {
    if (isTyping) heir.value = old.value;
    heir.setSelectionRange(old.selectionStart, old.selectionEnd);
  }
}

/**
 * Makes a box for text, which reports a change on Enter or when it is left.
 * @param {string} label
 * @param {string} value
 * @param {(value: string) => unknown} action
 * @param {Partial<HTMLInputElement>} more
 */
export function input(label, value, action, more = {}) {
  const element = make("input", { ariaLabel: label, defaultValue: value, autocomplete: "off", spellcheck: false, ...more });
  element.dataset.sent = value;
  element.onchange = () => {
    if (element.dataset.sent !== element.value) action((element.dataset.sent = element.value).trim());
  };
  // A box that took over half-typed text gets no change event for it.
  element.onblur = (event) => element.onchange?.(event);
  element.onkeydown = (event) => event.key === "Enter" && !event.isComposing ? void element.onchange?.(event) : undefined;
  return element;
}

/**
 * Shows the tab of a panel, and hides its siblings.
 * @param {string} id
 */
export function showPanel(id) {
  const chosen = find(`[aria-controls="${id}"]`, HTMLElement);
  for (const tab of chosen.parentElement?.querySelectorAll("button") ?? []) {
    tab.ariaSelected = String(tab === chosen);
    byId(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
  }
  document.dispatchEvent(new Event("panel-shown"));
}

let toastTimer = 0;

/**
 * Shows a message until the next click or, if it is no error, for a while.
 * @param {string} message
 */
export function toast(message, isError = false) {
  const box = Object.assign(byId("toast"), { textContent: message, hidden: false, className: isError ? "error" : "" });
  const hide = () => (box.hidden = true);
  clearTimeout(toastTimer);
  if (!isError) toastTimer = setTimeout(hide, 3000 + 60 * message.length);
  document.addEventListener("pointerdown", hide, { once: true });
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function saveAs(name, content) {
  const address = URL.createObjectURL(content);
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

const ruler = make("canvas").getContext("2d");

/**
 * Returns a width in which some texts fit. It goes in steps, so that few edits change it.
 * @param {string[]} texts
 */
export function widthFor(texts) {
  if (ruler) ruler.font = `600 13px ${getComputedStyle(document.body).fontFamily}`;
  return Math.min(220, 10 * Math.ceil(Math.max(40, ...texts.map((text) => ruler?.measureText(text).width ?? 0)) / 10) + 16);
}
