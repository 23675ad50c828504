// Both plots are canvases, because tens of thousands of SVG nodes would make the page crawl.

const GRID = "#e6e9ee";
const INK = "#566073";
const MARGIN = { left: 56, right: 14, top: 10, bottom: 42 };
const HOVER_RADIUS = 8;

/** A logarithmic axis for times. Unsolved runs lie on a line of their own, beyond the limit. */
function timeAxis(label, times, timeout) {
  const fastest = times.reduce((a, b) => Math.min(a, b), timeout / 10);
  const low = 10 ** Math.floor(Math.log10(Math.max(fastest, 0.001)));
  const span = Math.log(timeout / low);
  const share = (time) => (time === Infinity ? 0.98 : (0.9 * Math.log(Math.max(time, low) / low)) / span);
  const ticks = [];
  for (let tick = low; share(tick) < 0.84; tick *= 10) {
    ticks.push([tick, String(Number(tick.toPrecision(1)))]);
  }
  ticks.push([timeout, String(timeout)]);
  return { label, share, ticks };
}

function countAxis(label, most) {
  const top = Math.max(most, 1) * 1.03;
  const power = 10 ** Math.max(0, Math.floor(Math.log10(top / 4)));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => top / size <= 8);
  const ticks = [];
  for (let tick = 0; tick <= top; tick += step) ticks.push([tick, String(tick)]);
  return { label, share: (count) => count / top, ticks };
}

function stroke(pen, colour, points) {
  pen.strokeStyle = colour;
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
}

/** Clears the canvas and draws grid and labels. Returns the pen and the maps from values to pixels. */
function frame(canvas, across, up) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (value) => MARGIN.left + across.share(value) * (right - MARGIN.left);
  const y = (value) => bottom - up.share(value) * (bottom - MARGIN.top);
  pen.font = "12px system-ui, sans-serif";
  pen.fillStyle = INK;
  pen.textBaseline = "middle";
  pen.textAlign = "right";
  for (const [value, text] of up.ticks) {
    stroke(pen, GRID, [[MARGIN.left, y(value)], [right, y(value)]]);
    pen.fillText(text, MARGIN.left - 6, y(value));
  }
  pen.textAlign = "center";
  for (const [value, text] of across.ticks) {
    stroke(pen, GRID, [[x(value), MARGIN.top], [x(value), bottom]]);
    pen.fillText(text, x(value), bottom + 13);
  }
  pen.fillText(across.label, (MARGIN.left + right) / 2, height - 9);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText(up.label, -(MARGIN.top + bottom) / 2, 8);
  pen.restore();
  return { pen, x, y };
}

/** Each curve has a colour, may be dashed, and has its solved times in ascending order. */
function drawCactus(canvas, curves, timeout) {
  const most = Math.max(...curves.map((curve) => curve.times.length));
  const times = timeAxis("wall seconds", curves.flatMap((curve) => curve.times.slice(0, 1)), timeout);
  const { pen, x, y } = frame(canvas, countAxis("files solved", most), times);
  pen.lineWidth = 2;
  pen.lineJoin = "round";
  for (const curve of curves) {
    const points = curve.times.map((time, index) => [x(index + 1), y(time)]);
    pen.setLineDash(curve.dashed ? [4, 4] : []);
    stroke(pen, curve.colour, points);
    points.slice(-1).forEach((last) => dot(pen, curve.colour, last));
  }
}

function dot(pen, colour, [x, y]) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, 3, 0, 2 * Math.PI);
  pen.fill();
}

/** Draws points {across, up, colour} and gives each its place in pixels, as `at`. */
function drawScatter(canvas, points, labels, timeout) {
  const times = points.flatMap((point) => [point.across, point.up]);
  const [across, up] = labels.map((label) => {
    const axis = timeAxis(`${label}, wall seconds`, times, timeout);
    axis.ticks.push([Infinity, "none"]);
    return axis;
  });
  const { pen, x, y } = frame(canvas, across, up);
  stroke(pen, "#b9c0cc", [[x(0), y(0)], [x(Infinity), y(Infinity)]]);
  pen.globalAlpha = points.length > 2000 ? 0.3 : 0.7;
  for (const point of points) {
    point.at = [x(point.across), y(point.up)];
    dot(pen, point.colour, point.at);
  }
}

/** The points under the pointer, nearest first. */
function pointsNear(points, x, y) {
  const distance = (point) => Math.hypot(point.at[0] - x, point.at[1] - y);
  return points.filter((point) => distance(point) <= HOVER_RADIUS).sort((a, b) => distance(a) - distance(b));
}
