// Cells as spreadsheets put them on the clipboard: a line for each row, with tabs between the cells.

/**
 * Splits such a text into rows of cells.
 * @param {string} text
 */
export function cellsOf(text) {
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, quoted, bare, end] of `${text.replace(/\r?\n$/, "")}\n`.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n)/g)) {
    rows[rows.length - 1].push((bare ?? quoted.replaceAll('""', '"').replace(/\s*\n/g, " ")).trim());
    if (end !== "\t") rows.push([]);
  }
  return rows.slice(0, -1);
}

/**
 * Joins rows of cells into such a text.
 * @param {string[][]} rows
 */
export const tabbed = (rows) => rows.map((cells) => cells.map((text) => (/^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join("\t")).join("\n");
