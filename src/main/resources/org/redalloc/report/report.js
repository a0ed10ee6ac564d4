// Draws the charts from the data attributes of their canvases. Users' text reaches the page only as textContent.
"use strict";
(() => {
  const [BLUE, AMBER, RED, GREY] = ["#1f5fa8", "#d98400", "#b3261e", "#5b6775"];
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: "en-US", color: GREY });
  Chart.defaults.font.family = "system-ui, sans-serif";
  Object.assign(Chart.defaults.plugins.legend.labels, { usePointStyle: true, boxHeight: 7 });

  const axis = (text, more) => ({ type: "linear", title: { display: true, text }, ...more });
  const guide = (label, borderColor, data) => ({
    type: "line", label, data, borderColor, borderWidth: 1.5, borderDash: [6, 4], pointRadius: 0, pointStyle: "line",
  });
  const level = (label, y, points) => guide(label, RED, [{ x: points[0].x, y }, { x: points.at(-1).x, y }]);

  function curve(canvas, { points, mission, floor }) {
    const lowest = Math.min(points.at(-1).y, floor ?? 1);
    const min = Math.max(0, lowest - (1 - lowest) / 10);
    const datasets = [
      { label: "R(t)", data: points, borderColor: BLUE, borderWidth: 2, pointRadius: 0, pointStyle: "line" },
      guide("Mission time", GREY, [{ x: mission, y: min }, { x: mission, y: 1 }]),
      ...(floor === null ? [] : [level("Floor", floor, points)]),
    ];
    new Chart(canvas, {
      type: "line",
      data: { datasets },
      options: {
        interaction: { mode: "nearest", intersect: false },
        scales: {
          x: axis("Time", { min: 0, max: points.at(-1).x, ticks: { includeBounds: false } }),
          y: axis("Reliability", { min, max: 1, ticks: { includeBounds: false } }),
        },
      },
    });
  }

  function importance(canvas, { names, criticality }) {
    new Chart(canvas, {
      type: "bar",
      data: {
        labels: names,
        datasets: [{ label: "Criticality, %", data: criticality.map((share) => 100 * share), backgroundColor: BLUE, maxBarThickness: 26 }],
      },
      options: {
        indexAxis: "y",
        plugins: { legend: { display: false } },
        scales: { x: axis("Share of failures in which it is decisive, %"), y: { grid: { display: false }, ticks: { autoSkip: false } } },
      },
    });
  }

  function frontier(canvas, { points, floorNines }) {
    const panel = canvas.closest(".frontier").querySelector(".picked");
    const select = panel.querySelector("select");
    // A design that cannot fail has no number of nines, so it sits just above the others.
    const top = Math.max(0, ...points.map((point) => point.y ?? 0)) + 1;
    points.forEach((point) => {
      point.y ??= top;
      select.add(new Option(point.label));
    });
    const chosen = points.findIndex((point) => point.chosen);
    const chart = new Chart(canvas, {
      type: "scatter",
      data: {
        datasets: [
          { label: "Frontier", data: points, showLine: true, stepped: "before", borderColor: BLUE, backgroundColor: BLUE, borderWidth: 1, pointRadius: 2.5, order: 3 },
          { label: "This design", data: [points[chosen]], pointRadius: 6, backgroundColor: AMBER, borderColor: AMBER, order: 2 },
          { label: "Picked", data: [], pointRadius: 9, backgroundColor: "transparent", borderColor: "#1d2733", borderWidth: 2, order: 1 },
          ...(floorNines === null ? [] : [{ ...level("Floor", floorNines, points), order: 4 }]),
        ],
      },
      options: {
        scales: { x: axis("Cost"), y: axis("Nines (2 is 0.99, 3 is 0.999)") },
        plugins: { tooltip: { filter: (item) => item.datasetIndex === 0, callbacks: { label: (item) => item.raw.label } } },
        onClick(event) {
          const distances = chart.getDatasetMeta(0).data.map((dot) => Math.hypot(dot.x - event.x, dot.y - event.y));
          pick(distances.indexOf(Math.min(...distances)));
        },
      },
    });

    function pick(index) {
      select.selectedIndex = index;
      const body = panel.querySelector("tbody");
      body.replaceChildren();
      for (const cells of points[index].rows) {
        const row = body.insertRow();
        cells.forEach((text) => (row.insertCell().textContent = text));
      }
      chart.data.datasets[2].data = [points[index]];
      chart.update();
    }

    select.addEventListener("change", () => pick(select.selectedIndex));
    pick(chosen);
  }

  for (const [name, draw] of Object.entries({ curve, importance, frontier })) {
    document.querySelectorAll(`canvas[data-${name}]`).forEach((canvas) => draw(canvas, JSON.parse(canvas.dataset[name])));
  }
})();
