// Plots are drawn one per task, those in view first, so that the page responds at once however many it has.
const waiting = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('.chart')]);

/** @param {Element | null} element */
const textOf = element => element?.textContent ?? '';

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

  const figure = JSON.parse(textOf(plot.nextElementSibling));
  const name = textOf(plot.previousElementSibling).replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  // On a touch screen, dragging must scroll the page and not zoom the plot.
  const dragmode = matchMedia('(pointer: coarse)').matches ? false : 'zoom';
  Plotly.newPlot(plot, figure.data, { ...figure.layout, dragmode }, {
    responsive: true,
    displaylogo: false,
    modeBarButtons: [['toImage', 'resetScale2d']],
    toImageButtonOptions: { format: 'svg', filename: name, width: 560, height: 440 },
  }).finally(() => setTimeout(drawNext));
}

/**
 * A cell sorts by the number that it starts with. Cells with none go last in either direction.
 * @param {string} a @param {string} b @param {boolean} isText @param {number} direction
 */
function compare(a, b, isText, direction) {
  if (isText) {
    return direction * a.localeCompare(b, 'en', { numeric: true });
  }

  const [x, y] = [a, b].map(cell => parseFloat(cell.replace(/,/g, '')));
  return Number.isNaN(x - y) ? Number(Number.isNaN(x)) - Number(Number.isNaN(y)) : direction * (x - y);
}

for (const box of document.querySelectorAll('.searchable')) {
  const [body] = box.querySelectorAll('tbody');
  const [search] = box.querySelectorAll('input');
  const headers = [...box.querySelectorAll('th')];
  search.addEventListener('input', () => {
    const wanted = search.value.trim().toLowerCase();
    for (const row of body.rows) {
      row.hidden = !textOf(row.querySelector('.text')).toLowerCase().includes(wanted);
    }
  });
  headers.forEach((header, column) => header.addEventListener('click', () => {
    const direction = header.ariaSort === 'ascending' ? -1 : 1;
    headers.forEach(other => other.removeAttribute('aria-sort'));
    header.ariaSort = direction > 0 ? 'ascending' : 'descending';
    const isText = header.classList.contains('text');
    const rows = [...body.rows];
    rows.sort((a, b) => compare(textOf(a.cells[column]), textOf(b.cells[column]), isText, direction));
    body.append(...rows);
  }));
}

// No column is cut off. A table that is too wide wraps its cells or, failing that, gives each row a few lines.
// A table that sorts needs its headers, so it scrolls sideways instead, with a note that says so.
function fitTables() {
  for (const frame of document.querySelectorAll('.scroll')) {
    const fits = (/** @type {string} */ form) => {
      frame.className = `scroll ${form}`;
      return frame.scrollWidth <= frame.clientWidth;
    };
    if (frame.closest('.searchable')) {
      frame.parentElement?.classList.toggle('wide', !fits(''));
    } else if (!fits('') && !fits('tight')) {
      const names = [...frame.querySelectorAll('th')].map(textOf);
      frame.querySelectorAll('td').forEach(cell => cell.setAttribute('data-name', names[cell.cellIndex]));
      fits('stacked');
    }
  }
}

addEventListener('resize', fitTables);
fitTables();
drawNext();
