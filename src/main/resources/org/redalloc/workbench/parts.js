// The grids of the study's own components and of its subsystems' rules.
import { button, byId, make, refill, select, showPanel, toast, widthFor } from "./dom.js";
import { Grid } from "./grid.js";
import { fieldsOf, forms, read, resourcesOf, write } from "./keys.js";
import { allRemarks, remarkOn } from "./remarks.js";
import { edit, session } from "./session.js";
import { addToStructure, isArranged, nameMembers, renameInStructure } from "./nodes.js";
import { freshName, isSameName, isTree, listOf, set, textOf, treeOf, treesOf } from "./tree.js";

/** @import { Cell, Change } from "./grid.js" */
/** @import { Field, Key } from "./keys.js" */
/** @import { Tree, Value } from "./values.js" */

/**
 * @typedef {object} Row
 * @property {Tree} owner the map whose keys it shows
 * @property {string} path as messages write it
 * @property {Cell[]} lead the cells before those of its keys
 * @property {boolean} [isInTable] whether its name comes from the parts table
 */

/** @param {Tree} owner */
const nameOf = (owner) => textOf(owner.name);

/**
 * A heading may take two lines.
 * @param {string} title
 */
function halves(title) {
  const words = title.split(" ");
  return [words.slice(0, words.length >> 1).join(" "), words.slice(words.length >> 1).join(" ")];
}

/**
 * Returns what else a component is charged for the resource in a field, which the grid does not show as a number.
 * @param {Tree} owner
 * @param {Field} field
 */
function addedTo(owner, { path }) {
  const resource = path[0] === "cost" || path[0] === "uses" ? path[path.length - 1] : "";
  return resource && `${"contains" in owner ? " + parts" : ""}${resource in treeOf(owner.totals) ? " + totals" : ""}`;
}

/** A grid with a column for each key that is common, in use or asked for. */
class KeyGrid {
  /** @type {Field[]} */
  fields = [];
  /** @type {string[][]} */
  #paths = [];
  /** A column that has been shown stays, so that none goes from under the cursor. */
  #added = new Set();
  #tools = make("div", { className: "bar" });

  /**
   * @param {string} id
   * @param {Key[]} keys
   * @param {(changes: Change[]) => number | void} onChange
   * @param {(first: number, last: number) => void} onDelete
   */
  constructor(id, keys, onChange, onDelete) {
    this.keys = keys.filter((key) => key.name !== "components");
    this.onDelete = onDelete;
    byId(id).append(this.#tools);
    this.grid = new Grid(byId(id), onChange);
  }

  /**
   * @param {string} caption
   * @param {string} nameTitle
   * @param {{title: string, help: string}[]} lead
   * @param {Row[]} rows
   */
  show(caption, nameTitle, lead, rows) {
    const tree = session.state.tree ?? {};
    const all = fieldsOf(this.keys, resourcesOf(tree)).map((field) => (field.id === "name" ? { ...field, title: nameTitle } : field));
    const pathsOf = (/** @type {Row} */ { path }, /** @type {Field} */ field) =>
      [`${path}.${field.id}`, ...(field.id === "name" ? [path] : []), ...(field.outer ? [`${path}.${field.outer.name}`] : [])];
    const isUsed = (/** @type {Field} */ field) => rows.some(({ owner }) => read(owner, field).text !== "");
    const hasLifetimes = all.some((field) => (field.outer ?? field.key).isLifetime && isUsed(field));
    const isWanted = (/** @type {Field} */ field) => field.id === "name" || field.path[0] === "uses" || this.#added.has(field.id) || isUsed(field)
      || (field.key.isCommon && !(field.key.isLifetime && hasLifetimes))
      || allRemarks().some(({ isError, text }) => isError && text.includes(`.${field.id}: `) && rows.some(({ path }) => text.startsWith(`${path}.${field.id}: `)));
    const rank = (/** @type {Field} */ { id, key, path }) => (id === "name" ? 0 : id === "cost" ? 1 : key.isCommon ? 2 : path[0] === "uses" ? 3 : 4);
    this.fields = all.filter(isWanted).sort((a, b) => rank(a) - rank(b));
    this.fields.forEach(({ id }) => this.#added.add(id));
    this.#paths = allRemarks().length === 0 ? [] : rows.map((row) => this.fields.map((field) => pathsOf(row, field)[0]));
    /** @type {Cell[][]} */
    const cells = rows.map((row) => [...row.lead, ...this.fields.map((field) => {
      const remark = remarkOn(...pathsOf(row, field));
      return row.isInTable && field.id === "name" ? { text: nameOf(row.owner), isLocked: true, help: "This name comes from the table, under Parts.", remark } : { ...read(row.owner, field), remark, after: addedTo(row.owner, field) };
    })]);
    const columns = [...lead, ...this.fields].map(({ title, help }, i) => ({
      signature: title, help, heading: () => document.createTextNode(title), width: widthFor([...halves(title), ...cells.slice(0, 200).map((row) => row[i].text + (row[i].after ?? ""))]),
    }));
    this.grid.show(columns, [...cells, columns.map(() => ({ text: "" }))]);
    const others = all.filter((field) => !this.fields.includes(field) && field.key.dimension !== "nested").map((field) => [field.id, field.title]);
    const add = (/** @type {string} */ id) => {
      this.#added.add(id);
      this.show(caption, nameTitle, lead, rows);
      this.grid.goTo(this.grid.selection().row, lead.length + this.fields.findIndex((field) => field.id === id));
    };
    refill(this.#tools, make("span", { className: "caption spacer" }, caption),
      select("Add a column", [["", "Add a column…"], ...others], "", add),
      button("Delete rows", () => this.onDelete(this.grid.selection().row, this.grid.selection().lastRow)));
  }

  /** Forgets the columns of the last study. */
  reset() {
    this.#added.clear();
  }

  /**
   * Moves the cursor to the cell that a message is about, and returns whether there is one.
   * @param {string} message
   * @param {number} lead
   */
  goTo(message, lead) {
    const fits = (/** @type {string} */ path) => message.startsWith(`${path}: `) || message.startsWith(`${path.replace(/\.name$/, "")}: `);
    const row = this.#paths.findIndex((paths) => paths.some(fits));
    if (row >= 0) this.grid.goTo(row, lead + this.#paths[row].findIndex(fits));
    return row >= 0;
  }
}

/** @typedef {{subsystem?: Tree, unit: Tree, wanted: string}} ComponentRow a component, the subsystem that it was in, and the name of the one it is to be in */

/** @type {(tree: Tree) => ComponentRow[]} */
const componentsOf = (tree) => treesOf(tree.subsystems).flatMap((subsystem) => treesOf(subsystem.components).map((unit) => ({ subsystem, unit, wanted: nameOf(subsystem) })));

/** @param {string} name */
const isInTable = (name) => Boolean(session.state.table?.subsystems.some((subsystem) => nameOf(subsystem) === name));

const tableNames = () => new Set(session.state.table?.subsystems.map(nameOf));

/**
 * @param {Tree} tree
 * @param {string} name
 */
function subsystemNamed(tree, name) {
  const found = treesOf(tree.subsystems).find((subsystem) => nameOf(subsystem) === name);
  if (found) return found;
  /** @type {Tree} */
  const subsystem = { name };
  if (!isInTable(name)) addToStructure(tree, name, subsystemNames());
  tree.subsystems = [...listOf(tree.subsystems), subsystem];
  return subsystem;
}

/**
 * @param {Tree} tree
 * @param {Tree} subsystem
 */
function removeSubsystem(tree, subsystem) {
  tree.subsystems = listOf(tree.subsystems).filter((other) => other !== subsystem);
  if (!isInTable(nameOf(subsystem))) renameInStructure(tree, nameOf(subsystem), undefined);
}

/**
 * Renames a subsystem in the structure, and in the study's own list if it is there.
 * @param {Tree} tree
 * @param {string} old
 * @param {string} name
 */
export function renameSubsystem(tree, old, name) {
  renameInStructure(tree, old, name);
  treesOf(tree.subsystems).filter((subsystem) => nameOf(subsystem) === old).forEach((subsystem) => (subsystem.name = name));
}

/**
 * Gives each subsystem the rows that name it. One that has lost all its components goes, unless the table gives it some. But if it
 * has rules or a place in the structure, and was not deleted on purpose, it stays for the reader to report.
 * @param {Tree} tree
 * @param {ComponentRow[]} rows
 */
function regroup(tree, rows, isDeleting = false) {
  /** @type {Map<Tree, Tree[]>} */
  const groups = new Map(treesOf(tree.subsystems).filter(({ components: units }) => treesOf(units).length > 0).map((subsystem) => [subsystem, []]));
  for (const { subsystem, unit, wanted } of rows) {
    const target = subsystem && nameOf(subsystem) === wanted ? subsystem : subsystemNamed(tree, wanted);
    groups.set(target, [...groups.get(target) ?? [], unit]);
  }
  for (const [subsystem, units] of groups) {
    set(subsystem, ["components"], units.length > 0 ? [...units, ...listOf(subsystem.components).filter((other) => !isTree(other))] : undefined);
    if (units.length > 0) continue;
    const hasRules = Object.keys(subsystem).length > 1 || nameOf(subsystem) in treeOf(tree.copies);
    if (isInTable(nameOf(subsystem)) ? !hasRules : isDeleting || !(hasRules || isArranged(tree, nameOf(subsystem)))) removeSubsystem(tree, subsystem);
  }
}

/**
 * Puts the subsystems in the order of some pasted rows, so that a second paste meets the same rows.
 * @param {Tree} tree
 * @param {ComponentRow[]} rows
 */
function keepOrder(tree, rows) {
  const first = new Map(rows.map(({ wanted }, i) => /** @type {const} */ ([wanted, i])).reverse());
  const placeOf = (/** @type {Value} */ subsystem) => first.get(nameOf(treeOf(subsystem))) ?? rows.length;
  nameMembers(tree, subsystemNames());
  tree.subsystems = listOf(tree.subsystems).toSorted((a, b) => placeOf(a) - placeOf(b));
  if (componentsOf(tree).some(({ unit }, i) => unit !== rows[i].unit)) toast("The rows were sorted, to bring those of each subsystem together.", true);
}

/**
 * A subsystem keeps its rules under a new name if that is all that has changed: the same components, and no others, now bear it.
 * @param {Tree} tree
 * @param {ComponentRow[]} rows
 * @param {string[]} unitNames those of the rows before the change
 */
function followRenames(tree, rows, unitNames) {
  for (const { subsystem, wanted } of rows) {
    const old = subsystem ? nameOf(subsystem) : wanted;
    if (old === wanted || isInTable(old) || takenNames().includes(wanted)) continue;
    const isRenamed = rows.every((row, i) => row.wanted !== old
      && (row.subsystem === subsystem ? row.wanted === wanted && nameOf(row.unit) === unitNames[i] : row.wanted !== wanted));
    if (isRenamed) renameSubsystem(tree, old, wanted);
  }
}

/**
 * Among pasted cells, an empty subsystem means that of the row above. One that is merely deleted stays as it is.
 * @param {Change[]} typed
 */
function changeComponents(typed) {
  const changes = typed.some(({ text }) => text) ? typed : typed.filter(({ column }) => column > 0);
  if (changes.length < typed.length) toast("A part needs a subsystem. To remove it, press Delete rows.", true);
  if (changes.length === 0) return undefined;
  const { fields } = components;
  let moved = changes[0].row;
  edit((tree) => {
    const rows = componentsOf(tree);
    const unitNames = rows.map(({ unit }) => nameOf(unit));
    const names = subsystemNames();
    for (const { row, column, text } of changes) {
      while (rows.length <= row) rows.push({ unit: { name: "" }, wanted: "" });
      if (column > 0) write(rows[row].unit, fields[column - 1], text);
      else rows[row].wanted = names.includes(text) ? text : names.find((name) => name !== rows[row].wanted && isSameName(name, text)) ?? text;
    }
    rows.forEach((row, i) => (row.wanted ||= rows[i - 1]?.wanted ?? (row.subsystem ? nameOf(row.subsystem) : freshName("subsystem", names))));
    followRenames(tree, rows, unitNames);
    regroup(tree, rows);
    if (changes.some(({ row, column }) => column === 0 && row !== changes[0].row)) keepOrder(tree, rows);
    moved = componentsOf(tree).findIndex(({ unit }) => unit === rows[changes[0].row].unit);
  });
  drawComponents();
  return moved;
}

/** Returns the subsystems as they are read: those of the study, or of the table with the study's keys over them. */
function subsystemsShown() {
  const { tree, table } = session.state;
  const own = treesOf(tree?.subsystems);
  if (!table) return own;
  const byName = new Map(own.map((subsystem) => [nameOf(subsystem), subsystem]));
  const names = tableNames();
  const merged = table.subsystems.map((subsystem) => {
    const over = Object.entries(byName.get(nameOf(subsystem)) ?? {});
    return { ...subsystem, ...Object.fromEntries(over.map(([key, value]) => [key, isTree(value) && isTree(subsystem[key]) ? { ...subsystem[key], ...value } : value])) };
  });
  return [...merged, ...own.filter((subsystem) => !names.has(nameOf(subsystem)))];
}

export const subsystemNames = () => subsystemsShown().map(nameOf);

/** Returns the names of all subsystems and blocks. */
export const takenNames = () => [...subsystemNames(), ...Object.keys(treeOf(session.state.tree?.blocks))];

/** @param {Change[]} changes */
function changeRules(changes) {
  const { fields } = rules;
  const typed = changes.filter(({ column, text }) => column === 0 && text).map(({ text }) => text);
  const names = takenNames();
  const taken = typed.find((name, i) => names.includes(name) || typed.indexOf(name) < i);
  if (taken !== undefined) {
    toast(`Nothing was changed, because another row or a block is named '${taken}'. A name typed or pasted here renames the subsystem in its row.`, true);
    return;
  }
  edit((tree) => {
    const shown = subsystemsShown();
    for (const { row, column, text } of changes) {
      while (shown.length <= row) shown.push(subsystemNamed(tree, freshName("subsystem", shown.map(nameOf))));
      const subsystem = isInTable(nameOf(shown[row])) ? subsystemNamed(tree, nameOf(shown[row])) : shown[row];
      if (column > 0) write(subsystem, fields[column], text, shown[row]);
      else if (text) renameSubsystem(tree, nameOf(subsystem), text);
      if (!isInTable(nameOf(subsystem))) subsystem.components ??= [{ name: "" }];
      else if (Object.keys(subsystem).length === 1) removeSubsystem(tree, subsystem);
    }
  });
  drawRules();
}

const components = new KeyGrid("components", forms.component, changeComponents, (first, last) =>
  edit((tree) => regroup(tree, componentsOf(tree).filter((_, row) => row < first || row > last), true)));

const rules = new KeyGrid("rules", forms.subsystem, changeRules, (first, last) => edit((tree) => {
  for (const shown of subsystemsShown().slice(first, last + 1)) {
    removeSubsystem(tree, isInTable(nameOf(shown)) ? subsystemNamed(tree, nameOf(shown)) : shown);
  }
}));

/**
 * Messages give the place in its list of an item that has no name.
 * @param {string} list
 * @param {Tree} item
 * @param {number} index
 */
const pathOf = (list, item, index) => (nameOf(item) ? `${list}.${nameOf(item)}` : `${list}[${index + 1}]`);

export function drawComponents() {
  const { tree, table } = session.state;
  const rows = treesOf(tree?.subsystems).flatMap((subsystem, i) => treesOf(subsystem.components).map((unit, j) => ({
    owner: unit,
    path: pathOf(`${pathOf("subsystems", subsystem, i)}.components`, unit, j),
    lead: [{ text: nameOf(subsystem), style: j === 0 ? "first" : "again" }],
  })));
  byId("components").hidden = table !== null && rows.length === 0;
  if (byId("components").hidden) return;
  components.show(table ? "The study changes or adds these, over the table." : "The rows of a subsystem are alternatives.", "Component",
    [{ title: "Subsystem", help: "The function that this type of unit can serve. A new name makes a new subsystem." }], rows);
}

export function drawRules() {
  const names = tableNames();
  rules.show("By default, units are active and one is required.", "Subsystem", [],
    subsystemsShown().map((owner, i) => ({ owner, path: pathOf("subsystems", owner, i), lead: [], isInTable: names.has(nameOf(owner)) })));
}

export function resetGrids() {
  components.reset();
  rules.reset();
}

/**
 * Shows the cell that a message is about, and returns whether there is one.
 * @param {string} message
 */
export function goToPart(message) {
  const isComponent = message.includes(".components");
  showPanel(isComponent ? "parts" : "rules");
  return isComponent ? components.goTo(message, 1) : rules.goTo(message, 0);
}
