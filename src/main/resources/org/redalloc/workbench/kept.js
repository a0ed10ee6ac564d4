// The kept designs, side by side.
import { button, byId, input, make, refill, showPanel } from "./dom.js";
import { download, send, session } from "./session.js";

/** @param {string[]} cells a name, and then a value for each design */
function row([name, ...values]) {
  const className = new Set(values).size > 1 ? "differs" : "";
  return make("tr", { className }, make("th", { scope: "row" }, name), ...values.map((value) => make("td", {}, value)));
}

/** @param {{id: number, label: string}} design */
function actions({ id, label }) {
  const action = (/** @type {string} */ text, /** @type {() => unknown} */ work) => button(text, work, { className: "place", ariaLabel: `${text}: ${label}` });
  const stem = `-${label.replace(/[^\p{L}\d]+/gu, "-")}`;
  return make("td", { className: "links" },
    action("Report", () => download("report", `${stem}-report.html`, { kept: id })),
    action("Design sheet", () => download("sheet", `${stem}.xlsx`, { kept: id })),
    action("Back to its study", () => send("restore", { kept: id }).then(() => showPanel("result"))),
    action("Remove", () => send("remove", { kept: id })));
}

export function drawKept() {
  const { designs, figures, units, inputs, unlisted } = session.state.kept;
  byId("kept-tab").textContent = designs.length > 0 ? `Compare (${designs.length})` : "Compare";
  if (designs.length === 0) {
    refill(byId("kept"), make("p", {}, "Press Keep to set a design aside, or pick a point on the frontier and keep that. Then change the study and keep another. They stand here side by side."));
    return;
  }
  const names = designs.map(({ id, label }) => make("th", { scope: "col" }, input(`Name of design ${id}`, label, (name) => send("rename", { kept: id, name }), { size: 12 })));
  refill(byId("kept"),
    make("div", { className: "scroll" }, make("table", {},
      make("thead", {}, make("tr", {}, make("td"), ...names)),
      make("tbody", {}, ...figures.map(row)),
      make("tbody", {}, ...units.map(row)),
      make("tbody", {}, ...(inputs.length > 0 ? [make("tr", {}, make("th", { colSpan: designs.length + 1 }, "Inputs that differ"))] : []), ...inputs.map(row)),
      make("tfoot", {}, make("tr", {}, make("td"), ...designs.map(actions))))),
    make("p", { className: "caption" }, `Rows that differ are shaded. ${unlisted > 0 ? `${unlisted} more rows are left out; see the reports. ` : ""}`
      + "With copies, the units are those of one copy. Kept designs last until redalloc is ended, and are not saved with the study."));
}
