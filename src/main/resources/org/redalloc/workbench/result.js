// The result beside the study: its status, and the report's own figures. One that is out of date is greyed, and says so.
import { button, byId, find, make, toast } from "./dom.js";
import { withButtons } from "./remarks.js";
import { currentResult, download, isBlank, isSettled, send, session } from "./session.js";

/** The order of the parts. Those that change most with an edit come first. */
const ORDER = ["answer", "design", "copies", "diagram", "advice", "frontier", "compared", "totals", "failures", "importance", "outages", "curve"];

const LONG_WAIT_MILLIS = 600;

const figures = byId("figures");

/** @type {Map<string, {html: string, element: HTMLElement, revision: number}>} */
const parts = new Map();

/** @param {string} name */
function removePart(name) {
  parts.get(name)?.element.dispatchEvent(new Event("part-removed", { bubbles: true }));
  parts.get(name)?.element.remove();
  parts.delete(name);
}

/** @param {Record<string, string>} query */
async function keep(query) {
  const state = await send("keep", query);
  if (state) toast(`Kept as ${state.kept.designs.at(-1)?.label}. See it under Compare.`);
}

/**
 * Puts in the parts that have come. Until all have, the old ones hold the places of the rest, so that the page does not jump.
 * @param {string} html made by the report's templates, which escape all text
 * @param {number} revision
 * @param {boolean} isWhole
 */
function merge(html, revision, isWhole) {
  for (const element of make("template", { innerHTML: html }).content.querySelectorAll("div")) {
    const name = element.dataset.part;
    if (name === undefined) continue;
    const old = parts.get(name);
    if (old?.html === element.outerHTML) {
      old.revision = revision;
      continue;
    }
    const part = { html: element.outerHTML, element, revision };
    const later = [...parts].filter(([other]) => ORDER.indexOf(other) >= ORDER.indexOf(name)).sort(([a], [b]) => ORDER.indexOf(a) - ORDER.indexOf(b));
    figures.insertBefore(element, later[0]?.[1].element ?? null);
    removePart(name);
    parts.set(name, part);
    element.querySelectorAll(".note").forEach((note) => note.replaceChildren(...withButtons(note.textContent)));
    const points = element.querySelector("select");
    points?.after(button("Keep this point", () => {
      const point = points.selectedOptions[0].dataset.index;
      keep(point ? { point } : {});
    }));
    element.dispatchEvent(new Event("part-added", { bubbles: true }));
  }
  [...parts].filter(([, part]) => isWhole && part.revision !== revision).forEach(([name]) => removePart(name));
}

/** Forgets the figures of the last study. */
export const clearResult = () => [...parts.keys()].forEach(removePart);

/** Returns the status and its style. */
function status() {
  const result = currentResult();
  const errors = isSettled() ? session.state.errors.length + (result?.errors.length ?? 0) : 0;
  if (session.isGone) return ["out of date", "stale"];
  if (isBlank()) return ["no parts yet", "stale"];
  if (errors > 0) return [errors === 1 ? "1 thing to mend" : `${errors} things to mend`, "infeasible"];
  if (!result?.excerpt) return ["solving…", "stale"];
  return [result.excerpt.status === "optimal" ? "optimal, proven" : result.excerpt.status === "feasible" ? "feasible, not proven" : result.excerpt.status, result.excerpt.tone];
}

/** Returns whether the study's result is still to come, and may yet have figures. */
const isPending = () => !session.isGone && !currentResult()?.excerpt && currentResult()?.phase !== "done";

let merged = 0;

export function drawResult() {
  const result = currentResult();
  if (result?.excerpt && result.serial !== merged) merge(result.excerpt.html, result.revision, result.phase === "done");
  merged = result?.serial ?? -1;
  for (const { element, revision } of parts.values()) {
    element.inert = revision !== result?.revision;
  }
  figures.classList.toggle("stale", parts.size > 0 && !result?.excerpt);
  const [text, tone] = status();
  Object.assign(byId("status"), { textContent: text, className: `status ${tone}` });
  const isSearching = result?.phase === "searching";
  byId("stop").hidden = !isSearching;
  Object.assign(byId("progress"), { hidden: !isSearching || !(result.progress || result.notice), textContent: `${result?.progress} ${result?.notice}` });
  // While a result is awaited the buttons stay as they were, so that a click which ends an edit is not lost.
  if (!isPending()) {
    find("#report", HTMLButtonElement).disabled = !result?.excerpt;
    find("#keep", HTMLButtonElement).disabled = find("#sheet", HTMLButtonElement).disabled = !result?.excerpt || !result.hasDesign;
  }
  document.body.dataset.phase = result?.phase ?? "editing";
}

const nextChange = () => new Promise((resolve) => document.addEventListener("result-changed", resolve, { once: true }));

/**
 * Does something with the result of the study as it now stands, as soon as there is one. A further edit calls it off.
 * @param {() => unknown} action
 */
async function withResult(action) {
  while (!isSettled()) await nextChange();
  const { revision } = session.state;
  const isAwaited = () => revision === session.state.revision && isPending();
  setTimeout(() => isAwaited() && toast("Waiting for the search to end. Press Stop to take its best design so far."), LONG_WAIT_MILLIS);
  while (isAwaited()) await nextChange();
  if (revision === session.state.revision && currentResult()?.excerpt) action();
  else toast("Nothing was kept or downloaded, because that version of the study has no result.", true);
}

byId("stop").onclick = () => send("stop");
byId("keep").onclick = () => withResult(() => keep({}));
byId("sheet").onclick = () => withResult(() => download("sheet", "-design.xlsx"));
byId("report").onclick = () => withResult(() => {
  toast("Drawing the report…");
  download("report", "-report.html");
});
