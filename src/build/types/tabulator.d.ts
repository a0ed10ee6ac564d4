// The server gives Tabulator to the page under this name.
export * from "tabulator-tables";
