// Joins the parts of the page: it draws those in view whenever the study or its result changes.
import { byId, find, showPanel } from "./dom.js";
import { save } from "./files.js";
import { drawGoal } from "./goal.js";
import { drawKept } from "./kept.js";
import { drawComponents, drawRules, goToPart } from "./parts.js";
import { drawRemarks, updateRemarks } from "./remarks.js";
import { drawResult } from "./result.js";
import { follow, isBlank, isSettled, send, session } from "./session.js";
import { drawStructure } from "./structure.js";
import { drawTable, goToCell, numberButtons } from "./table.js";
import { drawText, flushText, goToLine } from "./text.js";

/** @import { Remark } from "./remarks.js" */

/** @param {Remark} remark */
function goTo(remark) {
  const control = [...byId("goal").querySelectorAll("input")].find(({ dataset }) => remark.text.startsWith(`${dataset.path}: `));
  if (remark.isInTable) goToCell(remark);
  else if (control) control.focus();
  else if (/^(copies|blocks|structure)\b/.test(remark.text) && byId("structure").hidden) showPanel("structure");
  else if (!remark.text.startsWith("subsystems") || !goToPart(remark.text)) goToLine(remark.line);
}

function drawPanels() {
  if (!byId("parts").hidden) {
    drawTable();
    drawComponents();
  }
  if (!byId("rules").hidden) drawRules();
  if (!byId("structure").hidden) drawStructure();
}

function drawState() {
  const { name, tree, isSaved, canUndo, canRedo } = session.state;
  document.title = `${name} – redalloc`;
  byId("file-name").textContent = name;
  byId("unsaved").hidden = (isSaved && isSettled()) || isBlank();
  find("#undo", HTMLButtonElement).disabled = !canUndo;
  find("#redo", HTMLButtonElement).disabled = !canRedo;
  // The forms cannot show a text that does not parse.
  document.querySelectorAll("fieldset").forEach((form) => (form.inert = tree === null));
  updateRemarks();
  drawRemarks(goTo, numberButtons);
  drawGoal();
  drawPanels();
  drawText();
  drawKept();
}

// A control that is drawn anew between the press and the release of the mouse would lose its click.
let isPressed = false;
let isDue = false;
function requestDrawing() {
  isDue = isPressed;
  if (!isDue) drawState();
}
document.addEventListener("pointerdown", (event) => (isPressed = !(event.target instanceof HTMLSelectElement)), true);
for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => setTimeout(() => {
    isPressed = false;
    if (isDue) requestDrawing();
  }), true);
}

document.addEventListener("state-changed", requestDrawing);
document.addEventListener("panel-shown", drawPanels);
document.addEventListener("result-changed", () => {
  drawResult();
  if (updateRemarks()) requestDrawing();
});
document.addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLElement && !target.closest(".tabulator-tableholder, .cell-editor")) {
    Object.assign(byId("help"), { textContent: target.dataset.help ?? "", className: target.classList.contains("error") ? "error" : "" });
  }
});

for (const tab of document.querySelectorAll("button[role=tab]")) {
  tab.addEventListener("click", () => showPanel(tab.getAttribute("aria-controls") ?? ""));
}
byId("undo").onclick = () => send("undo");
byId("redo").onclick = () => send("redo");
document.addEventListener("keydown", (event) => {
  const { target } = event;
  const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toLowerCase() : "";
  // A box with typing in it has an undo of its own.
  const isTyping = target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === "text" && target.value !== target.dataset.sent);
  if (key === "s") {
    if (target instanceof HTMLInputElement) target.blur();
    flushText();
    save();
  } else if ((key === "z" || key === "y") && !isTyping) {
    send(key === "y" || event.shiftKey ? "redo" : "undo");
  } else {
    return;
  }
  event.preventDefault();
});
addEventListener("beforeunload", (event) => {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (!isSettled()) event.preventDefault();
});

drawState();
drawResult();
follow();
if (session.state.tree === null) showPanel("text");
if (isBlank() && !session.state.canUndo) find("#start", HTMLDialogElement).showModal();
