// The structure of a study as a tree that can be rearranged, and the way back to its keys. Other kinds of node pass through untouched.
import { get, isTree, listOf, set, textOf, treeOf } from "./tree.js";

/** @import { Tree, Value } from "./values.js" */

/**
 * @typedef {object} Item
 * @property {"name" | "block" | "series" | "parallel" | "vote" | "other"} kind a block holds one group, and is a mere name where it is used again
 * @property {string} name
 * @property {Item[]} members
 * @property {string} [k] how many members of a vote must work
 * @property {Value} [content] that of any other node
 */

/**
 * @param {Item["kind"]} kind
 * @param {Partial<Item>} more
 * @returns {Item}
 */
export const item = (kind, more) => ({ kind, name: "", members: [], ...more });

/**
 * Returns the structure, with a group at its root.
 * @param {Tree} tree
 * @param {string[]} subsystems
 */
export function parse(tree, subsystems) {
  const opened = new Set();
  /** @type {(value: Value) => Item} */
  const itemOf = (value) => {
    if (typeof value === "string") {
      const body = opened.has(value) ? undefined : get(tree, "blocks", value);
      opened.add(value);
      return body === undefined ? item("name", { name: value }) : item("block", { name: value, members: [grouped(itemOf(body))] });
    }
    const [[key, body] = [], ...others] = Object.entries(treeOf(value));
    if (others.length === 0 && (key === "series" || key === "parallel") && Array.isArray(body)) return item(key, { members: body.map(itemOf) });
    const members = get(body, "of") ?? subsystems;
    return others.length === 0 && key === "kOutOfN" && isTree(body) && Array.isArray(members) && Object.keys(body).every((name) => name === "k" || name === "of")
      ? item("vote", { k: textOf(body.k), members: members.map(itemOf) })
      : item("other", { name: key ?? "", content: value });
  };
  const given = tree.structure ?? "series";
  const isWord = (given === "series" || given === "parallel") && (!tree.structure || (!subsystems.includes(given) && get(tree, "blocks", given) === undefined));
  return grouped(itemOf(isWord ? { [given]: subsystems } : given));
}

/** @param {Item} node */
const grouped = (node) => (isGroup(node) ? node : item("series", { members: [node] }));

/** @param {Item} node */
export const isGroup = ({ kind }) => kind === "series" || kind === "parallel" || kind === "vote";

/**
 * Writes a node, and the blocks in it. A group with no members is nothing, and most with one are that member.
 * @param {Tree} tree
 * @param {Item} node
 * @returns {Value | undefined}
 */
function valueOf(tree, node) {
  const members = node.members.map((member) => valueOf(tree, member)).filter((value) => value !== undefined);
  if (node.kind === "block") {
    set(tree, ["blocks", node.name], members.length > 1 ? { series: members } : members[0]);
    if (members.length === 0) set(tree, ["copies", node.name], undefined);
    return members.length > 0 ? node.name : undefined;
  }
  if (!isGroup(node)) return node.content ?? node.name;
  if (node.kind === "vote" && members.length > 0) return { kOutOfN: { k: node.k ?? "", of: members } };
  return members.length > 1 ? { [node.kind]: members } : members[0];
}

/**
 * Writes the structure. That of all subsystems in series is left unsaid, so that it takes in any that a table gains.
 * @param {Tree} tree
 * @param {Item} root
 * @param {string[]} subsystems
 */
export function store(tree, root, subsystems) {
  const value = valueOf(tree, root);
  const isDefault = !tree.blocks && JSON.stringify(get(value, "series") ?? [value]) === JSON.stringify(subsystems);
  set(tree, ["structure"], isDefault ? undefined : value);
}

/**
 * Returns the names that a value holds anywhere.
 * @param {Value | undefined} value
 * @returns {string[]}
 */
export const namesIn = (value) => (typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(namesIn));

/**
 * Returns the settings of the nodes that take in all subsystems without naming them.
 * @param {Value | undefined} node
 * @returns {Tree[]}
 */
export const takingAll = (node) => (typeof node === "object" ? Object.entries(node) : []).flatMap(([key, body]) =>
  (["kOutOfN", "consecutive", "window", "dualMode"].includes(key) && isTree(body) && ("k" in body || "kOpen" in body) && !("of" in body) ? [body] : takingAll(body)));

/**
 * Gives such nodes the names of their members, so that they stay the same whatever becomes of the list of subsystems.
 * @param {Tree} tree
 * @param {string[]} subsystems
 */
export function nameMembers({ structure = "", blocks = "" }, subsystems) {
  takingAll([structure, blocks]).forEach((body) => (body.of = subsystems.filter((name) => name !== body.source && name !== body.sink)));
}

/**
 * Returns whether a subsystem is anywhere but in series with the rest.
 * @param {Tree} tree
 * @param {string} name
 */
export const isArranged = ({ structure = "series" }, name) => structure !== "series" && !listOf(get(structure, "series")).includes(name);

/**
 * Puts a new subsystem in series with the rest.
 * @param {Tree} tree
 * @param {string} name
 * @param {string[]} others the subsystems so far
 */
export function addToStructure(tree, name, others) {
  const { structure, blocks = "" } = tree;
  if (structure === undefined || others.length === 0 || namesIn([structure, blocks]).includes(name)) return;
  nameMembers(tree, others);
  const root = parse(tree, others);
  const added = item("name", { name });
  store(tree, item("series", { members: root.kind === "series" ? [...root.members, added] : [root, added] }), [...others, name]);
}

/**
 * Renames a subsystem or block wherever it is used. With no new name it leaves its series, parallels and votes. Any other node
 * would change its meaning without it, so there the name stays, for the reader to report.
 * @param {Tree} tree
 * @param {string} old
 * @param {string | undefined} name
 */
export function renameInStructure(tree, old, name) {
  /** @type {(value: Value, path: string[]) => Value | undefined} */
  const renamed = (value, path) => {
    const [key, outer] = [path.at(-1) ?? "", path.at(-2)];
    if (typeof value === "string") {
      const isJunctionOrNumber = outer !== "nodes" && (["from", "to", "terminals", "directed", "circular", "k", "r", "kOpen", "kShort", "sourceReach"].includes(key) || outer === "network");
      const mayGo = path.length === 0 || key === "series" || key === "parallel" || outer === "kOutOfN";
      return value !== old || isJunctionOrNumber ? value : name ?? (mayGo ? undefined : value);
    }
    if (Array.isArray(value)) {
      const items = value.map((member) => renamed(member, path)).filter((member) => member !== undefined);
      return items.length > 0 || value.length === 0 ? items : undefined;
    }
    const entries = Object.entries(value).map(([inner, member]) => [inner, renamed(member, [...path, inner])]);
    return entries.some(([, member]) => member === undefined) ? undefined : Object.fromEntries(entries);
  };
  for (const key of ["blocks", "copies"]) {
    const entries = Object.entries(treeOf(tree[key])).filter(([other]) => other !== old || name !== undefined);
    set(tree, [key], entries.length > 0 ? Object.fromEntries(entries.map(([other, value]) => [other === old ? name : other, value])) : undefined);
  }
  if (tree.structure !== undefined) set(tree, ["structure"], renamed(tree.structure, []));
  const emptied = Object.entries(treeOf(tree.blocks)).filter(([block, body]) => {
    const changed = renamed(body, []);
    set(tree, ["blocks", block], changed ?? []);
    return changed === undefined;
  });
  emptied.forEach(([block]) => renameInStructure(tree, block, undefined));
}
