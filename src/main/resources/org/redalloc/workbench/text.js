// The study as text, for all that the forms do not show.
import { find, showPanel } from "./dom.js";
import { announce, isSettled, send, session } from "./session.js";

/** How long typing must pause before the text is solved. */
const PAUSE_MILLIS = 350;

const editor = find("#text textarea", HTMLTextAreaElement);
let timer = 0;

/** Sends any typing that is waiting for a pause. */
export function flushText() {
  clearTimeout(timer);
  if (!session.isTyping) return;
  session.isTyping = false;
  send("text", {}, editor.value);
}

editor.oninput = () => {
  session.isTyping = true;
  announce("result");
  clearTimeout(timer);
  timer = setTimeout(flushText, PAUSE_MILLIS);
};
editor.onblur = flushText;

export function drawText() {
  if (isSettled() && !session.isGone && editor.value !== session.state.text) editor.value = session.state.text;
}

/** @param {number} line from 1 */
export function goToLine(line) {
  showPanel("text");
  const lines = editor.value.split("\n");
  const from = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(from, from + (lines[line - 1]?.length ?? 0));
  editor.scrollTop = (editor.scrollHeight * (line - 4)) / lines.length;
}
