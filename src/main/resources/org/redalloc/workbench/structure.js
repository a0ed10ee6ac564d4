// Arranges subsystems by pointing: pick some, and put them in series, in parallel, in a vote or in copies.
import { button, byId, input, make, refill, select, showPanel, toast, withHelp } from "./dom.js";
import { isGroup, item, namesIn, parse, renameInStructure, store, takingAll } from "./nodes.js";
import { subsystemNames, takenNames } from "./parts.js";
import { remarkOn } from "./remarks.js";
import { edit, session } from "./session.js";
import { freshName, get, set, textOf, treeOf } from "./tree.js";

/** @import { Item } from "./nodes.js" */
/** @import { Tree } from "./values.js" */

const KINDS = [["series", "Series: all must work"], ["parallel", "Parallel: one must work"], ["vote", "Vote: some must work"]];

/** @type {Set<Item>} */
const picked = new Set();
let root = item("series", {});

/** The subsystems that the structure does not use. */
let spare = item("series", {});

/** The names in the structure that no subsystem or block has. */
let unknown = new Set();
let parsedFrom = "";

/** @type {(node: Item) => Item[]} */
const within = (node) => [node, ...node.members.flatMap(within)];

/** @param {Item} node */
const parentOf = (node) => [...within(root), spare].find((other) => other.members.includes(node));

/** Returns what is picked, in the order shown, without what lies inside another pick. */
function picks() {
  const all = [...within(root), ...spare.members].filter((node) => picked.has(node));
  return all.filter((node) => !all.some((other) => other !== node && within(other).includes(node)));
}

/** @param {(tree: Tree) => void} change which rearranges the items */
function rearrange(change) {
  edit((tree) => {
    change(tree);
    store(tree, root, subsystemNames());
    parsedFrom = "";
  });
}

/**
 * @param {Item} node
 * @param {Item[]} others
 */
function replace(node, others) {
  const members = parentOf(node)?.members;
  members?.splice(members.indexOf(node), 1, ...others);
}

/**
 * Puts the picked items in a new one, which takes the place of the first.
 * @param {(members: Item[]) => Item} wrap
 */
function gather(wrap) {
  const members = picks();
  const [first] = members;
  const whole = wrap(members);
  members.slice(1).forEach((node) => replace(node, []));
  if (first === root) root = item("series", { members: [whole] });
  else if (spare.members.includes(first)) moveInto(root.kind === "series" ? root : (root = item("series", { members: [root] })), [whole]);
  else replace(first, [whole]);
}

/**
 * @param {Item} group
 * @param {Item[]} nodes
 */
function moveInto(group, nodes) {
  nodes.forEach((node) => replace(node, []));
  group.members.push(...nodes);
}

/** @param {Tree} tree */
function copy(tree) {
  const [first, ...others] = picks();
  const isNamed = others.length === 0 && !isGroup(first) && first.kind !== "other" && get(tree, "copies", first.name) === undefined;
  const name = isNamed ? first.name : freshName("block", takenNames());
  // Items that stand side by side in a parallel stay so.
  const kind = parentOf(first)?.kind === "parallel" && others.every((node) => parentOf(node) === parentOf(first)) ? "parallel" : "series";
  gather((members) => (isNamed ? item("series", { members }) : item("block", { name, members: [item(kind, { members })] })));
  set(tree, ["copies", name], { min: "1", max: "3", required: "1" });
}

/** @param {Tree} tree */
function ungroup(tree) {
  for (const node of picks()) {
    if (!isGroup(node)) set(tree, ["copies", node.name], undefined);
    const isShared = namesIn([tree.structure ?? "", tree.blocks ?? ""]).filter((name) => name === node.name).length > 1;
    if (node.kind === "block" && !isShared) set(tree, ["blocks", node.name], undefined);
    if (node === root) root.kind = "series";
    else if (isGroup(node) || (node.kind === "block" && !isShared)) replace(node, node.members);
  }
}

function removeUnknown() {
  const names = picks().map(({ name }) => name).filter((name) => name && unknown.has(name));
  edit((tree) => names.forEach((name) => renameInStructure(tree, name, undefined)));
}

/**
 * @param {Item} node
 * @param {string} label
 * @param {string} className
 */
function picker(node, label, className, ariaLabel = label) {
  return button(label, () => {
    if (!picked.delete(node)) picked.add(node);
    drawStructure();
  }, { className, ariaLabel, ariaPressed: String(picked.has(node)) });
}

/** @param {string} name */
function copiesForm(name) {
  const rule = treeOf(get(session.state.tree ?? {}, "copies", name));
  const shown = { min: textOf(rule.count ?? rule.min), max: textOf(rule.count ?? rule.max), required: textOf(rule.required) };
  const box = (/** @type {keyof typeof shown} */ key, /** @type {string} */ label, /** @type {string} */ help) => {
    const remark = remarkOn(`copies.${name}.${key}`, `copies.${name}`);
    const change = (/** @type {string} */ text) => edit((tree) => set(tree, ["copies", name], Object.fromEntries(Object.entries({ ...shown, [key]: text }).filter(([, value]) => value))));
    return withHelp(input(`${label} of ${name}`, shown[key], change, { size: 2, placeholder: key === "min" ? shown.required.replace(/\D.*/, "1") : "", className: remark?.isError ? "error" : "" }), remark?.text ?? help);
  };
  return make("span", {}, box("min", "Fewest copies", "The fewest copies. If it is empty, as many as must work."), " to ",
    box("max", "Most copies", "The most copies. The solver picks the number, and builds them all alike."), " copies, ",
    box("required", "Required copies", "How many copies must work, or all."), " must work");
}

/** @param {Item} node */
function nameBox(node) {
  return input(`Name of ${node.name}`, node.name, (name) => {
    if (name && !takenNames().includes(name)) edit((tree) => renameInStructure(tree, node.name, name));
    else toast("A block needs a name that no other block or subsystem has.", true);
  }, { size: Math.max(6, node.name.length) });
}

/**
 * @param {Item} node
 * @param {string} place its numbers from the root down, which tell groups apart for the keyboard
 * @returns {HTMLElement}
 */
function draw(node, place) {
  const members = node.members.map((member, i) => draw(member, `${place}.${i + 1}`));
  const hasCopies = !isGroup(node) && node.kind !== "other" && get(session.state.tree ?? {}, "copies", node.name) !== undefined;
  if (node.kind === "other") return make("div", { className: "other" }, picker(node, node.name, "chip"), button("edit as text", () => showPanel("text"), { className: "place" }));
  if (node.kind === "name") {
    const chip = picker(node, node.name, unknown.has(node.name) ? "chip error" : "chip");
    return hasCopies ? make("div", { className: "node stack" }, make("div", { className: "bar" }, copiesForm(node.name)), chip) : chip;
  }
  const tick = picker(node, "", "tick", `Pick ${node.kind === "block" ? node.name : `group ${place}`}`);
  if (node.kind === "block") {
    return make("div", { className: hasCopies ? "node stack" : "node named" }, make("div", { className: "bar" }, tick, nameBox(node), ...(hasCopies ? [copiesForm(node.name)] : [])), ...members);
  }
  const canTake = picked.size > 0 && picks().every((pick) => !within(pick).includes(node)) && picks().some((pick) => parentOf(pick) !== node);
  const setKind = (/** @type {string} */ kind) => rearrange(() => Object.assign(node, { kind, k: node.k ?? String(Math.max(1, node.members.length - 1)) }));
  return make("div", { className: `node ${node.kind}` },
    make("div", { className: "bar" }, tick, select(`Kind of group ${place}`, KINDS, node.kind, setKind),
      ...(node.kind === "vote" ? [make("span", {}, input(`Needed in group ${place}`, node.k ?? "", (k) => rearrange(() => (node.k = k)), { size: 2 }), ` of ${members.length}`)] : []),
      ...(canTake ? [button("Move here", () => rearrange(() => moveInto(node, picks())), { ariaLabel: `Move into group ${place}`, className: "inline" })] : [])),
    make("div", { className: "members" }, ...members));
}

export function drawStructure() {
  const tree = session.state.tree ?? {};
  const names = subsystemNames();
  const source = JSON.stringify([tree.structure, tree.blocks, names]);
  if (source !== parsedFrom) {
    parsedFrom = source;
    picked.clear();
    root = parse(tree, names);
    const others = within(root).flatMap((node) => node.content ?? []);
    const used = new Set([...within(root).map((node) => node.name), ...namesIn(others), ...(others.length > 0 ? namesIn(tree.blocks) : [])]);
    const known = new Set(takenNames());
    unknown = new Set([...used].filter((name) => !known.has(name)));
    spare = item("series", { members: takingAll(others).length > 0 ? [] : names.filter((name) => !used.has(name)).map((name) => item("name", { name })) });
  }
  const chosen = picks();
  const tool = (/** @type {string} */ label, /** @type {boolean} */ isPossible, /** @type {string} */ help, /** @type {(tree: Tree) => void} */ change) =>
    withHelp(button(label, () => rearrange(change), { disabled: !isPossible, title: help }), help);
  const group = (/** @type {Item["kind"]} */ kind) => () => gather((members) => item(kind, { members, k: String(members.length - 1) }));
  const scroll = byId("structure").querySelector(".board")?.scrollTop;
  const board = make("div", { className: "board" }, draw(root, "1"),
    ...(spare.members.length > 0 ? [make("p", { className: "note" }, "Not in the structure, so their failures do not count: ", ...spare.members.map((node) => picker(node, node.name, "chip")))] : []));
  refill(byId("structure"), make("div", { className: "bar" },
    make("span", { className: "caption spacer" }, chosen.length > 0 ? `${chosen.length} picked. Put them in:` : "Click subsystems to pick them, then group them."),
    tool("Series", chosen.length > 1, "All of them must work.", group("series")),
    tool("Parallel", chosen.length > 1, "One of them must work.", group("parallel")),
    tool("Vote", chosen.length > 1, "A number of them must work, as in 2 out of 3.", group("vote")),
    tool("Copies", chosen.length > 0, "Build them several times over, as a second train or region.", copy),
    tool("Ungroup", chosen.some((node) => node.members.length > 0 || get(tree, "copies", node.name) !== undefined), "Take a group, a block or its copies apart.", ungroup),
    ...(chosen.some((node) => node.kind === "name" && unknown.has(node.name)) ? [button("Remove", removeUnknown)] : [])), board);
  board.scrollTop = scroll ?? 0;
}
