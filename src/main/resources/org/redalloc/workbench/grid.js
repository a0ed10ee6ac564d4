// A grid that works as a spreadsheet does. Tabulator draws the rows that are in view and keeps the selection; this adds typing and the clipboard.
import { byId, make, toast } from "./dom.js";
import { cellsOf, tabbed } from "./clipboard.js";
import { TabulatorFull } from "./tabulator.js";

/** @import { CellComponent, ColumnDefinition } from "tabulator-tables" */

/**
 * @typedef {object} Column
 * @property {string} signature differs whenever the heading does
 * @property {() => Node} heading
 * @property {string} help
 * @property {number} width
 */

/**
 * @typedef {object} Cell
 * @property {string} text
 * @property {string} [after] grey words that follow the text
 * @property {string} [style]
 * @property {boolean} [isLocked] whether it is edited elsewhere
 * @property {boolean} [isTicked] for a cell with a box to tick
 * @property {string} [help] in place of its column's
 * @property {{isError: boolean, text: string}} [remark]
 */

/** @typedef {{row: number, column: number, text: string}} Change */

/** @type {Record<string, number[] | undefined>} */
const STEPS = { Enter: [1, 0], ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], Tab: [0, 1] };

export class Grid {
  /** @type {Column[]} */
  #columns = [];
  /** @type {Cell[][]} */
  #rows = [];
  /** What Tabulator has drawn, so that only what differs is drawn again. */
  #drawn = { columns: "", rows: [""] };
  /** @type {Promise<unknown>} */
  #drawing;
  #at = { row: 0, column: 0 };
  /** The column in which a run of Tabs began, and to which Enter returns. */
  #firstTabbed = -1;
  /** If the row being typed has moved, the one that came after it, to which Enter goes on. */
  #nextRow = -1;
  /** Whether the arrows move within the text being edited, as after F2. Otherwise they end the entry. */
  #isAmending = false;
  #table;
  #editor = make("input", { className: "cell-editor", hidden: true, autocomplete: "off", spellcheck: false, ariaLabel: "Cell" });
  #onChange;
  #onTick;

  /**
   * @param {HTMLElement} parent
   * @param {(changes: Change[]) => number | void} onChange may return the row to which the first changed one has moved
   * @param {(row: number) => void} onTick
   */
  constructor(parent, onChange, onTick = () => {}) {
    this.#onChange = onChange;
    this.#onTick = onTick;
    const frame = make("div");
    this.element = make("div", { className: "grid" }, frame, this.#editor);
    parent.append(this.element);
    this.#table = new TabulatorFull(frame, {
      height: "100%", rowHeight: 27, selectableRange: 1, nestedFieldSeparator: false,
      columnDefaults: { headerSort: false, resizable: "header" }, keybindings: { navNext: false, navPrev: false, scrollToStart: false, scrollToEnd: false },
      ...{ selectableRangeAutoFocus: false },
    });
    this.#drawing = new Promise((resolve) => this.#table.on("tableBuilt", () => resolve(undefined)));
    this.#table.on("cellDblClick", () => this.#open());
    this.#table.on("cellClick", (event) => event.target instanceof HTMLInputElement && this.#open());
    frame.addEventListener("pointerdown", () => (this.#firstTabbed = this.#nextRow = -1));
    this.#table.on("rangeChanged", () => this.#showHelp());
    this.#table.on("scrollVertical", () => this.#placeEditor());
    this.#table.on("scrollHorizontal", () => this.#placeEditor());
    frame.addEventListener("focusin", (event) => this.#isBody(event.target) && this.#showHelp());
    frame.addEventListener("keydown", (event) => this.#onKey(event), true);
    this.#editor.onkeydown = (event) => this.#onEditorKey(event);
    this.#editor.onblur = () => this.#commit();
    this.#editor.onpointerdown = () => (this.#isAmending = true);
    document.addEventListener("copy", (event) => this.#copy(event));
    document.addEventListener("cut", (event) => this.#copy(event) && this.#clear());
    document.addEventListener("paste", (event) => this.#paste(event));
  }

  /**
   * @param {Column[]} columns
   * @param {Cell[][]} rows
   */
  show(columns, rows) {
    this.#columns = columns;
    this.#rows = rows;
    this.#drawing = this.#drawing.then(() => (this.#rows === rows ? this.#draw() : undefined));
  }

  async #draw() {
    const before = this.#drawn;
    this.#drawn = { columns: this.#columns.map(({ signature, width }) => `${signature} ${width}`).join("\n"), rows: this.#rows.map((cells) => JSON.stringify(cells)) };
    const dataOf = (/** @type {number} */ id) => ({ id, ...this.#rows[id].map((cell) => cell.text) });
    const isAlike = before.columns === this.#drawn.columns && before.rows.length === this.#rows.length;
    if (isAlike) {
      this.#table.getRows().forEach((row, i) => {
        if (before.rows[i] === this.#drawn.rows[i]) return;
        row.update(dataOf(i));
        row.reformat();
      });
    } else {
      const { row, column } = this.#editor.hidden ? this.selection() : this.#at;
      const label = this.element.contains(document.activeElement) ? document.activeElement?.ariaLabel : null;
      const [top, left] = [this.#body()?.scrollTop, this.#body()?.scrollLeft];
      if (before.columns !== this.#drawn.columns) this.#table.setColumns(this.#columns.map((shown, i) => this.#definition(shown, i)));
      await this.#table.replaceData(this.#rows.map((_, i) => dataOf(i)));
      this.#body()?.scrollTo({ top, left });
      this.#select(row, column);
      [...this.element.querySelectorAll("select")].find((list) => list.ariaLabel === label)?.focus();
    }
    this.#showHelp();
  }

  /**
   * @param {Column} column
   * @param {number} index
   * @returns {ColumnDefinition}
   */
  #definition(column, index) {
    return {
      field: String(index), title: "", width: column.width,
      titleFormatter: () => make("div", { title: column.help }, column.heading()),
      formatter: (component) => {
        const cell = this.#rows[component.getData().id]?.[index] ?? { text: "" };
        const mark = cell.remark && (cell.remark.isError ? "error" : "warning");
        const box = cell.isTicked === undefined ? [] : [make("input", { type: "checkbox", checked: cell.isTicked, tabIndex: -1, ariaLabel: "Read this row" })];
        return make("div", { className: ["cell", cell.style, mark, cell.isLocked && "locked"].filter(Boolean).join(" "), title: cell.remark?.text ?? cell.help ?? "" }, ...box, cell.text, ...(cell.after ? [make("small", {}, cell.after)] : []));
      },
    };
  }

  #body() {
    return /** @type {HTMLElement | null} */ (this.element.querySelector(".tabulator-tableholder"));
  }

  /** @param {EventTarget | null} target */
  #isBody(target) {
    return target instanceof Node && Boolean(this.#body()?.contains(target));
  }

  /** Returns the first and the last row and column that are selected. */
  selection() {
    const [range] = this.#table.getRanges();
    const [row = 0, column = 0, lastRow = 0, lastColumn = 0] = range ? [range.getTopEdge(), range.getLeftEdge(), range.getBottomEdge(), range.getRightEdge()] : [];
    return { row, column, lastRow, lastColumn };
  }

  /**
   * @param {number} row
   * @param {number} column
   * @returns {CellComponent | undefined}
   */
  #component(row, column) {
    const rows = this.#table.getRows();
    return rows[Math.max(0, Math.min(row, rows.length - 1))]?.getCells()[Math.max(0, Math.min(column, this.#columns.length - 1))];
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  #select(row, column) {
    const cell = this.#component(row, column);
    if (cell) this.#table.getRanges()[0]?.setBounds(cell, cell);
    return cell;
  }

  /**
   * Moves the cursor to a cell, once all is drawn.
   * @param {number} row
   * @param {number} column
   */
  goTo(row, column) {
    this.#drawing = this.#drawing.then(async () => {
      const cell = this.#select(row, column);
      if (this.#editor.hidden) this.#body()?.focus();
      if (cell && !cell.getElement().isConnected) await cell.getRow().scrollTo("center", true);
      cell?.getElement().scrollIntoView({ block: "nearest", inline: "nearest" });
    });
  }

  #showHelp() {
    if (!this.#isBody(document.activeElement) && this.#editor.hidden) return;
    const { row, column } = this.selection();
    const cell = this.#rows[row]?.[column];
    Object.assign(byId("help"), { textContent: cell?.remark?.text ?? cell?.help ?? this.#columns[column]?.help ?? "", className: cell?.remark?.isError ? "error" : "" });
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (!this.#isBody(event.target)) {
      // The lists in the headings need the arrow keys for themselves.
      if (event.key.startsWith("Arrow")) event.stopPropagation();
      return;
    }
    const { row, column } = this.selection();
    const next = column + (event.shiftKey ? -1 : 1);
    const isLetter = [...event.key].length === 1 && !event.metaKey && (!event.ctrlKey || event.altKey);
    if (event.key.startsWith("Arrow")) this.#noteMove(event.key, column);
    if ((event.key === "Tab" && next >= 0 && next < this.#columns.length) || (event.key === "Enter" && this.#firstTabbed >= 0)) {
      this.#step(event.key, event.shiftKey, row, column);
    } else if (event.key === "Enter" || event.key === "F2" || isLetter) {
      this.#open(isLetter ? event.key : undefined);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      this.#clear();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {string} [start] what was typed, which takes the place of the cell's text */
  #open(start) {
    this.#at = this.selection();
    this.#isAmending = start === undefined;
    const cell = this.#rows[this.#at.row]?.[this.#at.column];
    if (cell?.isTicked !== undefined) {
      this.#onTick(this.#at.row);
    } else if (cell?.isLocked) {
      toast(cell.help ?? "This is edited under Text.");
    } else if (cell) {
      Object.assign(this.#editor, { value: start ?? cell.text, hidden: false });
      this.#placeEditor();
      this.#editor.focus();
    }
  }

  #placeEditor() {
    const box = this.#editor.hidden ? undefined : this.#component(this.#at.row, this.#at.column)?.getElement().getBoundingClientRect();
    const outer = this.element.getBoundingClientRect();
    if (box) Object.assign(this.#editor.style, { left: `${box.left - outer.left}px`, top: `${box.top - outer.top}px`, width: `${box.width}px`, height: `${box.height}px` });
  }

  /** @param {KeyboardEvent} event */
  #onEditorKey(event) {
    const { key, shiftKey } = event;
    this.#isAmending ||= key === "F2";
    const isWithinText = (key === "ArrowLeft" || key === "ArrowRight") && (this.#isAmending || shiftKey);
    if (event.isComposing || isWithinText || (!STEPS[key] && key !== "Escape")) return;
    event.preventDefault();
    if (key === "Escape") this.#editor.hidden = true;
    const row = this.#commit();
    this.#body()?.focus();
    const endsRow = key === "Tab" && !shiftKey && this.#at.column === this.#columns.length - 1;
    if (STEPS[key]) this.#step(endsRow ? "Enter" : key, shiftKey, row, this.#at.column);
  }

  /**
   * Moves the cursor on from a cell.
   * @param {string} key
   * @param {boolean} isBack
   * @param {number} row
   * @param {number} column
   */
  #step(key, isBack, row, column) {
    const [down, right] = (STEPS[key] ?? []).map((by) => (isBack ? -by : by));
    this.goTo(down > 0 && this.#nextRow >= 0 ? this.#nextRow : row + down, key === "Enter" && this.#firstTabbed >= 0 ? this.#firstTabbed : column + right);
    this.#noteMove(key, column);
  }

  /**
   * @param {string} key one that moves the cursor
   * @param {number} column
   */
  #noteMove(key, column) {
    if (key !== "Tab" || this.#firstTabbed < 0) this.#firstTabbed = key === "Tab" ? column : -1;
    if (STEPS[key]?.[0]) this.#nextRow = -1;
  }

  /** Returns the row in which the edited cell now stands. */
  #commit() {
    if (this.#editor.hidden) return this.#at.row;
    this.#editor.hidden = true;
    return this.#change(this.#at.row, this.#at.column, [[this.#editor.value.trim()]]);
  }

  /** Returns the texts of the selected cells. */
  #selected() {
    const { row, column, lastRow, lastColumn } = this.selection();
    return this.#rows.slice(row, lastRow + 1).map((cells) => cells.slice(column, lastColumn + 1).map(({ text }) => text));
  }

  #clear() {
    const { row, column } = this.selection();
    this.#change(row, column, this.#selected().map((texts) => texts.map(() => "")));
  }

  /**
   * Returns the row in which the first of the cells then stands.
   * @param {number} top
   * @param {number} left
   * @param {string[][]} texts
   */
  #change(top, left, texts) {
    const changes = texts.flatMap((cells, i) => cells.map((text, j) => ({ row: top + i, column: left + j, text })))
      .filter(({ row, column, text }) => text !== (this.#rows[row]?.[column]?.text ?? ""));
    const possible = changes.filter(({ row, column }) => column < this.#columns.length && !this.#rows[row]?.[column]?.isLocked);
    if (possible.length < changes.length && changes.some(({ text }) => text)) {
      toast("Nothing was pasted, because the cells would run past the last column, or over one that is locked.", true);
      return top;
    }
    const moved = (possible.length > 0 ? this.#onChange(possible) : undefined) ?? top;
    if (moved === top || texts.length > 1) return top;
    if (this.#nextRow < 0) this.#nextRow = moved < top ? top + 1 : top;
    toast("The row has moved to the others of its subsystem.");
    return moved;
  }

  /** @param {ClipboardEvent} event */
  #copy(event) {
    if (!this.#isBody(document.activeElement)) return false;
    event.clipboardData?.setData("text/plain", tabbed(this.#selected()));
    event.preventDefault();
    return true;
  }

  /** @param {ClipboardEvent} event */
  #paste(event) {
    if (!this.#isBody(document.activeElement) || event.defaultPrevented) return;
    event.preventDefault();
    const { row, column, lastRow } = this.selection();
    const cells = cellsOf(event.clipboardData?.getData("text/plain") ?? "");
    // One row fills all the rows that are selected.
    const moved = this.#change(row, column, cells.length === 1 ? Array(lastRow - row + 1).fill(cells[0]) : cells);
    if (moved !== row) this.goTo(moved, column);
  }
}
