// The picture of the network: d3-force places the nodes, and plotly.js draws them. Both are deterministic.
// All text in the data has been escaped for plotly.js.

/**
 * @typedef {{ from: number, to: number, width: number, drawn: boolean }} Link Width 0 is the lightest.
 * @typedef {{ node: number, text: string }} Label
 * @typedef {{ measure: string, low: number, high: number, values: (number | null)[], hover: string[],
 *   labels: Label[], groups: Groups | null }} View
 * @typedef {{ title: string, marks: { name: string, colour: string, shape: string }[], ofNodes: number[] }} Groups
 * @typedef {{ directed: boolean, nodes: string[], links: number[][], widths: string[], groups: Groups | null,
 *   views: View[] }} Network
 * @typedef {{ x: number, y: number }} Place
 * @typedef {{ x: number, y: number, width: number, height: number }} Box A rectangle, by its centre.
 */

const figure = /** @type {HTMLElement} */ (document.querySelector('figure.network'));
const canvas = /** @type {HTMLElement} */ (figure.querySelector('.picture'));
/** @type {Network} */
const network = JSON.parse(figure.querySelector('script')?.textContent ?? '');
const allLinks = network.links.map(([from, to, width, drawn]) => ({ from, to, width, drawn: drawn === 1 }));
const drawnLinks = allLinks.filter(link => link.drawn);
const arcs = new Set(allLinks.map(link => `${link.from} ${link.to}`));
const hasReverse = (/** @type {Link} */ link) => arcs.has(`${link.to} ${link.from}`);

/** A crowded picture gets fainter links and smaller arrowheads, so that they do not bury the nodes. */
const isCrowded = drawnLinks.length > 150;

/** Light to dark, so that the order survives colour blindness and grey print. @type {[number, string][]} */
const colours = [[0, '#fff3b0'], [0.25, '#fdbb5a'], [0.5, '#ee6a3c'], [0.75, '#b01f55'], [1, '#3b0f5e']];
const colourBarHeight = 64;
const labelSize = 12;

/** The room that plotly.js takes for a line of a legend, and for an entry's mark and padding. */
const legendLine = 19;
const legendMarkWidth = 46;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
ruler.font = `${labelSize}px Helvetica, Arial, sans-serif`;

const layout = layOut();

/** Each node's place in pixels, as last drawn. */
let places = layout;
let drawnWidth = 0;

/** From 0 at the foot of the scale to 1 at its top. @param {View} view @param {number} node */
const shareOf = (view, node) => ((view.values[node] ?? view.low) - view.low) / (view.high - view.low);

/** Places that depend on the drawn links alone, and so are the same at every λ and on every screen. */
function layOut() {
  const nodes = network.nodes.map(() => ({ x: NaN, y: NaN }));
  // Two opposite arcs make one spring, and a heavy link a short one. Unlinked nodes would drift off but for gravity.
  const pulling = drawnLinks.filter(link => link.from < link.to || !hasReverse(link));
  const springs = pulling.map(link => ({ source: link.from, target: link.to, length: 40 - 6 * link.width }));
  const linked = new Set(pulling.flatMap(link => [link.from, link.to]));
  const gravity = (/** @type {unknown} */ _, /** @type {number} */ node) => (linked.has(node) ? 0.05 : 0.15);
  d3.forceSimulation(nodes)
    .force('link', d3.forceLink(springs).distance(spring => spring.length))
    .force('charge', d3.forceManyBody().strength(-70))
    .force('x', d3.forceX().strength(gravity))
    .force('y', d3.forceY().strength(gravity))
    .stop()
    .tick(300);

  // The layout is rotated so that its principal axis is x.
  const sum = (/** @type {(node: Place) => number} */ term) => nodes.reduce((total, node) => total + term(node), 0);
  const turn = Math.atan2(2 * sum(({ x, y }) => x * y), sum(({ x, y }) => x * x - y * y)) / 2;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return nodes.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/**
 * The layout in pixels, along the longer side of the picture, with no disc over another.
 * @param {number} width @param {number} height @param {number[]} radii
 */
function fit(width, height, radii) {
  const margin = Math.max(...radii) + 14;
  const upright = layout.map(({ x, y }) => (width >= height ? { x, y } : { x: y, y: x }));
  const span = (/** @type {number[]} */ values, /** @type {number} */ room) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middle: (low + high) / 2, scale: (room - 2 * margin) / Math.max(1, high - low) };
  };
  const [across, up] = [span(upright.map(({ x }) => x), width), span(upright.map(({ y }) => y), height)];
  // A small network is magnified at most 5 times, and no direction is stretched 2.2 times more than the other.
  const most = Math.min(5, 2.2 * across.scale, 2.2 * up.scale);
  const discs = upright.map(({ x, y }) => ({
    x: width / 2 + (x - across.middle) * Math.min(most, across.scale),
    y: height / 2 + (y - up.middle) * Math.min(most, up.scale),
  }));
  d3.forceSimulation(discs).force('collide', d3.forceCollide((_, node) => radii[node] + 1.5)).stop().tick(30);
  const within = (/** @type {number} */ value, /** @type {number} */ edge, /** @type {number} */ room) =>
    Math.min(room - edge, Math.max(edge, value));
  return discs.map(({ x, y }, node) => ({ x: within(x, radii[node], width), y: within(y, radii[node], height) }));
}

/** Two opposite arcs bend apart, so that both can be seen. @param {Link} link */
const bendOf = link => (network.directed && hasReverse(link) ? 0.25 : 0);

/** The point at a share t of the way along a link. @param {Link} link @param {number} t */
function along(link, t) {
  const [from, to] = [places[link.from], places[link.to]];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const aside = bendOf(link) * t * (1 - t);
  const angle = Math.atan2(dx, dy) * 180 / Math.PI;
  return { x: from.x + t * dx + aside * dy, y: from.y + t * dy - aside * dx, angle };
}

/** The points of a link's line, and then a gap that parts it from the next. @param {Link} link */
const pathOf = link => [...(bendOf(link) ? [0, 0.2, 0.4, 0.6, 0.8, 1] : [0, 1]).map(t => along(link, t)), null];

/** @param {(Place | null)[]} points */
const coordinates = points => ({ x: points.map(point => point?.x ?? null), y: points.map(point => point?.y ?? null) });

/**
 * The traces of some links: lines for each class of weight, and then arrowheads.
 * @param {Link[]} links @param {string[]} colours @param {boolean} inLegend
 */
function linkTraces(links, [colour, headColour], inLegend) {
  const widths = network.widths.length > 0 ? network.widths : [''];
  const heads = network.directed ? links.map(link => along(link, 0.6)) : [];
  const headSize = isCrowded ? Math.min(8, 3 + canvas.clientWidth / 160) : 12;
  const common = { type: 'scatter', hoverinfo: 'skip' };
  return [
    ...widths.map((name, index) => ({
      ...common,
      ...coordinates(links.filter(link => link.width === index).flatMap(pathOf)),
      name,
      mode: 'lines',
      showlegend: inLegend && name !== '',
      line: { color: colour, width: widths.length > 1 ? 0.6 + 3.6 * (index / (widths.length - 1)) ** 1.5 : 1 },
    })),
    {
      ...common,
      ...coordinates(heads),
      mode: 'markers',
      showlegend: false,
      marker: { symbol: 'arrow', size: headSize, color: headColour, angle: heads.map(({ angle }) => angle) },
    },
  ];
}

/** The width of a text as plotly.js shows it. @param {string} text */
const widthOf = text => ruler.measureText(text.replace(/<[^>]*>/g, '').replace(/&\w+;/g, '&')).width;

/** The area that two boxes share. @param {Box} a @param {Box} b */
function overlap(a, b) {
  const shared = (/** @type {number} */ gap, /** @type {number} */ one, /** @type {number} */ other) =>
    Math.max(0, Math.min(one, other, (one + other) / 2 - Math.abs(gap)));
  return shared(a.x - b.x, a.width, b.width) * shared(a.y - b.y, a.height, b.height);
}

/**
 * Gives each leader's label the cheapest of some places around its node, the first leader choosing first. A place costs
 * its distance and the area that it hides: most outside the frame, then on a label, on a leader and on any other node.
 * @param {Label[]} labels @param {number[]} radii @param {Box} frame
 */
function annotations(labels, radii, frame) {
  const taken = places.map((place, node) => ({
    box: { ...place, width: 2 * radii[node], height: 2 * radii[node] },
    cost: labels.some(label => label.node === node) ? 20 : 1,
  }));
  const cover = (/** @type {Box} */ box) => taken.reduce((total, one) => total + one.cost * overlap(box, one.box), 0);
  return labels.map(({ node, text }) => {
    const [width, height] = [widthOf(text) + 10, labelSize + 8];
    const choices = [3, 16, 34, 60, 95].flatMap(gap => Array.from({ length: 16 }, (_, step) => {
      const [cos, sin] = [Math.cos(step * Math.PI / 8), Math.sin(step * Math.PI / 8)];
      const reach = radii[node] + gap + Math.min(width / 2 / Math.abs(cos), height / 2 / Math.abs(sin));
      const box = { x: places[node].x + reach * cos, y: places[node].y + reach * sin, width, height };
      const halfway = radii[node] + gap / 2;
      const pointer = { x: places[node].x + halfway * cos, y: places[node].y + halfway * sin };
      const crossed = cover({ ...pointer, width: gap * Math.abs(cos) + 2, height: gap * Math.abs(sin) + 2 });
      return { box, cost: cover(box) + crossed + 5 * gap + 100 * (width * height - overlap(box, frame)) };
    }));
    const { box } = choices.reduce((best, choice) => (choice.cost < best.cost ? choice : best));
    taken.push({ box, cost: 50 });
    return {
      ...places[node],
      text,
      ax: box.x - places[node].x,
      ay: places[node].y - box.y,
      standoff: radii[node],
      arrowhead: 0,
      arrowwidth: 1,
      arrowcolor: '#1d2129',
      bgcolor: 'rgba(255, 255, 255, 0.88)',
      font: { size: labelSize },
    };
  });
}

/** @param {View} view @param {number[]} radii @param {number} width */
function nodeTrace(view, radii, width) {
  const isLeader = (/** @type {number} */ node) => view.labels.some(label => label.node === node);
  return {
    type: 'scatter',
    mode: 'markers',
    name: 'nodes',
    showlegend: false,
    ...coordinates(places),
    text: network.nodes.map((about, node) => `${about}<br>${view.hover[node]}`),
    hovertemplate: '%{text}<extra></extra>',
    hoverlabel: { bgcolor: '#ffffff', bordercolor: '#59616e', align: 'left', font: { color: '#1d2129' } },
    marker: {
      size: radii.map(radius => 2 * radius),
      opacity: 1,
      color: view.values.map(value => value ?? '#c9ced6'),
      colorscale: colours,
      cmin: view.low,
      cmax: view.high,
      showscale: view.values.some(value => value !== null),
      line: { color: '#1d2129', width: places.map((_, node) => (isLeader(node) ? 2.2 : 0.5)) },
      colorbar: {
        title: { text: view.measure, side: 'bottom', font: { size: 12 } },
        orientation: 'h', lenmode: 'pixels', len: Math.min(380, width - 20), thickness: 10,
        x: 0.5, y: 0, yanchor: 'top', ypad: 4, outlinewidth: 0, tickangle: 0, nticks: 6, exponentformat: 'power',
      },
    },
  };
}

/**
 * The nodes with their groups' marks, and an empty trace for each entry of the legend.
 * @param {Groups} groups @param {ReturnType<typeof nodeTrace>} nodes
 */
function groupTraces({ marks, ofNodes }, nodes) {
  const marker = {
    size: nodes.marker.size,
    opacity: 1,
    line: nodes.marker.line,
    color: ofNodes.map(mark => marks[mark].colour),
    symbol: ofNodes.map(mark => marks[mark].shape),
  };
  const entries = marks.map(({ name, colour, shape }) => ({
    type: 'scatter',
    mode: 'markers',
    x: [null],
    y: [null],
    name,
    legend: 'legend2',
    showlegend: true,
    marker: { size: 12, color: colour, symbol: shape, line: { color: '#1d2129', width: 0.5 } },
  }));
  return [{ ...nodes, marker }, ...entries];
}

/** The room below the nodes. It is the same for either colouring, so that they stay put. @param {number} width */
function footHeight(width) {
  const widths = network.groups?.marks.map(mark => widthOf(mark.name) + legendMarkWidth) ?? [width];
  const columns = Math.max(1, Math.floor(width / Math.max(...widths)));
  const linesWithTitle = 1 + Math.ceil(widths.length / columns);
  return Math.max(colourBarHeight, legendLine * (linesWithTitle + 1));
}

/** Adds the choice between the two colourings to the figure's other choices. */
function offerColourings() {
  const choices = Object.assign(document.createElement('div'), { className: 'choices', role: 'radiogroup' });
  for (const value of ['group', 'influence']) {
    const label = choices.appendChild(document.createElement('label'));
    const properties = { type: 'radio', name: 'colouring', value, checked: value === 'group' };
    label.append(Object.assign(document.createElement('input'), properties), `Colour by ${value}`);
  }
  canvas.before(choices);
}

/** The value of the button that is on among those of one name. @param {string} name */
const chosen = name =>
  /** @type {HTMLInputElement | null} */ (figure.querySelector(`input[name=${name}]:checked`))?.value;

function draw() {
  const view = network.views[Number(chosen('view') ?? 0)];
  const groups = chosen('colouring') === 'group' ? network.groups : view.groups;
  const legendHeight = network.widths.length > 0 ? (canvas.clientWidth < 600 ? 48 : 28) : 0;
  const width = canvas.clientWidth;
  const foot = footHeight(width);
  const height = canvas.clientHeight - foot - legendHeight;
  drawnWidth = width;

  // A disc's area grows with influence, and the largest is what the room allows.
  const radiiIn = (/** @type {View} */ one) => {
    const areas = network.nodes.map((_, node) => 0.06 + 0.94 * shareOf(one, node));
    const largest = Math.min(17, 0.15 * Math.sqrt(width * height / areas.reduce((total, area) => total + area)));
    return areas.map(area => largest * Math.sqrt(area));
  };
  const radii = radiiIn(view);

  // Each node gets room for its largest disc in any view, so that it stays put when the view changes.
  const allRadii = network.views.map(radiiIn);
  places = fit(width, height, radii.map((_, node) => Math.max(...allRadii.map(one => one[node]))));

  const nodes = nodeTrace(view, radii, width);
  const traces = [
    ...linkTraces(drawnLinks, [`rgba(96, 108, 126, ${isCrowded ? 0.42 : 0.6})`, '#606c7e'], true),
    ...linkTraces([], ['#0b5cad', '#0b5cad'], false), // light() fills these with the links of a hovered node.
    ...(groups ? groupTraces(groups, nodes) : [nodes]),
  ];
  const frame = { x: width / 2, y: height / 2, width, height };
  /** @type {Partial<Plotly.Legend>} */
  const legend = { orientation: 'h', x: 0, itemclick: false, itemdoubleclick: false };
  return Plotly.react(canvas, /** @type {Plotly.Data[]} */ (traces), {
    width,
    height: canvas.clientHeight,
    margin: { l: 0, r: 0, t: legendHeight, b: foot },
    xaxis: { visible: false, range: [0, width] },
    yaxis: { visible: false, range: [0, height], scaleanchor: 'x' },
    annotations: annotations(view.labels, radii, frame),
    font: { family: 'Helvetica, Arial, sans-serif', size: 12, color: '#1d2129' },
    legend: { ...legend, y: 1, yanchor: 'bottom' },
    ...(groups && { legend2: { ...legend, y: 0, yanchor: 'top', title: { text: groups.title, side: 'top' } } }),
    showlegend: legendHeight > 0 || groups !== null,
    hovermode: 'closest',
    modebar: { orientation: 'v' },
    dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
  }, {
    displaylogo: false,
    doubleClick: 'reset',
    modeBarButtons: [['toImage', 'zoomIn2d', 'resetScale2d']],
    toImageButtonOptions: { format: 'svg', filename: 'network' },
  });
}

/** @type {number | undefined} */
let lit;

/** Shows all of a node's links in the picture, also those that are otherwise left out. @param {number} [node] */
function light(node) {
  if (node !== lit) {
    lit = node;
    const traces = linkTraces(allLinks.filter(link => link.from === node || link.to === node), [], false);
    const change = {
      x: traces.map(trace => trace.x),
      y: traces.map(trace => trace.y),
      'marker.angle': traces.map(trace => ('marker' in trace ? trace.marker.angle : undefined)),
    };
    Plotly.restyle(canvas, /** @type {Plotly.Data} */ (change), traces.map((_, index) => traces.length + index));
  }
}

if (network.groups) {
  offerColourings();
}
figure.addEventListener('change', draw);
addEventListener('resize', () => canvas.clientWidth !== drawnWidth && draw());
draw().then(plot => {
  plot.on('plotly_hover', event => light(event.points[0].pointIndex));
  plot.on('plotly_unhover', () => light());
});
