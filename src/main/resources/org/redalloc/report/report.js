// Draws the charts from the data attributes of their canvases. Users' text reaches the page only as textContent.
"use strict";
(() => {
  const [BLUE, AMBER, RED, GREEN, GREY] = ["#1f5fa8", "#d98400", "#b3261e", "#1b7a3a", "#5b6775"];
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: "en-US", color: GREY });
  Chart.defaults.font.family = "system-ui, sans-serif";
  Object.assign(Chart.defaults.plugins.legend.labels, { usePointStyle: true, boxHeight: 7 });

  const axis = (text, more) => ({ type: "linear", title: { display: true, text }, ...more });
  const guide = (label, borderColor, data) => ({
    type: "line", label, data, borderColor, borderWidth: 1.5, borderDash: [6, 4], pointRadius: 0, pointStyle: "line",
  });
  const level = (label, y, from, to) => guide(label, RED, [{ x: from, y }, { x: to, y }]);
  const brief = (value) => String(Number(value.toPrecision(3)));

  function curve(canvas, { points, mission, floor, timeAxis }) {
    const lowest = Math.min(points.at(-1).y, floor ?? 1);
    const min = Math.max(0, lowest - (1 - lowest) / 10);
    const datasets = [
      { label: "R(t)", data: points, borderColor: BLUE, borderWidth: 2, pointRadius: 0, pointStyle: "line" },
      guide("Mission time", GREY, [{ x: mission, y: min }, { x: mission, y: 1 }]),
      ...(floor === null ? [] : [level("Floor", floor, 0, points.at(-1).x)]),
    ];
    new Chart(canvas, {
      type: "line",
      data: { datasets },
      options: {
        interaction: { mode: "nearest", intersect: false },
        scales: {
          x: axis(timeAxis, { min: 0, max: points.at(-1).x, ticks: { includeBounds: false } }),
          y: axis("Reliability", { min, max: 1, ticks: { includeBounds: false } }),
        },
      },
    });
  }

  function bars(canvas, { names, values, valueAxis }) {
    // Chart.js cuts off a label that passes half the width, so a long one loses its middle first.
    function shortened(index) {
      const letters = [...names[index]];
      let text = names[index];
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
        plugins: { legend: { display: false }, tooltip: { callbacks: { label: (item) => `${valueAxis}: ${brief(item.raw)}` } } },
        scales: { x: axis(valueAxis), y: { grid: { display: false }, ticks: { autoSkip: false, callback: shortened } } },
      },
    });
  }

  function downtimeAt(nines) {
    const seconds = 10 ** -nines * 8760 * 3600;
    const [unit, length] = [["d", 86400], ["h", 3600], ["min", 60]].find(([, length]) => seconds >= 2 * length) ?? ["s", 1];
    return `${brief(seconds / length)} ${unit}`;
  }

  /** Shades the spans of cost that were not searched. */
  const shading = (spans) => ({
    id: "unsearched",
    beforeDatasetsDraw({ ctx, chartArea, scales }) {
      ctx.save();
      ctx.fillStyle = "#5b677526";
      for (const span of spans) {
        const [left, right] = span.map((cost) => scales.x.getPixelForValue(Math.min(scales.x.max, Math.max(scales.x.min, cost))));
        ctx.fillRect(left, chartArea.top, right - left, chartArea.height);
      }
      ctx.restore();
    },
  });

  /** Returns points with a break wherever a span that was not searched lies between two of them. */
  const broken = (points, spans) => points.flatMap((point, i) =>
    (i > 0 && spans.some(([from, to]) => from < point.x && to > points[i - 1].x) ? [{ x: point.x, y: null }, point] : [point]));

  function frontier(canvas, { points, design, unsearched: spans, best, downtime, floorNines }) {
    const unsearched = spans.map(([from, to]) => [from, to ?? Infinity]);
    const panel = canvas.closest(".frontier").querySelector(".picked");
    const select = panel.querySelector("select");
    // The design is marked whether or not it is on the frontier, but the line never runs to it if it is not.
    const all = points.some((point) => point.chosen) ? points : [...points, design].sort((a, b) => a.x - b.x);
    // A design that cannot fail has no number of nines, so it sits just above the others.
    const top = Math.max(0, ...all.map((point) => point.y ?? 0)) + 1;
    for (const point of all) {
      point.y ??= top;
      select.add(new Option(point.label + (point.chosen ? " (this design)" : "")));
    }
    const chosen = all.find((point) => point.chosen);
    const mark = (label, point, color, more) => ({ label, data: [point], pointRadius: 6, backgroundColor: color, borderColor: color, order: 2, ...more });
    const line = (label, data, color, more) => ({
      label, data: broken(data, unsearched), showLine: true, borderColor: color, backgroundColor: color, borderWidth: 1, pointRadius: 2.5, order: 3, ...more,
    });
    const datasets = [
      line("Frontier", points, BLUE, { stepped: "before" }),
      mark("This design", chosen, AMBER),
      mark("Picked", chosen, "#1d2733", { pointRadius: 9, backgroundColor: "transparent", borderWidth: 2, order: 1 }),
    ];
    if (floorNines !== null) {
      datasets.push({ ...level("Floor", floorNines, all[0].x, all.at(-1).x), order: 4 });
    }
    if (unsearched.length > 0) {
      datasets.push({ label: "Not searched", data: [], backgroundColor: "#5b677540", borderWidth: 0, pointStyle: "rect", order: 5 });
    }
    const scales = { x: axis("Cost"), y: axis("Nines (2 is 0.99, 3 is 0.999)") };
    if (downtime) {
      scales.y = axis("Nines, and downtime per year", { ticks: { callback: (nines) => `${brief(nines)} · ${downtimeAt(nines)}` } });
    }
    if (best !== null) {
      const expected = points.map((point) => ({ x: point.x, y: point.expectedCost }));
      const least = expected[best];
      // Cheap designs lose so much that the least point would be flattened, so the axis stops short of them.
      const highest = Math.min(Math.max(...expected.map((point) => point.y)), Math.max(3 * least.y, 1.1 * chosen.expectedCost, expected.at(-1).y));
      scales.money = axis("Expected cost", { position: "right", max: highest, grid: { display: false }, ticks: { includeBounds: false }, grace: "5%" });
      datasets.push(
        line("Expected cost", expected, GREEN, { yAxisID: "money", pointRadius: 1.5 }),
        mark("Least expected cost", least, GREEN, { yAxisID: "money", pointStyle: "rectRot", pointRadius: 7 }));
    }
    const chart = new Chart(canvas, {
      type: "scatter",
      data: { datasets },
      plugins: [shading(unsearched)],
      options: {
        scales,
        plugins: { tooltip: { filter: (item) => item.datasetIndex === 0, callbacks: { label: (item) => item.raw.label } } },
        onClick(event) {
          const distances = all.map((point) =>
            Math.hypot(chart.scales.x.getPixelForValue(point.x) - event.x, chart.scales.y.getPixelForValue(point.y) - event.y));
          pick(distances.indexOf(Math.min(...distances)));
        },
      },
    });

    function pick(index) {
      select.selectedIndex = index;
      panel.querySelector("p").textContent = all[index].detail;
      const body = panel.querySelector("tbody");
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

  for (const [name, draw] of Object.entries({ curve, importance: bars, outages: bars, frontier })) {
    document.querySelectorAll(`canvas[data-${name}]`).forEach((canvas) => draw(canvas, JSON.parse(canvas.dataset[name])));
  }

  // Not every browser unfolds the figure that a link leads to.
  document.addEventListener("click", (event) => {
    const anchor = event.target.closest("a[href^='#']")?.getAttribute("href");
    document.getElementById(anchor?.slice(1))?.closest("details")?.setAttribute("open", "");
  });

  // The diagram was laid out without this browser's fonts, so a label in another script may need narrowing.
  const ruler = document.createElement("canvas").getContext("2d");
  for (const label of document.querySelectorAll("text[data-room]")) {
    const { fontWeight, fontSize, fontFamily } = getComputedStyle(label);
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    if (ruler.measureText(label.textContent).width > label.dataset.room) {
      label.setAttribute("textLength", label.dataset.room);
      label.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  }
})();
