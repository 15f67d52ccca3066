// Draws each `.chart` from the JSON inside it. Plotly is large, so only a page with a chart loads it.
(() => {
  const plotlyUrl = document.currentScript.dataset.plotly;
  let loading;

  function loadPlotly() {
    loading ??= new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: plotlyUrl, onload: resolve, onerror: reject });
      document.head.append(script);
    });
    return loading;
  }

  async function draw(chart) {
    const source = chart.querySelector("script");
    if (!source) return;
    source.remove();
    const { data, layout, locale } = JSON.parse(source.textContent);
    await loadPlotly();
    // On a phone, a drag must scroll the page rather than zoom the chart.
    if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    await Plotly.newPlot(chart, data, layout, {
      responsive: true,
      displaylogo: false,
      showSendToCloud: false,
      modeBarButtons: [["toImage", "zoom2d", "pan2d", "resetScale2d"]],
      locale: "site",
      locales: { site: locale },
    });
    chart.classList.add("drawn");
  }

  const drawAll = () => document.querySelectorAll(".chart").forEach(draw);
  drawAll();
  document.addEventListener("htmx:afterSettle", drawAll);
  matchMedia("print").addEventListener("change", () =>
    document.querySelectorAll(".chart.drawn").forEach((chart) => Plotly.relayout(chart, { autosize: true })),
  );
})();
