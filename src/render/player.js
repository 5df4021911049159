// Plays `shots` in the look that `film` describes. Both are defined just above.
const [viewport, canvas, tooltip, button, scrubber, counter, overlay, fullScreen, heading] = [
  "viewport", "drawing", "name", "play", "scrubber", "counter", "overlay", "full", "heading",
].map((id) => document.getElementById(id));
const gauges = [...document.querySelectorAll(".gauge")];
const pen = canvas.getContext("2d");
const last = shots.length - 1;
const HOVER_REACH = 12;

let frame = 0;
let timer = null;
// Where the pointer is, in the units of the film, while it is over the canvas.
let pointer = null;

// A shot carries its target only if that differs from the one before.
shots.forEach((shot, index) => (shot.target ??= shots[index - 1]?.target ?? ""));

function unpack(text) {
  const bytes = atob(text);
  const unit = (at) => (bytes.charCodeAt(at) + 256 * bytes.charCodeAt(at + 1)) / film.steps;
  return Array.from({ length: bytes.length / 4 }, (_, i) => [unit(4 * i), unit(4 * i + 2)]);
}

function disc([x, y], radius, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

// `ends` holds two nodes for each line. A line is left out if `colourOf` gives it no colour.
function strokeLines(places, ends, colourOf, lineWidth, globalAlpha = 1) {
  if (lineWidth === 0) return;
  // On a phone a line would otherwise thin away.
  const least = (0.8 * film.width) / canvas.clientWidth;
  Object.assign(pen, { lineWidth: Math.max(lineWidth, least), globalAlpha });
  for (let line = 0; 2 * line < ends.length; line++) {
    const [u, v] = [ends[2 * line], ends[2 * line + 1]];
    const colour = colourOf(line, u, v);
    if (!colour) continue;
    pen.strokeStyle = colour;
    pen.beginPath();
    pen.moveTo(...places[u]);
    pen.lineTo(...places[v]);
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// Each label stands on the side of its node that is away from the middle of the drawing.
function writeLabels(places) {
  const size = film.labelSize;
  const mean = (axis) => places.reduce((sum, at) => sum + at[axis], 0) / places.length;
  const [middleX, middleY] = [mean(0), mean(1)];
  const font = `${size}px "DejaVu Sans", Verdana, sans-serif`;
  Object.assign(pen, { font, fillStyle: film.highlight, textAlign: "center", textBaseline: "middle" });
  const beside = (at, way, half, room) => {
    const offset = way * (film.nodeRadius + 0.2 * size) + clamp(1.5 * way, -1, 1) * half;
    return clamp(at + offset, half, room - half);
  };
  places.forEach(([x, y], node) => {
    const [text, angle] = [film.labels[node], Math.atan2(y - middleY, x - middleX)];
    const across = beside(x, Math.cos(angle), pen.measureText(text).width / 2, film.width);
    pen.fillText(text, across, beside(y, Math.sin(angle), size / 2, film.height));
  });
}

function nodeUnderPointer(places) {
  if (!pointer) return null;
  let [nearest, least] = [null, HOVER_REACH];
  places.forEach(([x, y], node) => {
    const distance = Math.hypot(x - pointer[0], y - pointer[1]);
    if (distance < least) [nearest, least] = [node, distance];
  });
  return nearest;
}

function draw() {
  const zoom = Math.min(viewport.clientWidth / film.width, viewport.clientHeight / film.height);
  [canvas.style.width, canvas.style.height] = [`${film.width * zoom}px`, `${film.height * zoom}px`];
  const density = zoom * devicePixelRatio;
  [canvas.width, canvas.height] = [film.width * density, film.height * density];
  pen.scale(density, density);
  if (overlay.checked) {
    for (const at of unpack(shots[frame].target)) disc(at, film.targetRadius, film.targetColour);
  }
  const places = unpack(shots[frame].nodes);
  const pick = (colours, index) => colours[index] ?? colours[0];
  strokeLines(places, film.edges, (edge) => pick(film.edgeColours, edge), film.edgeWidth, film.edgeOpacity);
  strokeLines(places, shots[frame].links ?? [], () => film.linkColour, film.linkWidth);
  places.forEach((at, node) => disc(at, film.nodeRadius, pick(film.nodeColours, node)));
  if (film.labels) writeLabels(places);

  const node = nodeUnderPointer(places);
  tooltip.hidden = node === null;
  if (node === null) return;
  strokeLines(places, film.edges, (_, u, v) => (u === node || v === node) && film.highlight, film.edgeWidth);
  disc(places[node], film.nodeRadius + 2, film.highlight);
  tooltip.textContent = film.names[node];
  [tooltip.style.left, tooltip.style.top] = places[node].map((unit) => `${unit * zoom}px`);
}

function show(wanted) {
  frame = clamp(wanted, 0, last);
  scrubber.value = frame;
  counter.textContent = `${frame} / ${last}`;
  heading.textContent = film.headings[frame];
  gauges.forEach((gauge, trace) => {
    gauge.querySelector("output").textContent = film.readings[trace][frame];
    for (const end of ["x1", "x2"]) gauge.querySelector("line").setAttribute(end, frame);
  });
  draw();
}

// Each frame is due when the one before ends, so the time spent drawing does not add up.
function play(due = performance.now()) {
  button.textContent = "Pause";
  timer = setTimeout(() => {
    show(frame === last ? 0 : frame + 1);
    play(Math.max(due + 1000 * film.seconds[frame], performance.now()));
  }, due - performance.now());
}

function pause() {
  clearTimeout(timer);
  timer = null;
  button.textContent = "Play";
}

function seek(wanted) {
  pause();
  show(wanted);
}

const toggle = () => (timer === null ? play() : pause());

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
}

// The frames in which the film rests: its ends, and the arrival at each target.
const stops = [...shots.keys()].filter((at) => at === 0 || film.headings[at] !== film.headings[at + 1]);

button.addEventListener("click", toggle);
scrubber.addEventListener("input", () => seek(scrubber.valueAsNumber));
overlay.addEventListener("change", draw);
fullScreen.addEventListener("click", toggleFullScreen);
new ResizeObserver(draw).observe(viewport);
for (const type of ["pointermove", "pointerdown", "pointerleave"]) {
  canvas.addEventListener(type, ({ offsetX, offsetY, pointerType }) => {
    // A finger leaves as soon as it is lifted, too soon to read a name.
    if (type === "pointerleave" && pointerType === "touch") return;
    const zoom = canvas.clientWidth / film.width;
    pointer = type === "pointerleave" ? null : [offsetX / zoom, offsetY / zoom];
    draw();
  });
}
for (const chart of document.querySelectorAll(".gauge svg")) {
  chart.addEventListener("click", ({ clientX }) => {
    const { left, width } = chart.getBoundingClientRect();
    seek(Math.round(((clientX - left) / width) * last));
  });
}
const keys = {
  " ": toggle,
  ArrowLeft: () => seek(frame - 1),
  ArrowRight: () => seek(frame + 1),
  PageUp: () => seek(stops.findLast((stop) => stop < frame) ?? 0),
  PageDown: () => seek(stops.find((stop) => stop > frame) ?? last),
  Home: () => seek(0),
  End: () => seek(last),
  f: toggleFullScreen,
  t: () => overlay.click(),
};
addEventListener("keydown", (event) => {
  const enterOnSwitch = event.key === "Enter" && event.target === overlay;
  const act = enterOnSwitch ? keys.t : (keys[event.key] ?? keys[event.key.toLowerCase()]);
  if (!act || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith("Arrow")) act();
});
// A button or a checkbox that has the focus would act when Space is released.
addEventListener("keyup", (event) => event.key === " " && event.preventDefault());

heading.hidden = new Set(film.headings).size === 1;
fullScreen.hidden = !document.fullscreenEnabled;
overlay.parentElement.hidden = !shots[0].target;
scrubber.max = last;
overlay.checked = film.overlay;
show(0);
if (!matchMedia("(prefers-reduced-motion: reduce)").matches) {
  play(performance.now() + 1000 * film.seconds[0]);
}
