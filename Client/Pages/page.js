'use strict';

// Plots are drawn one per task, those in view first, so that the page responds at once however many it has.
const waiting = [...document.querySelectorAll('.chart')];

function drawNext() {
  const inView = waiting.findIndex(plot => {
    const box = plot.getBoundingClientRect();
    return box.bottom > 0 && box.top < window.innerHeight;
  });
  const [plot] = waiting.splice(Math.max(inView, 0), 1);
  if (!plot) {
    document.body.dataset.drawn = 'all';
    return;
  }

  const figure = JSON.parse(plot.nextElementSibling.textContent);
  const name = plot.previousElementSibling.textContent.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  Plotly.newPlot(plot, figure.data, { ...figure.layout, dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom' }, {
    responsive: true,
    displaylogo: false,
    modeBarButtons: [['toImage', 'resetScale2d']],
    toImageButtonOptions: { format: 'svg', filename: name, width: 560, height: 440 },
  }).finally(() => setTimeout(drawNext));
}

// A cell sorts by the number that it starts with. Cells with none go last in either direction.
function compare(a, b, isText, direction) {
  if (isText) {
    return direction * a.localeCompare(b, 'en', { numeric: true });
  }

  const [x, y] = [parseFloat(a), parseFloat(b)];
  return Number.isNaN(x) || Number.isNaN(y) ? Number.isNaN(x) - Number.isNaN(y) : direction * (x - y);
}

for (const box of document.querySelectorAll('.searchable')) {
  const body = box.querySelector('tbody');
  const headers = [...box.querySelectorAll('th')];
  box.querySelector('input').addEventListener('input', event => {
    const wanted = event.target.value.trim().toLowerCase();
    for (const row of body.rows) {
      row.hidden = !row.querySelector('.text').textContent.toLowerCase().includes(wanted);
    }
  });
  headers.forEach((header, column) => header.addEventListener('click', () => {
    const direction = header.ariaSort === 'ascending' ? -1 : 1;
    headers.forEach(other => other.removeAttribute('aria-sort'));
    header.ariaSort = direction > 0 ? 'ascending' : 'descending';
    const isText = header.classList.contains('text');
    body.append(...[...body.rows].sort((a, b) => compare(a.cells[column].textContent, b.cells[column].textContent, isText, direction)));
  }));
}

drawNext();
