// The content of a problem file: maps, lists and text as it was typed.

/** @import { Tree, Value } from "./values.js" */

/**
 * @param {unknown} value
 * @returns {value is Tree}
 */
export const isTree = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * @param {Value | undefined} value
 * @param {...string} path
 * @returns {Value | undefined}
 */
export function get(value, ...path) {
  return path.reduce((at, key) => (isTree(at) && Object.hasOwn(at, key) ? at[key] : undefined), value);
}

/**
 * Sets a value. With none, it removes the key and any maps that this leaves empty.
 * @param {Tree} tree
 * @param {string[]} path
 * @param {Value | undefined} value
 */
export function set(tree, [key, ...rest], value) {
  let next = value;
  if (rest.length > 0) {
    const inner = treeOf(get(tree, key));
    set(inner, rest, value);
    next = Object.keys(inner).length > 0 ? inner : undefined;
  }
  // A user's name may be __proto__, which an assignment would not store.
  if (next === undefined) delete tree[key];
  else Object.defineProperty(tree, key, { value: next, writable: true, enumerable: true, configurable: true });
}

/** @param {Value | undefined} value */
export const textOf = (value) => (typeof value === "string" ? value : "");

/**
 * @param {Value | undefined} value
 * @returns {Tree}
 */
export const treeOf = (value) => (isTree(value) ? value : {});

/** @param {Value | undefined} value */
export const listOf = (value) => (Array.isArray(value) ? value : []);

/** @param {Value | undefined} value */
export const treesOf = (value) => listOf(value).filter(isTree);

/** @param {Value | undefined} flag */
export const isOn = (flag) => /^(true|yes|on)$/i.test(textOf(flag));

/**
 * Returns a value on one line.
 * @param {Value} value
 * @returns {string}
 */
export function summary(value) {
  if (typeof value === "string") return value;
  return (Array.isArray(value)
    ? value.map((item) => textOf(get(item, "name")) || summary(item))
    : Object.entries(value).map(([key, item]) => `${key} ${summary(item)}`)).join(", ");
}

/**
 * A parts table takes names that differ only so for one.
 * @param {string} one
 * @param {string} other
 */
export const isSameName = (one, other) => one.toLowerCase() === other.toLowerCase();

/**
 * Returns a name that is not taken.
 * @param {string} stem
 * @param {string[]} taken
 */
export function freshName(stem, taken) {
  let number = 1;
  while (taken.includes(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}
