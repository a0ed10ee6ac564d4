// The reader's errors and warnings: where each belongs in the page, and its words for someone who has no command line.
import { button, byId, make, refill } from "./dom.js";
import { titleOf } from "./keys.js";
import { currentResult, edit, isBlank, isSettled, session } from "./session.js";
import { set } from "./tree.js";

/**
 * @typedef {object} Remark
 * @property {boolean} isError
 * @property {string} text the message, after its file, line and cell
 * @property {number} line or 0
 * @property {boolean} isInTable
 * @property {string} sheet may be empty
 * @property {string} column its letters, or nothing
 */

/** @type {[RegExp, string][]} */
const PLAIN_WORDS = [
  [/set repair: true \(--repair\)/, "tick Repair under More…"],
  [/repair: true \(--repair\)/, "Repair ticked"],
  [/use --repair, --min-availability or --maximize availability/, "tick Repair under More…, or measure availability"],
  [/use --min-availability or --maximize availability/, "measure availability"],
  // What a message gives as an example is not to be one click away.
  [/name the right one, as in --column .*/, "choose the right one in the list above the column"],
  [/lacks the key 'components'/, "has no parts left, but still has its rules and its place in the structure. Delete its row under Subsystems. Or, to rename it, undo and type the new name there"],
  [/has no column '(.*)' to map;/, "has no column '$1' any more, so --column \"$1=\";"],
  [/leave one out with --column "[^"]*"/, "choose 'not read' above one of them"],
  [/, and the table's other numbers do not settle it; drop the thousands separator, or write a fourth decimal/, ""],
  [/use --demand/, "enter a Demand under More…"],
  [/with --time-unit h or --time-unit .*/, "in Time unit, under More…"],
  [/add max to it, maxUnits to its subsystem, or/, "give it a Max, its subsystem Max units under Subsystems, or the goal"],
  [/; --rows alternatives ends this note/, "; --rows alternatives confirms it"],
  [/--column can say otherwise/, "the list above each column can say otherwise"],
  [/pick another with --sheet, or read them all with --all-sheets|name one with --sheet/, "pick one, or all, under Sheet"],
  [/--keep-struck-rows reads such rows/, "tick a row to read it"],
  [/--skip-hidden-rows leaves such rows out/, "untick a row to leave it out"],
  [/pass --column "HEADER=[^"]*"(, or =[^;]*)?|name one with --column "HEADER=[^"]*"/, "say so in the list above that column"],
  [/ with --column "HEADER=ignore"/, ""],
  [/--(rows|all-sheets) has no effect/, "the choice of rows or sheets has no effect"],
  [/\b(?:([Pp])ass|give) (?=--(column|rows|encoding))/g, "choose "],
  [/must be (a number|text), but is empty/, "needs a value"],
  [/has no lifetime; give one of .*/, "needs an MTBF, a failure rate, a reliability or another lifetime"],
];

const OPTION = /(--column "[^"]*"|--rows (?:parts|alternatives)|--encoding [\w-]+)/;

/**
 * Returns a button that does what an option of the command line would.
 * @param {string} option
 */
function buttonFor(option) {
  const [, header, key] = /^--column "(.*)=([^=]*)"$/.exec(option) ?? [];
  const [name, value] = option.slice(2).split(" ");
  const label = key === undefined
    ? { parts: "parts of one unit" }[value] ?? value
    : key === "" ? "forget it" : key === "ignore" ? `ignore ${header}` : `${header} as ${titleOf([key]).replace(/^.(?=[a-z])/, (letter) => letter.toLowerCase())}`;
  return button(label, () => edit((tree) => (key === undefined ? set(tree, [name], value) : set(tree, ["columns", header], key || undefined))), { className: "inline" });
}

/** @param {string} message */
export const plainWords = (message) => PLAIN_WORDS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);

/**
 * Returns a message with a button in the place of each option that it names.
 * @param {string} message
 */
export const withButtons = (message) => plainWords(message).split(OPTION).map((piece, i) => (i % 2 ? buttonFor(piece) : piece));

/**
 * @param {string} message
 * @param {boolean} isError
 * @returns {Remark}
 */
function parse(message, isError) {
  // The reader blames the first part that needs one, but the box to fill in is in the goal.
  if (isError && message.endsWith("set missionTime or pass --mission-time")) {
    return parse(`${session.state.name}: missionTime: is needed, because the parts have failure rates or lifetimes`, true);
  }
  const { name, table } = session.state;
  const file = [name, table?.name].find((known) => message.startsWith(`${known}:`));
  const isInTable = file !== undefined && file !== name;
  const [, line = "0", rest = message] = (file && /^:(?:(\d+):)? (.*)$/s.exec(message.slice(file.length))) || [];
  const [, sheet = "", column = "", text = rest] = (isInTable && /^cell (?:(.*?)!)?([A-Z]+)\d+(?: \(.*?\))?: (.*)$/s.exec(rest)) || [];
  return { isError, text, line: Number(line), isInTable, sheet, column };
}

/** @type {Remark[]} */
let remarks = [];

/** Returns the remarks as they last stood when the server had all changes. */
export const allRemarks = () => remarks;

/** Takes in the latest remarks, and returns whether they differ from the last. */
export function updateRemarks() {
  if (!isSettled()) return false;
  const { errors, warnings } = session.state;
  const before = JSON.stringify(remarks);
  remarks = isBlank() ? [] : [...[...errors, ...currentResult()?.errors ?? []].map((text) => parse(text, true)), ...warnings.map((text) => parse(text, false))];
  return JSON.stringify(remarks) !== before;
}

/**
 * Returns the first remark on any of some keys, without their path.
 * @param {...string} paths as messages write them, such as subsystems.pumps.maxUnits
 */
export function remarkOn(...paths) {
  for (const remark of remarks) {
    const path = paths.find((start) => remark.text.startsWith(`${start}: `));
    if (path) return { isError: remark.isError, text: plainWords(remark.text.slice(path.length + 2)) };
  }
  return undefined;
}

/** @param {Remark} remark */
function placeOf({ text, line, isInTable, sheet, column }) {
  const [, path, cause] = /^((?:subsystems|copies|blocks|structure|limits|about)[.[].*?|[a-z]\w*): (.*)$/s.exec(plainWords(text)) ?? [];
  if (isInTable && line > 0) return [column ? `Cell ${sheet && `${sheet}!`}${column}${line}` : `Row ${line}`, text];
  if (path === undefined || isInTable) return [line > 0 && !session.state.tree ? `Line ${line}` : "", text];
  const words = /^min(Reliability|Availability)$/.test(path) ? "Floor" : path.includes(".") ? path : titleOf([path]);
  return [words.replace(/^subsystems\./, "").replace(/\.components(\[|\.)/, " › $1").replace(/\[(\d+)]/g, " no. $1").replaceAll(/› \.|\.(?=[a-z])/g, " › "), cause];
}

/**
 * Lists the remarks beside the result.
 * @param {(remark: Remark) => void} goTo
 * @param {(remark: Remark) => (Node | string)[]} remedies
 */
export function drawRemarks(goTo, remedies) {
  const hint = isBlank() ? [make("p", {}, "Type the parts into the grid, or paste them from a spreadsheet with their headers. Then give a floor, and the design appears here.")] : [];
  refill(byId("remarks"), ...hint, ...remarks.slice(0, 200).map((remark) => {
    const [place, cause] = placeOf(remark);
    const words = withButtons(cause);
    if (!place) words[0] = String(words[0]).replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
    return make("p", { className: remark.isError ? "note violation" : "note" },
      ...(place ? [button(place, () => goTo(remark), { className: "place" }), ": "] : []), ...words, ...remedies(remark));
  }));
}
