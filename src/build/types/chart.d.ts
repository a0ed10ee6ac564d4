// The page loads Chart.js as a script, before those that use it.
declare const Chart: typeof import("chart.js").Chart;
