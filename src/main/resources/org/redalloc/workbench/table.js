// A parts table as it was read: its cells, what each column was taken for, and which rows count. All of it can be corrected here.
import { button, byId, make, refill, select, showPanel, widthFor, withHelp } from "./dom.js";
import { Grid } from "./grid.js";
import { fieldsOf, forms, resourcesOf } from "./keys.js";
import { addToStructure } from "./nodes.js";
import { renameSubsystem, subsystemNames } from "./parts.js";
import { allRemarks, plainWords } from "./remarks.js";
import { edit, session } from "./session.js";
import { get, isOn, isSameName, set, textOf } from "./tree.js";

/** @import { Cell, Change } from "./grid.js" */
/** @import { Tree } from "./values.js" */
/** @import { Remark } from "./remarks.js" */
/** @import { Correction, Sheet, TableColumn, TableRow } from "./session.js" */

const ALL_SHEETS = "*";
const RESOURCE = "*";

/** @type {Record<string, string[] | undefined>} */
const UNITS = { time: ["h", "min", "days", "weeks", "months", "years"], rate: ["per h", "per year", "FPMH", "FIT"], probability: ["%"] };

/** @type {Record<string, string>} */
const ROLES = { unread: "Not read.", header: "The header.", part: "Read as a part.", heading: "Read as the name of a subsystem.", skipped: "Skipped." };

/** What a column can hold: a key that is one number or word, or one of the things that only tables have. */
const MEANINGS = [
  { id: "subsystem", title: "Subsystem", help: "The function that the row serves.", dimension: "text" },
  { id: "component", title: "Component", help: "The name of the type of unit.", dimension: "text" },
  ...[...fieldsOf(forms.component, []), ...fieldsOf(forms.subsystem, [])]
    .filter(({ id, key }) => !["name", "mttf"].includes(id) && key.dimension !== "nested")
    .sort((a, b) => Number(b.key.isCommon) - Number(a.key.isCommon))
    .map(({ id, title, key }) => ({ id, title, help: key.help, dimension: key.unit ? "text" : key.dimension })),
  { id: "quantity", title: "Quantity", help: "How many of the part one unit has, or a bill of materials needs.", dimension: "count" },
  { id: "repair rate", title: "Repair rate", help: "The inverse of the MTTR.", dimension: "rate" },
  { id: "annual failure rate", title: "Annual failure rate", help: "Failures in a year.", dimension: "text" },
  { id: "currency", title: "Currency", help: "The currency of the row's cost.", dimension: "text" },
];

const tools = make("div", { className: "bar" });
byId("table").append(tools);
let sheetShown = "";

/** @type {TableRow[]} */
let rows = [];

/** @type {(index: number) => string} */
export const letters = (index) => (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** @returns {Sheet} */
function sheet() {
  const sheets = session.state.table?.sheets ?? [];
  return sheets.find(({ name }) => name === sheetShown) ?? sheets[0] ?? { name: "", columns: {}, rows: [] };
}

/**
 * Rows past the last are new ones.
 * @param {number} row
 */
const lineOf = (row) => rows[row]?.line ?? (rows.at(-1)?.line ?? 0) + row - rows.length + 1;

/**
 * @param {Correction[]} corrections
 * @param {Correction[]} later
 */
function correct(corrections, later) {
  const placeOf = (/** @type {Correction} */ { sheet: name, line, column }) => `${line} ${column} ${name}`;
  const latest = new Map([...corrections, ...later].map((correction) => [placeOf(correction), correction]));
  corrections.length = 0;
  latest.forEach((correction) => corrections.push(correction));
}

/**
 * Makes the rules and the structure follow what is typed in the column of subsystems: a new name renames one, or adds one.
 * @param {Tree} tree
 * @param {string[]} before that column
 * @param {Change[]} changes
 */
function followNames(tree, before, changes) {
  const after = Object.assign([...before], Object.fromEntries(changes.map(({ row, text }) => [row, text])));
  const names = subsystemNames();
  for (const { row, text } of changes) {
    const old = before[row];
    if (!text || names.some((name) => name === text || (name !== old && isSameName(name, text)))) continue;
    if (names.includes(old) && !after.includes(old)) renameSubsystem(tree, old, text);
    else if (!names.some((name) => isSameName(name, text))) addToStructure(tree, text, names);
    names.push(text);
  }
}

const grid = new Grid(byId("table"), (changes) => {
  const { name, columns } = sheet();
  const retyped = changes.map(({ row, column, text }) => ({ sheet: name, line: lineOf(row), column: column - 1, text }));
  const headers = changes.filter(({ row }) => rows[row]?.role === "header").map(({ column }) => columns[column - 1]?.header ?? "");
  const index = Number(Object.keys(columns).find((i) => columns[Number(i)]?.key === "subsystem"));
  const renamed = changes.filter(({ row, column }) => column === index + 1 && !["header", "skipped"].includes(rows[row]?.role));
  const before = rows.map(({ cells }) => cells[index] ?? "");
  edit((tree, corrections) => {
    followNames(tree, before, renamed);
    correct(corrections, retyped);
    headers.forEach((header) => set(tree, ["columns", header], undefined));
  });
  drawTable();
}, (row) => {
  const choice = { sheet: sheet().name, line: rows[row].line, read: rows[row].role !== "part" };
  // A second click leaves the row to the reader again, which may take it for a heading.
  edit((_, corrections) => {
    const earlier = corrections.findIndex(({ sheet: name, line, column }) => name === choice.sheet && line === choice.line && column === undefined);
    if (earlier >= 0) corrections.splice(earlier, 1);
    else correct(corrections, [choice]);
  });
});

/**
 * Says what a column holds. Columns go by their headers, so one that has none, or shares it, is given its own.
 * @param {number} index
 * @param {TableColumn} column
 * @param {string} key
 */
function choose(index, { header }, key) {
  const { name, columns } = sheet();
  const isShared = Object.values(columns).filter((other) => isSameName(other?.header ?? "", header)).length > 1;
  const own = isShared ? `${letters(index)}: ${header}` : header;
  const line = rows.findLast(({ role }) => role === "header")?.line ?? lineOf(0);
  const resource = header.replace(/\s*[([].*/, "").toLowerCase();
  edit((tree, corrections) => {
    if (key === RESOURCE) set(tree, ["limits", resource], get(tree, "limits", resource) ?? "");
    if (header) set(tree, ["columns", own], key === RESOURCE ? resource : key);
    if (header ? isShared : key !== "ignore") correct(corrections, [{ sheet: name, line, column: index, text: header ? own : key }]);
  });
}

/**
 * @param {number} index
 * @param {string[]} texts
 * @param {string[]} resourceNames
 */
function columnAt(index, texts, resourceNames) {
  const tree = session.state.tree ?? {};
  const column = sheet().columns[index] ?? { header: "", key: "", unit: "" };
  const resources = resourceNames.map((name) => ({ id: name, title: name, help: `What one unit takes of ${name}.`, dimension: "amount" }));
  const [, chosenKey = "", chosenUnit] = /^(.*?)(?: \((.*)\))?$/.exec(textOf(get(tree, "columns", column.header))) ?? [];
  const key = column.key || chosenKey || "ignore";
  const unit = chosenUnit ?? column.unit;
  const known = [{ id: "ignore", title: "not read", help: "This column is not read.", dimension: "text" }, ...MEANINGS, ...resources];
  const meaning = known.find(({ id }) => id === key) ?? { id: key, title: key, help: "", dimension: "text" };
  const isIdle = !column.key && key !== "ignore";
  const options = [...new Set([...known, meaning])].map(({ id, title }) => [id, id === key && isIdle ? `${title} (no effect)` : title]);
  const units = UNITS[meaning.dimension];
  const label = `${letters(index)}${column.header && ` (${column.header})`}`;
  return {
    signature: JSON.stringify([label, key, isIdle, unit, resources.length]),
    help: meaning.help,
    width: widthFor([`${meaning.title}___`, units && !unit ? "as typed___" : "", ...texts]),
    heading: () => make("div", { className: column.key ? "reading" : "reading unread" },
      withHelp(select(`Column ${label} holds`, [...options, ...(column.header ? [[RESOURCE, "a resource to limit"]] : [])], key, (chosen) => choose(index, column, chosen)), meaning.help),
      units && column.header
        ? withHelp(select(`Unit of column ${label}`, [...new Set([unit, ...units])].map((name) => [name, name || "as typed"]), unit, (chosen) => choose(index, column, chosen ? `${key} (${chosen})` : key)),
          "The unit of the numbers in this column that have none of their own.")
        : make("span", {}, unit)),
  };
}

/** Returns the sheet's rows with the corrections that the server may not have seen yet. */
function correctedRows() {
  const { name, rows: read } = sheet();
  const byLine = new Map(read.map((row) => [row.line, row]));
  for (const { sheet: corrected, line, column, text } of session.state.corrections) {
    if (corrected !== name || column === undefined || text === undefined) continue;
    const row = byLine.get(line) ?? { line, role: "unread", note: "", cells: [] };
    // The server's text may have gained the unit of the cell's format.
    if (!text || !row.cells[column]?.startsWith(`${text} `)) byLine.set(line, { ...row, cells: Object.assign([...row.cells], { [column]: text }) });
  }
  return [...byLine.values()].sort((a, b) => a.line - b.line);
}

function drawTools() {
  const { table, tree } = session.state;
  const sheets = table?.sheets ?? [];
  const names = (table?.sheetNames ?? []).map((name) => [name, name]);
  const isAll = !tree?.sheet && isOn(tree?.allSheets);
  const pickSheet = (/** @type {string} */ name) => edit((changed) => {
    set(changed, ["sheet"], name === ALL_SHEETS ? undefined : name);
    set(changed, ["allSheets"], name === ALL_SHEETS ? "true" : undefined);
  });
  const view = (/** @type {string} */ name) => {
    sheetShown = name;
    drawTable();
  };
  const count = rows.filter(({ role }) => role === "part").length;
  const kinds = [["alternatives", "alternatives to pick from"], ["parts", "parts of one unit"]];
  refill(tools, make("span", { className: "caption spacer" }, `${table?.name}: ${count} ${count === 1 ? "part" : "parts"} read`),
    ...(names.length > 1 ? [make("label", {}, "Sheet ", select("Sheet", [...names, [ALL_SHEETS, "all sheets"]], isAll ? ALL_SHEETS : sheet().name, pickSheet))] : []),
    ...(sheets.length > 1 ? [make("label", {}, "Show ", select("Show", sheets.map(({ name }) => [name, name]), sheet().name, view))] : []),
    make("label", {}, "A subsystem's rows are ", withHelp(select("Rows", kinds, textOf(tree?.rows).toLowerCase() || "alternatives", (kind) => edit((changed) => set(changed, ["rows"], kind))),
      "The solver picks among alternatives. Parts are all needed: one unit fails when any of them does.")));
}

export function drawTable() {
  byId("table").hidden = !session.state.table;
  if (!session.state.table) return;
  rows = correctedRows();
  const { name } = sheet();
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0) + 1;
  const remarks = new Map(allRemarks().filter((remark) => remark.column && [name, ""].includes(remark.sheet)).reverse()
    .map(({ column, line, isError, text }) => [`${column}${line}`, { isError, text: plainWords(text) }]));
  const retyped = new Set(session.state.corrections.filter((correction) => correction.sheet === name).map(({ line, column }) => `${line} ${column}`));
  const { columns } = sheet();
  /** @type {Cell[][]} */
  const cells = [...rows, { line: lineOf(rows.length), role: "new", note: "", cells: [] }].map(({ line, role, note, cells: texts }) => [
    { text: String(line), isLocked: true, style: "line", help: `${ROLES[role] ?? "Type here to add a row."} ${plainWords(note)}`, isTicked: ["part", "heading", "skipped"].includes(role) ? role === "part" : undefined },
    ...Array.from({ length: width }, (_, i) => ({
      text: texts[i] ?? "",
      style: `${role === "part" && !columns[i]?.key ? "unread" : role}${retyped.has(`${line} ${i}`) ? " retyped" : ""}`,
      remark: remarks.get(`${letters(i)}${line}`),
    })),
  ]);
  const sample = rows.slice(0, 200).filter(({ role, cells: texts }) => role !== "unread" || texts.length > 1);
  const resources = resourcesOf(session.state.tree ?? {});
  grid.show([
    { signature: "", help: "", width: 62, heading: () => make("div", { className: "reading" }, "Read as") },
    ...Array.from({ length: width }, (_, i) => columnAt(i, sample.map((row) => row.cells[i] ?? ""), resources)),
  ], cells);
  drawTools();
}

/** @param {string} column its letters, where A is 1 */
const numberOf = (column) => [...column].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

/**
 * If a remark is about a number such as 1,200, returns buttons that retype all such numbers of its column in a way that leaves no doubt.
 * @param {Remark} remark
 */
export function numberButtons({ text, sheet: name, column }) {
  const [, mark] = /^'\d+([.,])\d{3}' is ambiguous: it could be/.exec(text) ?? [];
  const read = session.state.table?.sheets.find((other) => other.name === name) ?? sheet();
  if (!mark || !column) return [];
  const index = numberOf(column) - 1;
  const doubtful = new RegExp(`(?<![\\d.,])([1-9]\\d{0,2})[${mark}](\\d{3})(?![\\d.,]| ?%|[eE][-+\\d])`);
  // A workbook's other cells may be true numbers that only look the same.
  const isInDoubt = (/** @type {number} */ line) => !read.name
    || allRemarks().some((other) => other.isError && other.sheet === name && other.column === column && other.line === line);
  const retype = (/** @type {string} */ form) => edit((_, corrections) => correct(corrections, read.rows
    .filter(({ role, line, cells }) => role === "part" && doubtful.test(cells[index] ?? "") && isInDoubt(line))
    .map(({ line, cells }) => ({ sheet: read.name, line, column: index, text: cells[index].replace(doubtful, form) }))));
  return [`. In column ${column}, the ${mark === "," ? "comma" : "point"} marks `,
    button("thousands", () => retype("$1$2"), { className: "inline" }), " or ", button("decimals", () => retype("$&0"), { className: "inline" })];
}

/**
 * Moves the cursor to the cell or row that a remark is about.
 * @param {Remark} remark
 */
export function goToCell({ sheet: name, line, column }) {
  sheetShown = name || sheetShown;
  showPanel("parts");
  grid.goTo(Math.max(0, rows.findIndex((row) => row.line === line)), numberOf(column));
}
