// The keys of a problem file, as the fields of forms and the columns of grids. They come from the program's table of keys.
import { load } from "./session.js";
import { get, isTree, listOf, set, summary, treeOf, treesOf } from "./tree.js";

/** @import { Tree } from "./values.js" */

/**
 * @typedef {object} Key
 * @property {string} name
 * @property {string} dimension
 * @property {string} help
 * @property {string} unit that of a plain number, if it is not the study's
 * @property {boolean} isCommon
 * @property {boolean} isLifetime
 * @property {Key[]} inner
 * @property {string[]} shorthand the inner keys that one number in place of the map gives
 */

/**
 * @typedef {object} Field
 * @property {string} id the path, with dots
 * @property {string[]} path
 * @property {string} title
 * @property {string} help
 * @property {Key} key
 * @property {Key} [outer] the key of the map that it lies in
 */

/** @type {{problem: Key[], subsystem: Key[], component: Key[], examples: {name: string, title: string}[]}} */
export const forms = await load("forms");

/** @type {Record<string, string>} */
const HINTS = {
  time: "Give a unit, as in 8 h or 5 years.",
  rate: "Give a unit, as in 2e-5/h, 0.2 per year or 300 FIT.",
  probability: "Write 0.99 or 99%.",
  amount: "It may have a unit or currency.",
  capacity: "It may have a unit, as in 500 kW.",
  flag: "Write yes or no.",
  kinds: "Write active, cold or warm, or several with commas.",
};

/** @param {string[]} path */
export function titleOf(path) {
  const words = path.join(" ").replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/\b(mt[bt]f|mttr|fit)\b/g, (word) => word.toUpperCase());
  return words[0].toUpperCase() + words.slice(1);
}

/**
 * Returns a field for each value that the keys of one map can hold.
 * @param {Key[]} keys
 * @param {string[]} resources
 * @param {Key} [outer]
 * @returns {Field[]}
 */
export function fieldsOf(keys, resources, outer) {
  return keys.flatMap((key) => {
    const path = outer ? [outer.name, key.name] : [key.name];
    const hint = key.unit ? "" : HINTS[key.dimension] ?? "";
    const field = { id: path.join("."), path, title: titleOf(path), help: `${key.help} ${hint}`.trim(), key, outer };
    if (key.dimension === "amounts") {
      const prefix = titleOf(path).replace(/ ?uses$/i, "");
      return resources.map((name) => ({ ...field, id: `${field.id}.${name}`, path: [...path, name], title: `${prefix} ${name}`.trim() }));
    }
    const inner = fieldsOf(key.inner, resources, key);
    // Where one number gives just the first inner key, the two are one field.
    return key.inner.length === 0 || key.shorthand.length > 1 ? [field, ...inner] : inner;
  });
}

/**
 * Returns the resources besides cost that a study names.
 * @param {Tree} tree
 */
export function resourcesOf(tree) {
  const subsystems = treesOf(tree.subsystems);
  const components = subsystems.flatMap((subsystem) => treesOf(subsystem.components));
  const owners = [...subsystems.map((subsystem) => subsystem.switch), ...components, ...components.flatMap((unit) => listOf(unit.contains))];
  const maps = [tree.limits, ...owners.flatMap((owner) => ["uses", "runningUses", "totals"].map((key) => get(owner, key)))];
  const names = new Set(maps.flatMap((map) => Object.keys(treeOf(map))));
  if (typeof tree.minimize === "string" && tree.minimize) names.add(tree.minimize);
  names.delete("cost");
  return [...names];
}

/**
 * Returns a field's value as text. One that a line of text cannot hold is locked, so that no edit loses it.
 * @param {Tree} owner
 * @param {Field} field
 * @returns {{text: string, isLocked: boolean}}
 */
export function read(owner, { path, key, outer }) {
  const whole = outer?.shorthand.length === 1 && outer.shorthand[0] === key.name ? get(owner, outer.name) : undefined;
  const value = typeof whole === "string" ? whole : get(owner, ...path) ?? "";
  if (isTree(value) && key.inner.length > 0) return { text: "", isLocked: false };
  const isWords = key.dimension === "kinds" && !isTree(value) && listOf(value).every((kind) => typeof kind === "string");
  return { text: summary(value), isLocked: key.dimension === "nested" || (typeof value !== "string" && !isWords) };
}

/**
 * Sets a field, or with no text removes it.
 * @param {Tree} owner
 * @param {Field} field
 * @param {string} text
 * @param {Tree} shown the same owner, with what a parts table adds to it
 */
export function write(owner, { path, key, outer }, text, shown = owner) {
  const whole = outer && get(shown, outer.name);
  if (outer && typeof whole === "string") {
    set(owner, [outer.name], Object.fromEntries(outer.shorthand.map((name) => [name, whole])));
  }
  const kinds = key.dimension === "kinds" ? text.split(/\s*(?:,|\bor\b)\s*/).filter(Boolean) : [];
  // Commas go only where they cannot be decimal marks, as in 1,200.50.
  const plain = key.dimension !== "text" && /^\D*\d{1,3}(,\d{3})+(\.\d+|,\d{3})(\D[^,]*)?$/.test(text) ? text.replaceAll(",", "") : text;
  set(owner, path, kinds.length > 1 ? kinds : plain || undefined);
}
