// Starting a study from a file, pasted cells or an example, and saving it.
import { cellsOf, tabbed } from "./clipboard.js";
import { button, byId, find, saveAs, showPanel, toast } from "./dom.js";
import { forms } from "./keys.js";
import { resetGrids } from "./parts.js";
import { clearResult } from "./result.js";
import { announce, download, isBlank, isSettled, load, post, send, session } from "./session.js";
import { letters } from "./table.js";

/** @import { Query } from "./session.js" */

/** The server's limit. A larger file is turned down here, so that it need not be sent first. */
const MOST_MEGABYTES = 16;

const start = find("#start", HTMLDialogElement);
const saving = find("#saving", HTMLDialogElement);
const saveName = find("#save-name", HTMLInputElement);

/** @type {string[]} The columns that the user has been told a saved file will lack. */
let forgone = [];

/**
 * @param {string} route
 * @param {Query} query
 * @param {BodyInit} body
 */
async function begin(route, query = {}, body = "") {
  start.close();
  const { table } = session.state;
  if (!await send(route, query, body)) return;
  if (table && table.name === query.name) toast(`This takes the place of the earlier ${table.name}. The goal, the rules and the structure stay, but retyped cells and ticks do not.`);
  resetGrids();
  clearResult();
  showPanel(session.state.tree ? "parts" : "text");
  showPanel("result");
  announce("result");
}

/** @param {File[]} files one, or a study and its table */
async function openFiles(files) {
  const [studies, tables] = [true, false].map((isStudy) => files.filter(({ name }) => /\.(ya?ml|json)$/i.test(name) === isStudy));
  const large = files.find(({ size }) => size > MOST_MEGABYTES << 20);
  if (large) toast(`${large.name} is larger than the limit of ${MOST_MEGABYTES} MB.`, true);
  else if (studies.length > 1 || tables.length > 1) toast("Drop one file, or a study together with its table.", true);
  else for (const file of [...studies, ...tables]) await begin("file", { name: file.name }, file);
}

/**
 * Cells start a study if they are pasted into the box for that, or into a blank study with a row of headers on top.
 * @param {ClipboardEvent} event
 */
function onPaste(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isInBox = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  const [first, ...rest] = isBlank() && !isInBox ? cellsOf(text) : [];
  if (start.open || (rest.length > 0 && !first.some((cell) => /^\W?\d/.test(cell)))) {
    event.preventDefault();
    // A table under the name of the present one would pass for a later edition of it.
    begin("file", { name: session.state.table?.name === "pasted" ? "pasted again" : "pasted" }, text);
  }
}

/** @param {string} name */
async function saveUnder(name) {
  try {
    toast((await post("save", { name })).message ?? "");
    forgone = session.state.table?.unreadColumns ?? [];
    saving.close();
  } catch (refusal) {
    askForName(name, refusal instanceof Error ? refusal.message : "");
  }
}

function askForName(name = session.state.name, refusal = "") {
  byId("folder").textContent = session.state.folder;
  Object.assign(byId("save-error"), { textContent: refusal, hidden: !refusal });
  const { unreadColumns = [] } = session.state.table ?? {};
  Object.assign(byId("save-note"), {
    textContent: `The saved file will not hold the columns that are not read, so keep your table for those: ${unreadColumns.join(", ")}.`,
    hidden: unreadColumns.length === 0,
  });
  saveName.value = name;
  if (!saving.open) saving.showModal();
  saveName.focus();
}

export function save() {
  const { isOnDisk, name, table } = session.state;
  if (isOnDisk && (table?.unreadColumns ?? []).every((column) => forgone.includes(column))) saveUnder(name);
  else askForName();
}

byId("examples").append(...forms.examples.map(({ name, title }) => button(title, () => begin("example", { name }))));
byId("new").onclick = () => start.showModal();
byId("blank").onclick = () => begin("blank");
const chosen = find("#chosen", HTMLInputElement);
byId("choose").onclick = () => chosen.click();
chosen.onchange = () => {
  openFiles([...chosen.files ?? []]);
  chosen.value = "";
};
document.addEventListener("paste", onPaste, true);
document.ondragover = (event) => void (event.dataTransfer?.types.includes("Files") && event.preventDefault());
document.ondrop = (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  openFiles([...event.dataTransfer?.files ?? []]);
};

byId("save").onclick = save;
byId("save-as").onclick = () => askForName();
byId("cancel").onclick = () => saving.close();
byId("download").onclick = () => download("problem", ".yaml").then(() => saving.close());
byId("rescue").onclick = () => {
  const notes = session.state.corrections.map(({ sheet, line, column, text, read }) =>
    `\n# To do again in the table: ${sheet} ${column === undefined ? `row ${line}, ${read ? "read" : "skip"} it` : `${letters(column)}${line}, type ${text}`}`);
  saveAs(session.state.name, new Blob([find("#text textarea", HTMLTextAreaElement).value, ...notes]));
  // Pasted cells have no file of their own, so they get one, under the name that the study gives them.
  const { table } = session.state;
  if (!table || table.name.includes(".")) return;
  const byLine = new Map(table.sheets[0]?.rows.map(({ line, cells }) => [line, cells]));
  const rows = Array.from({ length: [...byLine.keys()].at(-1) ?? 0 }, (_, i) => byLine.get(i + 1) ?? []);
  saveAs(table.name, new Blob([tabbed(rows)], { type: "application/octet-stream" }));
};

/** A user who comes back to the page may have been editing the table in a spreadsheet program. */
const watchTable = async () => (byId("changed").hidden = !session.state.table || !await load("changed").then(({ isChanged }) => isChanged, () => false));
addEventListener("focus", watchTable);
// An edit is announced when it is made and again when it is answered, and one look at the file is enough.
document.addEventListener("state-changed", () => isSettled() && watchTable());
watchTable();
byId("reread").onclick = () => begin("reread", { name: session.state.table?.name ?? "" });
find("#saving form", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  const name = saveName.value.trim();
  saveUnder(/\.[a-z]+$/i.test(name) ? name : `${name}.yaml`);
};
