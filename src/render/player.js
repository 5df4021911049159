// Plays `shots` in the look that `film` describes. Both are defined just above.
const [canvas, tooltip, button, scrubber, counter, overlay, heading] = [
  "drawing", "name", "play", "scrubber", "counter", "overlay", "heading",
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

function strokeEdges(places, wanted, colour, opacity) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: film.edgeWidth, globalAlpha: opacity });
  for (let end = 0; end < film.edges.length; end += 2) {
    const [u, v] = [film.edges[end], film.edges[end + 1]];
    if (!wanted(u, v)) continue;
    pen.beginPath();
    pen.moveTo(...places[u]);
    pen.lineTo(...places[v]);
    pen.stroke();
  }
  pen.globalAlpha = 1;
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
  const zoom = canvas.clientWidth / film.width;
  const density = zoom * devicePixelRatio;
  [canvas.width, canvas.height] = [film.width * density, film.height * density];
  pen.scale(density, density);
  if (overlay.checked) {
    for (const at of unpack(shots[frame].target)) disc(at, film.targetRadius, film.targetColour);
  }
  const places = unpack(shots[frame].nodes);
  strokeEdges(places, () => true, film.edgeColour, film.edgeOpacity);
  places.forEach((at, node) => disc(at, film.nodeRadius, film.nodeColours[node]));

  const node = nodeUnderPointer(places);
  tooltip.hidden = node === null;
  if (node === null) return;
  strokeEdges(places, (u, v) => u === node || v === node, film.highlight, 1);
  disc(places[node], film.nodeRadius + 2, film.highlight);
  tooltip.textContent = film.names[node];
  [tooltip.style.left, tooltip.style.top] = places[node].map((unit) => `${unit * zoom}px`);
}

function show(wanted) {
  frame = Math.min(Math.max(wanted, 0), last);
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

button.addEventListener("click", toggle);
scrubber.addEventListener("input", () => seek(scrubber.valueAsNumber));
overlay.addEventListener("change", draw);
addEventListener("resize", draw);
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
addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (step) seek(frame + step);
  else if (event.key === " " && ![button, overlay].includes(event.target)) toggle();
  else return;
  event.preventDefault();
});

heading.hidden = new Set(film.headings).size === 1;
scrubber.max = last;
overlay.checked = film.overlay;
show(0);
if (!matchMedia("(prefers-reduced-motion: reduce)").matches) {
  play(performance.now() + 1000 * film.seconds[0]);
}
