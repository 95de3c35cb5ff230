// Draws each figure from the data that Chart.java put on it. With #chart in its address, the page
// shows its first chart alone, for a screenshot.
(() => {
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#6a3d9a'];
  const BASELINE = '#555555';
  const PIXELS_PER_BAR = 13;
  const TICKS = [1, 2, 5];

  // Marks the baseline at 1, and each ratio's value within its interval.
  const marks = {
    id: 'marks',
    afterDatasetsDraw(chart) {
      const { ctx, chartArea: area, scales: { x } } = chart;
      ctx.fillStyle = BASELINE;
      ctx.fillRect(x.getPixelForValue(1) - 1, area.top, 2, area.height);
      chart.data.datasets.forEach((dataset, index) => {
        if (!chart.isDatasetVisible(index)) return;
        ctx.fillStyle = dataset.borderColor;
        chart.getDatasetMeta(index).data.forEach((bar, place) => {
          const point = dataset.points[place];
          if (point && point.length === 3) {
            ctx.fillRect(x.getPixelForValue(point[1]) - 2, bar.y - bar.height / 2, 4, bar.height);
          }
        });
      });
    },
  };

  // An entrant keeps one colour in all the charts of a table.
  function datasets(data, palette, isAcross) {
    return Object.entries(data.series).map(([label, points], index) => {
      if (!palette.has(label)) {
        const isBaseline = !isAcross && index === 0;
        const used = [...palette.values()].filter((colour) => colour !== BASELINE).length;
        palette.set(label, isBaseline ? BASELINE : COLOURS[used % COLOURS.length]);
      }
      const colour = palette.get(label);
      const value = (point) => (point.length === 3 ? [point[0], point[2]] : point[0]);
      return {
        label,
        points,
        data: data.labels.map((_, place) => (points[place] ? value(points[place]) : null)),
        borderColor: colour,
        backgroundColor: data.style === 'RATIOS' ? colour + '77' : colour,
        skipNull: true,
        maxBarThickness: 16,
      };
    });
  }

  function valueScale(data) {
    const title = { display: true, text: data.valueAxis };
    if (data.style === 'BARS' || data.style === 'LINES') {
      return { title, beginAtZero: true, suggestedMax: data.style === 'BARS' ? 1.1 : undefined };
    }
    const wanted = data.style === 'RATIOS' ? TICKS : [1];
    const isTick = ({ value }) => wanted.includes(Number(value.toExponential(3).split('e')[0]));
    return {
      title,
      type: 'logarithmic',
      beginAtZero: false,
      ...(data.style === 'RATIOS' && { suggestedMin: 0.5, suggestedMax: 2 }),
      afterBuildTicks: (scale) => { scale.ticks = scale.ticks.filter(isTick); },
      ticks: { callback: (value) => value.toLocaleString('en') },
    };
  }

  function draw(figure, palette) {
    const data = JSON.parse(figure.dataset.chart);
    const isAcross = data.style === 'RATIOS' || data.style === 'BARS';
    const bars = data.labels.length * (Object.keys(data.series).length + 1);
    figure.style.height = `${isAcross ? 130 + PIXELS_PER_BAR * bars : 320}px`;
    figure.classList.toggle('wide', isAcross);
    const labelScale = { title: { display: !isAcross, text: data.labelAxis } };
    const canvas = figure.appendChild(document.createElement('canvas'));
    canvas.setAttribute('role', 'img');
    canvas.setAttribute('aria-label', `${data.title}. A table on this page has its figures.`);
    new Chart(canvas, {
      type: isAcross ? 'bar' : 'line',
      data: { labels: data.labels, datasets: datasets(data, palette, isAcross) },
      plugins: isAcross ? [marks] : [],
      options: {
        animation: false,
        maintainAspectRatio: false,
        indexAxis: isAcross ? 'y' : 'x',
        scales: isAcross
          ? { x: valueScale(data), y: labelScale }
          : { x: labelScale, y: valueScale(data) },
        plugins: { title: { display: true, text: data.title } },
      },
    });
  }

  Chart.defaults.color = '#333333';
  if (location.hash === '#chart') {
    document.body.replaceChildren(document.querySelector('.charts'));
  }
  for (const group of document.querySelectorAll('.charts')) {
    const palette = new Map();
    group.querySelectorAll('figure').forEach((figure) => draw(figure, palette));
  }
})();
