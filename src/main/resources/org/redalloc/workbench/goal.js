// The form for the goal: the measure, the floor and the limits, and the other keys of the whole study.
import { button, byId, input, make, refill, select, withHelp } from "./dom.js";
import { fieldsOf, forms, read, resourcesOf, write } from "./keys.js";
import { remarkOn } from "./remarks.js";
import { edit, session } from "./session.js";
import { get, isOn, set, textOf, treeOf } from "./tree.js";

/** @import { Tree } from "./values.js" */

const FIELDS = new Map(fieldsOf(forms.problem, []).map((field) => [field.id, field]));
const TIME_UNITS = [["", "as typed"], ["h", "hours"], ["d", "days"], ["wk", "weeks"], ["mo", "months"], ["y", "years"], ["min", "minutes"], ["s", "seconds"]];
let isExpanded = false;

/** @param {Tree} tree */
const measureOf = (tree) => ("minAvailability" in tree || /^availability/i.test(textOf(tree.maximize)) ? "availability" : "reliability");

/** @param {string} measure */
const floorKey = (measure) => (measure === "availability" ? "minAvailability" : "minReliability");

/**
 * Returns the resource to minimise, or nothing if the measure is maximised.
 * @param {Tree} tree
 */
const minimised = (tree) => textOf(tree.minimize) || (!("maximize" in tree) && floorKey(measureOf(tree)) in tree ? "cost" : "");

/**
 * Makes an edit. A table's column for a resource is no longer read once nothing limits or minimises that.
 * @param {(tree: Tree) => void} change
 */
const editGoal = (change) => edit((tree) => {
  const before = resourcesOf(tree);
  change(tree);
  const left = resourcesOf(tree);
  for (const [header, key] of Object.entries(treeOf(tree.columns))) {
    if (before.some((resource) => resource === key && !left.includes(resource))) set(tree, ["columns", header], "ignore");
  }
});

/**
 * Writes the goal. An empty floor stays where one is needed, so that the reader asks for it.
 * @param {Tree} tree
 * @param {{measure?: string, resource?: string, floor?: string}} changed
 */
function setGoal(tree, changed) {
  const before = measureOf(tree);
  const { measure = before, resource = minimised(tree), floor = textOf(tree[floorKey(before)]) } = changed;
  if (measure !== before) delete tree[floorKey(before)];
  set(tree, [floorKey(measure)], floor || (resource ? "" : undefined));
  set(tree, ["minimize"], resource && (resource !== "cost" || "minimize" in tree) ? resource : undefined);
  set(tree, ["maximize"], resource ? undefined : measure);
  if (measure === "availability") delete tree.repair;
}

/**
 * @param {string} title
 * @param {HTMLElement} control
 * @param {string} help
 * @param {string} [path] the key whose errors it shows
 */
function labelled(title, control, help, path) {
  const remark = path === undefined ? undefined : remarkOn(path);
  control.dataset.path = path;
  if (remark) Object.assign(control, { className: remark.isError ? "error" : "warning", ariaInvalid: String(remark.isError) });
  return make("label", {}, make("span", {}, title), withHelp(control, remark?.text ?? help));
}

/**
 * @param {Tree} tree
 * @param {string} id
 * @param {string} placeholder
 */
function fieldFor(tree, id, placeholder = "") {
  const field = FIELDS.get(id);
  if (!field) throw new Error(`no key is named ${id}`);
  const { text, isLocked } = read(tree, field);
  const title = field.title.replace(/^About (.)/, (_, letter) => letter.toUpperCase());
  const change = (/** @type {string} */ typed) => edit((changed) => write(changed, field, typed));
  if (field.key.dimension === "flag") {
    const box = make("input", { type: "checkbox", ariaLabel: title, checked: isOn(text), onclick: () => change(box.checked ? "true" : "") });
    return labelled(title, box, field.key.help, id);
  }
  if (id === "timeUnit") {
    const known = TIME_UNITS.some(([unit]) => unit === text) ? TIME_UNITS : [...TIME_UNITS, [text, text]];
    return labelled(title, select(title, known, text, change), field.help, id);
  }
  const isText = isLocked || text.includes("\n");
  return labelled(title, input(title, isText ? "see Text" : text, change, { placeholder, readOnly: isText }), field.help || "Text for the report.", id);
}

/**
 * @param {Tree} tree
 * @param {string} resource
 */
function limitFor(tree, resource) {
  const change = (/** @type {string} */ text) => editGoal((changed) => set(changed, ["limits", resource], text || undefined));
  const box = input(`Most ${resource}`, textOf(get(tree, "limits", resource)), change, { placeholder: "no limit", id: `limit-${encodeURIComponent(resource)}` });
  const label = labelled(`Most ${resource}`, box, `The most ${resource} that the design may have. It may have a unit.`, `limits.${resource}`);
  // A click on the label would otherwise go to its first control, which may be the button.
  label.htmlFor = box.id;
  if (get(tree, "limits", resource) === "") label.firstElementChild?.append(button("remove", () => change(""), { className: "place" }));
  return label;
}

export function drawGoal() {
  const { tree } = session.state;
  if (!tree) return;
  const measure = measureOf(tree);
  const resources = ["cost", ...resourcesOf(tree)];
  const aims = [...resources.map((resource) => [resource, `least ${resource}`]), ["", `highest ${measure}`]];
  const addLimit = (/** @type {string} */ name) => name && edit((changed) => set(changed, ["limits", name], get(changed, "limits", name) ?? ""));
  const isMission = measure === "reliability";
  // Each is shown from the start if the study has it or needs it.
  const fields = [
    { isShown: isMission || "missionTime" in tree, label: fieldFor(tree, "missionTime", "e.g. 1 year") },
    ...(isMission ? [{ isShown: "repair" in tree, label: fieldFor(tree, "repair") }] : []),
    ...resources.map((resource) => ({ isShown: resource in treeOf(tree.limits) || (!minimised(tree) && resource === "cost"), label: limitFor(tree, resource) })),
    { isShown: false, label: labelled("Limit another resource", input("Limit another resource", "", addLimit, { placeholder: "e.g. weight" }), "Name a resource. The parts then get a column for it.") },
    { isShown: "demand" in tree, label: fieldFor(tree, "demand", "none") },
    { isShown: "timeUnit" in tree, label: fieldFor(tree, "timeUnit") },
    ...["name", "about.author", "about.revision", "about.date", "about.notes"].map((id) => ({ isShown: false, label: fieldFor(tree, id) })),
  ];
  const toggle = () => {
    isExpanded = !isExpanded;
    drawGoal();
  };
  refill(byId("goal"),
    labelled("Measure", select("Measure", [["reliability", "reliability"], ["availability", "availability"]], measure, (chosen) => edit((changed) => setGoal(changed, { measure: chosen }))),
      "Reliability is the probability of getting through one mission. Availability is the long-run share of time up, with repair.", "maximize"),
    labelled("Find the", select("Find the", aims, minimised(tree), (resource) => editGoal((changed) => setGoal(changed, { resource }))),
      "The cheapest design that meets the floor, or the best one within the limits.", "minimize"),
    labelled("Floor", input("Floor", textOf(tree[floorKey(measure)]), (floor) => edit((changed) => setGoal(changed, { floor })), { placeholder: minimised(tree) ? "e.g. 99.9%" : "none" }),
      `The least ${measure} that the design must have. Write 0.999 or 99.9%.`, floorKey(measure)),
    ...fields.filter(({ isShown, label }) => isShown || isExpanded || label.querySelector(".error")).map(({ label }) => label),
    button(isExpanded ? "Fewer" : "More…", toggle, { ariaExpanded: String(isExpanded), ariaLabel: "More of the goal" }));
}
