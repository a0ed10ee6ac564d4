// Talks to the server, which holds the study. Changes are sent one at a time, in order, and views draw the state that comes back.
import { byId, saveAs, toast } from "./dom.js";

/** @import { Tree } from "./values.js" */
/** @typedef {{sheet: string, line: number, column?: number, text?: string, read?: boolean}} Correction */
/** @typedef {{line: number, role: string, note: string, cells: string[]}} TableRow */
/** @typedef {{header: string, key: string, unit: string}} TableColumn */
/** @typedef {{name: string, columns: Record<number, TableColumn | undefined>, rows: TableRow[]}} Sheet */
/** @typedef {{name: string, sheetNames: string[], sheets: Sheet[], subsystems: Tree[], unreadColumns: string[]}} Table the subsystems are those of the table alone, without their components */
/** @typedef {{designs: {id: number, label: string}[], figures: string[][], units: string[][], inputs: string[][], unlisted: number}} Kept */

/**
 * @typedef {object} State
 * @property {number} revision
 * @property {string} name
 * @property {string} folder
 * @property {string} text
 * @property {Tree | null} tree null while the text is not valid YAML
 * @property {Table | null} table
 * @property {Correction[]} corrections
 * @property {string[]} errors
 * @property {string[]} warnings
 * @property {Kept} kept
 * @property {boolean} isOnDisk
 * @property {boolean} isSaved
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {string} [message]
 */

/**
 * @typedef {object} Result
 * @property {number} revision
 * @property {number} serial
 * @property {"searching" | "figures" | "done"} phase
 * @property {string} progress
 * @property {string} notice
 * @property {string[]} errors
 * @property {boolean} hasDesign
 * @property {{status: string, tone: string, html: string} | null} excerpt
 */

/** @typedef {Record<string, string | number>} Query */

/** A long search reports each better design and bound, which is more often than anyone can read. */
const PROGRESS_MILLIS = 100;
const LONG_SEARCH_MILLIS = 500;
const RETRY_MILLIS = 3000;

/**
 * @param {string} route
 * @param {Query} query
 * @param {RequestInit} options
 */
async function request(route, query = {}, options = {}) {
  const address = new URL(route, import.meta.url);
  Object.entries(query).forEach(([name, value]) => address.searchParams.set(name, String(value)));
  const response = await fetch(address, options).catch(() => null);
  if (response?.ok) return response;
  // After a restart on the same port, the token is no longer known.
  throw new Error(response && response.status !== 403 ? await response.text() : "redalloc did not answer");
}

/** @param {string} route */
export const load = async (route) => (await request(route)).json();

export const session = {
  /** @type {State} */
  state: await load("state"),
  /** @type {Result | null} */
  result: null,
  /** Whether there is typing in the text that has not been sent. */
  isTyping: false,
  isGone: false,
};

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waiting = 0;

/** The number of waiting changes whose outcome only the server knows. */
let unknown = 0;

/** @param {"state" | "result"} what */
export const announce = (what) => document.dispatchEvent(new Event(`${what}-changed`));

/** Returns whether the server has all changes. */
export const isSettled = () => waiting === 0 && !session.isTyping;

/** Returns whether the study has no parts yet. */
export function isBlank() {
  const { tree } = session.state;
  return tree !== null && !("parts" in tree) && Array.isArray(tree.subsystems) && tree.subsystems.length === 0;
}

/** Returns the result, if it is that of the study as the page shows it. */
export const currentResult = () =>
  (isSettled() && !session.isGone && session.result?.revision === session.state.revision ? session.result : null);

/**
 * @param {() => Promise<Response>} exchange one that is answered with a state
 * @returns {Promise<State>}
 */
function enqueue(exchange) {
  waiting++;
  announce("result");
  const done = queue.then(exchange).then((response) => response.json());
  queue = done.catch(() => load("state")).then((/** @type {State} */ state) => {
    // Later edits are already in the page's tree, and must stay there.
    const { tree, corrections } = session.state;
    session.state = waiting > 1 && unknown === 0 ? { ...state, tree, corrections } : state;
  }, () => undefined).then(() => {
    waiting--;
    if (waiting === 0) announce("state");
    announce("result");
  });
  return queue.then(() => done);
}

/**
 * Asks for a change, and rejects with the server's refusal.
 * @param {string} route
 * @param {Query} query
 * @param {BodyInit | (() => BodyInit)} body
 */
export function post(route, query = {}, body = "") {
  unknown++;
  return enqueue(() => request(route, { ...query, revision: session.state.revision }, { method: "POST", body: typeof body === "function" ? body() : body }))
    .finally(() => unknown--);
}

/** @param {Error} refusal */
const complain = (refusal) => toast(refusal.message.replace(/^(redalloc|.)/, (start) => (start.length > 1 ? start : start.toUpperCase())), true);

/**
 * Asks for a change, and shows any refusal.
 * @param {string} route
 * @param {Query} query
 * @param {BodyInit | (() => BodyInit)} body
 */
export const send = (route, query = {}, body = "") => post(route, query, body).catch(complain);

/**
 * Changes the study. The page shows the change at once, unless it must wait for the outcome of an earlier one.
 * @param {(tree: Tree, corrections: Correction[]) => void} change
 */
export function edit(change) {
  const apply = () => {
    const { tree, corrections } = session.state;
    if (!tree) throw new Error("the text must be mended first");
    change(tree, corrections);
    return JSON.stringify({ tree, corrections });
  };
  if (unknown > 0 || !session.state.tree) {
    send("tree", {}, apply);
    return;
  }
  const body = apply();
  enqueue(() => request("tree", { revision: session.state.revision }, { method: "POST", body })).catch(complain);
  // By then the focus has come to rest, where a change was made by leaving a box.
  setTimeout(() => announce("state"));
}

/**
 * @param {string} route
 * @param {string} ending what follows the study's name in the name of the file
 * @param {Query} query
 */
export async function download(route, ending, query = {}) {
  await queue;
  const { name, revision } = session.state;
  await request(route, { revision, ...query }).then((response) => response.blob())
    .then((content) => saveAs(name.replace(/\.[^.]*$/, "") + ending, content), complain);
}

/** Follows the server's results for as long as it runs. */
export async function follow() {
  let searchingSince = 0;
  for (;;) {
    try {
      /** @type {Result} */
      const result = await (await request("result", { after: session.isGone ? -1 : session.result?.serial ?? -1 })).json();
      if (result.revision !== session.result?.revision) searchingSince = performance.now();
      session.result = result;
      session.isGone = false;
      // Another tab has changed the study.
      if (waiting === 0 && result.revision > session.state.revision) await enqueue(() => request("state"));
    } catch {
      session.isGone = true;
    }
    byId("gone").hidden = !session.isGone;
    announce("result");
    const isLong = session.result?.phase === "searching" && performance.now() - searchingSince > LONG_SEARCH_MILLIS;
    if (session.isGone || isLong) await new Promise((resolve) => setTimeout(resolve, session.isGone ? RETRY_MILLIS : PROGRESS_MILLIS));
  }
}
