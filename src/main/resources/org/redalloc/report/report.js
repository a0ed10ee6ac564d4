// Draws the charts from the data attributes of their canvases. Users' text reaches the page only as textContent.
"use strict";

/** @import { ChartDataset, ChartOptions, Plugin as ChartPlugin, Scale, ScaleOptions } from "chart.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {label: string, detail: string, rows: string[][], chosen: boolean}} DesignPoint its y is null if it cannot fail */
/** @typedef {[from: number, to: number | null][]} Spans */
/** @typedef {ChartDataset<"line" | "scatter", Point[]>} Series */
/** @typedef {ScaleOptions<"linear" | "logarithmic">} Axis */

(() => {
  const [BLUE, AMBER, RED, GREEN, GREY, SHADE] = ["#1f5fa8", "#d98400", "#b3261e", "#1b7a3a", "#5b6775", "#5b677530"];
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: "en-US", color: GREY });
  // Enough pixels for paper.
  Chart.defaults.devicePixelRatio = Math.max(2, devicePixelRatio);
  Chart.defaults.font.family = "system-ui, sans-serif";
  Chart.defaults.scales.linear.ticks.maxRotation = 0;
  Object.assign(Chart.defaults.plugins.legend.labels, { usePointStyle: true, boxHeight: 7 });

  /** @type {(text: string, more?: Axis) => Axis} */
  const axis = (text, more) => ({ type: "linear", title: { display: true, text }, ...more });
  /** @type {(label: string, borderColor: string, data: Point[]) => ChartDataset<"line", Point[]>} */
  const guide = (label, borderColor, data) => ({
    type: "line", label, data, borderColor, borderWidth: 1.5, borderDash: [6, 4], pointRadius: 0, pointStyle: "line",
  });
  /** @type {(label: string, y: number, from: number, to: number) => ChartDataset<"line", Point[]>} */
  const level = (label, y, from, to) => guide(label, RED, [{ x: from, y }, { x: to, y }]);
  const last = (/** @type {Point[]} */ points) => points[points.length - 1];
  const brief = (/** @type {number} */ value) => (Math.abs(value) < 1e3 ? String(Number(value.toPrecision(3))) : Math.round(value).toLocaleString("en-US"));

  /** @type {(canvas: HTMLCanvasElement, data: {points: Point[], mission: number, rare: boolean, floor: number | null, timeAxis: string}) => void} */
  function curve(canvas, { points, mission, rare, floor, timeAxis }) {
    const values = [...points.map((point) => point.y), floor].filter((value) => value !== null).filter((value) => !rare || value > 0);
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    const [min, max] = rare
      ? [10 ** Math.floor(Math.log10(lowest)), Math.min(1, 10 ** Math.ceil(Math.log10(1.5 * highest)))]
      : [Math.max(0, lowest - (1 - lowest) / 10), 1];
    const decades = (/** @type {Scale} */ scale) => (scale.ticks = Array.from(
      { length: Math.round(Math.log10(max / min)) + 1 }, (_, i) => ({ value: min * 10 ** i })));
    /** @type {ChartDataset<"line", Point[]>[]} */
    const datasets = [
      { label: rare ? "1 − R(t)" : "R(t)", data: points, borderColor: BLUE, borderWidth: 2, pointRadius: 0, pointStyle: "line" },
      guide("Mission time", GREY, [{ x: mission, y: min }, { x: mission, y: max }]),
      ...(floor === null ? [] : [level(rare ? "Most that the floor allows" : "Floor", floor, 0, last(points).x)]),
    ];
    new Chart(canvas, {
      type: "line",
      data: { datasets },
      options: {
        interaction: { mode: "nearest", intersect: false },
        plugins: { tooltip: { callbacks: { label: (item) => `${item.dataset.label}: ${Number(item.parsed.y.toPrecision(7))}` } } },
        scales: {
          x: axis(timeAxis, { min: 0, max: last(points).x, ticks: { includeBounds: false } }),
          y: rare
            ? axis("Unreliability", { type: "logarithmic", min, max, afterBuildTicks: decades, ticks: { callback: (value) => Number(value).toExponential(0) } })
            : axis("Reliability", { min, max, ticks: { includeBounds: false } }),
        },
      },
    });
  }

  /** @type {(canvas: HTMLCanvasElement, data: {names: string[], values: number[], valueAxis: string}) => void} */
  function bars(canvas, { names, values, valueAxis }) {
    /**
     * Chart.js cuts off a label that passes half the width, so a long one loses its middle first.
     * @this {Scale}
     * @param {string | number} index
     */
    function shortened(index) {
      let text = names[Number(index)];
      const letters = [...text];
      this.ctx.font = `12px ${Chart.defaults.font.family}`;
      for (let kept = Math.min(20, letters.length >> 1); kept > 0 && this.ctx.measureText(text).width > 0.4 * this.chart.width; kept--) {
        text = `${letters.slice(0, kept).join("")}…${letters.slice(-kept).join("")}`;
      }
      return text;
    }
    new Chart(canvas, {
      type: "bar",
      data: { labels: names, datasets: [{ label: valueAxis, data: values, backgroundColor: BLUE, maxBarThickness: 26 }] },
      options: {
        indexAxis: "y",
        plugins: { legend: { display: false }, tooltip: { callbacks: { label: (item) => `${valueAxis}: ${brief(item.parsed.x)}` } } },
        scales: { x: axis(valueAxis), y: { grid: { display: false }, ticks: { autoSkip: false, callback: shortened } } },
      },
    });
  }

  /** @param {string | number} nines */
  function downtimeAt(nines) {
    const seconds = 10 ** -nines * 8760 * 3600;
    const [unit, length] = Object.entries({ d: 86400, h: 3600, min: 60 }).find(([, length]) => seconds >= 2 * length) ?? ["s", 1];
    return `${brief(seconds / length)} ${unit}`;
  }

  /** @type {(label: string, point: Point, color: string, more?: Partial<ChartDataset<"scatter", Point[]>>) => Series} */
  const mark = (label, point, color, more) =>
    ({ label, data: [point], pointRadius: 6, backgroundColor: color, borderColor: color, order: 2, ...more });

  /**
   * Draws a line of points against cost, and marks on it. A span that was not searched is shaded, and breaks the line.
   * @param {HTMLCanvasElement} canvas
   * @param {Series} line
   * @param {Series[]} marks
   * @param {Spans} unsearched
   * @param {Record<string, Axis>} scales
   * @param {ChartOptions<"line" | "scatter">} options
   */
  function costChart(canvas, line, marks, unsearched, scales, options) {
    const spans = unsearched.map(([from, to]) => [from, to ?? Infinity]);
    const data = line.data.flatMap((point, i) =>
      (i > 0 && spans.some(([from, to]) => from < point.x && to > line.data[i - 1].x) ? [{ x: point.x, y: NaN }, point] : [point]));
    /** @type {ChartPlugin<"line" | "scatter">} */
    const shading = {
      id: "unsearched",
      beforeDatasetsDraw({ ctx, chartArea, scales: { x } }) {
        ctx.save();
        ctx.fillStyle = SHADE;
        for (const span of spans) {
          const [left, right] = span.map((cost) => x.getPixelForValue(Math.min(x.max, Math.max(x.min, cost))));
          ctx.fillRect(left, chartArea.top, right - left, chartArea.height);
        }
        ctx.restore();
      },
    };
    /** @type {Series[]} */
    const datasets = [
      { showLine: true, borderColor: BLUE, backgroundColor: BLUE, borderWidth: 1, pointRadius: 2.5, order: 3, ...line, data },
      ...marks,
      ...(spans.length > 0 ? [{ label: "Not searched", data: [], backgroundColor: SHADE, borderWidth: 0, pointStyle: "rect", order: 5 }] : []),
    ];
    return new Chart(canvas, { type: "scatter", data: { datasets }, plugins: [shading], options: { scales, ...options } });
  }

  /** @type {(canvas: HTMLCanvasElement, data: {points: Point[], design: Point, best: number, unsearched: Spans, unit: string}) => void} */
  function expected(canvas, { points, design, best, unsearched, unit }) {
    const least = points[best];
    // Cheap designs lose so much that the least point would be flattened, so the axis stops short of them.
    const top = Math.max(2.5 * least.y, 1.1 * design.y, 1.1 * last(points).y);
    const marks = [mark("This design", design, AMBER), mark("Least", least, GREEN, { pointStyle: "rectRot", pointRadius: 8, order: 1 })];
    const range = points.some((point) => point.y > top) ? { max: top, ticks: { includeBounds: false } } : {};
    costChart(canvas, { label: "Frontier", data: points }, marks, unsearched, { x: axis(`Cost${unit}`), y: axis(`Expected cost${unit}`, range) }, {});
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {{points: DesignPoint[], design: DesignPoint, unsearched: Spans, downtime: boolean, floorNines: number | null, unit: string}} data
   */
  function frontier(canvas, { points, design, unsearched, downtime, floorNines, unit }) {
    /** @type {<Tag extends keyof HTMLElementTagNameMap>(tag: Tag) => HTMLElementTagNameMap[Tag]} */
    const inPanel = (tag) => /** @type {never} */ (canvas.closest(".frontier")?.querySelector(`.picked ${tag}`));
    const select = inPanel("select");
    // The design is marked whether or not it is on the frontier, but the line never runs to it if it is not.
    const all = points.some((point) => point.chosen) ? points : [...points, design].sort((a, b) => a.x - b.x);
    // A design that cannot fail has no number of nines, so it sits just above the others.
    const top = Math.max(0, ...all.map((point) => point.y ?? 0)) + 1;
    for (const point of all) {
      point.y ??= top;
      // The workbench keeps a point by its index.
      select.appendChild(new Option(point.label)).dataset.index = point.chosen ? "" : String(points.indexOf(point));
    }
    const chosen = all.find((point) => point.chosen) ?? design;
    const marks = [
      mark("This design", chosen, AMBER),
      mark("Picked", chosen, "#1d2733", { pointRadius: 9, backgroundColor: "transparent", borderWidth: 2, order: 1 }),
      ...(floorNines === null ? [] : [{ ...level("Floor", floorNines, all[0].x, last(all).x), order: 4 }]),
    ];
    /** @type {Record<string, Axis>} */
    const scales = { x: axis(`Cost${unit}`), y: axis("Nines (2 is 0.99, 3 is 0.999)") };
    if (downtime) {
      scales.downtime = axis("Downtime per year", {
        position: "right",
        grid: { drawOnChartArea: false },
        afterBuildTicks(scale) {
          const { min, max, ticks } = scale.chart.scales.y;
          Object.assign(scale, { min, max, ticks: ticks.map(({ value }) => ({ value })) });
        },
        ticks: { callback: downtimeAt },
      });
    }
    const chart = costChart(canvas, { label: "Frontier", data: points, stepped: "before" }, marks, unsearched, scales, {
      plugins: { tooltip: { filter: (item) => item.datasetIndex === 0, callbacks: { label: (item) => /** @type {DesignPoint} */ (item.raw).label } } },
      onClick({ x, y }) {
        const distances = all.map((point) =>
          Math.hypot(chart.scales.x.getPixelForValue(point.x) - Number(x), chart.scales.y.getPixelForValue(point.y) - Number(y)));
        pick(distances.indexOf(Math.min(...distances)));
      },
    });

    /** @param {number} index */
    function pick(index) {
      select.selectedIndex = index;
      inPanel("p").textContent = `${all[index].chosen ? "This design. " : ""}${all[index].detail}`;
      const body = inPanel("tbody");
      body.replaceChildren();
      for (const cells of all[index].rows) {
        const row = body.insertRow();
        cells.forEach((text) => (row.insertCell().textContent = text));
      }
      chart.data.datasets[2].data = [all[index]];
      chart.update();
    }

    select.addEventListener("change", () => pick(select.selectedIndex));
    pick(all.indexOf(chosen));
  }

  /**
   * The diagram was laid out without this browser's fonts, so a label in another script may need narrowing.
   * @param {ParentNode} root
   */
  function fitDiagrams(root) {
    for (const figure of root.querySelectorAll("svg")) {
      if (figure.dataset.leastWidth) figure.style.minWidth = `${figure.dataset.leastWidth}px`;
    }
    const ruler = document.createElement("canvas").getContext("2d");
    for (const label of root.querySelectorAll("text")) {
      const { room } = label.dataset;
      if (!room || !ruler) continue;
      const { fontWeight, fontSize, fontFamily } = getComputedStyle(label);
      ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
      if (ruler.measureText(label.textContent).width > Number(room)) {
        label.setAttribute("textLength", room);
        label.setAttribute("lengthAdjust", "spacingAndGlyphs");
      }
    }
  }

  /** @param {ParentNode} root */
  function drawAll(root) {
    for (const [name, draw] of Object.entries({ curve, importance: bars, outages: bars, frontier, expected })) {
      for (const canvas of root.querySelectorAll("canvas")) {
        const data = canvas.dataset[name];
        if (data) draw(canvas, JSON.parse(data));
      }
    }
    fitDiagrams(root);
  }

  const source = (/** @type {Event} */ event) => /** @type {Element} */ (event.target);

  drawAll(document);
  // The workbench sends these from each part that it adds to its page, or is about to remove.
  document.addEventListener("part-added", (event) => drawAll(source(event)));
  document.addEventListener("part-removed", (event) => source(event).querySelectorAll("canvas").forEach((canvas) => Chart.getChart(canvas)?.destroy()));

  // Every printed page names its report. Each character is escaped, so that the title stays a string.
  const title = [...document.title].slice(0, 100).map((letter) => `\\${letter.codePointAt(0)?.toString(16)} `).join("");
  document.documentElement.style.setProperty("--title", `"${title}"`);

  // Not every browser unfolds the figure that a link leads to.
  document.addEventListener("click", (event) => {
    const anchor = source(event).closest("a[href^='#']")?.getAttribute("href");
    document.getElementById(anchor?.slice(1) ?? "")?.closest("details")?.setAttribute("open", "");
  });
})();
