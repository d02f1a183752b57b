// Plays each platform's collapse on a canvas that can be turned, beside its pushover curve.
"use strict";

const MOST_LISTED = 300, MOST_NUMBERED = 5, MOST_STEPS = 20, STEP_MS = 280;
const DRAWN_SWAY = 0.08; // of the height
const BYTE = 127; // the count of a step's largest displacement
const BLUE = "#0072b2", GREY = "#8c8c8c";
// Points of the plasma scale, which also reads in grey.
const SCALE = [[13, 8, 135], [126, 3, 168], [204, 71, 120], [248, 149, 64], [240, 190, 30]];

function colour(share) {
  const at = share * (SCALE.length - 1);
  const low = Math.min(Math.floor(at), SCALE.length - 2);
  return `rgb(${SCALE[low].map((value, i) => value + (at - low) * (SCALE[low + 1][i] - value))})`;
}

function unpacked(text, Type) {
  return new Type(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

// A geometry is its points (x, y, z in a row), the pairs of them to join, and each part's own.
function stillGeometry(parts) {
  const points = Float32Array.from(parts.flatMap(([, ends]) => ends.flat()));
  const lines = new Map(parts.map(([name], index) => [name, [2 * index, 2 * index + 1]]));
  return { points, lines, segments: Uint32Array.from({ length: 2 * parts.length }, (_, i) => i) };
}

function movingGeometry({ points, counts, segments, lines, units, deck }) {
  return {
    points: unpacked(points, Float32Array), counts: unpacked(counts, Int8Array),
    segments: unpacked(segments, Uint32Array), lines: new Map(lines), units, deck,
  };
}

// Without a curve, the steps are the failures themselves.
function withoutCurve([name, order]) {
  const count = Math.min(order.length, MOST_STEPS);
  const steps = Array.from({ length: count + 1 }, (_, i) => Math.round(i * order.length / (count || 1)));
  return { name, steps, failures: order.map(([part, mode], index) => [part, mode, index + 1]) };
}

function ticks(most) {
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const step = power * [1, 2, 5, 10].find((factor) => most / (factor * power) <= 6);
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, i) => +(i * step).toPrecision(3));
}

// Draws the whole curve, and returns the function that marks how far the push has come.
function chart(svg, { curve, design }, failures) {
  const add = (tag, attributes, text = "") => {
    const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.textContent = text;
    return element;
  };
  const [far, high] = [0, 1].map((axis) =>
    1.06 * curve.reduce((most, point) => Math.max(most, point[axis]), axis ? design || 1e-6 : 1e-6));
  const x = (sway) => 48 + 384 * sway / far, y = (shear) => 220 - 212 * shear / high;
  const trace = (points) => points.map(([sway, shear]) => `${x(sway)},${y(shear)}`).join(" ");
  for (const sway of ticks(far)) {
    add("path", { d: `M${x(sway)} 8V220`, stroke: "#e6e6e6" });
    add("text", { x: x(sway), y: 235, "text-anchor": "middle" }, sway);
  }
  for (const shear of ticks(high)) {
    add("path", { d: `M48 ${y(shear)}H432`, stroke: "#e6e6e6" });
    add("text", { x: 42, y: y(shear) + 4, "text-anchor": "end" }, shear);
  }
  add("text", { x: 240, y: 255, "text-anchor": "middle" }, "Deck displacement [m]");
  add("text", { transform: "translate(11 114) rotate(-90)", "text-anchor": "middle" }, "Base shear [MN]");
  if (design) {
    add("path", { d: `M48 ${y(design)}H432`, stroke: GREY, "stroke-dasharray": "5 4" });
    add("text", { x: 430, y: y(design) + 14, "text-anchor": "end" }, "Design load");
  }
  add("polyline", { points: trace(curve), fill: "none", stroke: "#bbb" });
  const done = add("polyline", { fill: "none", stroke: BLUE, "stroke-width": 2.2 });
  for (const [at, { style }] of new Map(failures.toReversed().map((each) => [each.at, each]))) {
    add("circle", { cx: x(curve[at][0]), cy: y(curve[at][1]), r: 3, fill: style });
  }
  const now = add("circle", { r: 6, fill: "none", stroke: "#000", "stroke-width": 2 });
  return (at) => {
    done.setAttribute("points", trace(curve.slice(0, at + 1)));
    now.setAttribute("cx", x(curve[at][0]));
    now.setAttribute("cy", y(curve[at][1]));
  };
}

function viewer(root) {
  const scene = JSON.parse(root.querySelector("script").textContent);
  const [canvas, svg, select, button, slider, list, state, note] =
    ["canvas", "svg", "select", ".play", "input", "ol", ".state", ".drawn"].map((s) => root.querySelector(s));
  const pen = canvas.getContext("2d"), still = stillGeometry(scene.parts);
  const cases = scene.plays.length ? scene.plays : scene.cases.map(withoutCurve);
  const corners = [...scene.parts.flatMap(([, ends]) => ends), ...scene.deck.flat()];
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((axis) => corners.reduce((best, point) => pick(best, point[axis]), corners[0][axis])));
  const middle = low.map((value, axis) => (value + high[axis]) / 2);
  const size = Math.hypot(...high.map((value, axis) => value - low[axis]));
  let turn = 0.45, tilt = 0.2, zoom = 1, centre = middle, timer = null, waiting = false;
  let push = { steps: [0] }, geometry = still, failures = [], magnified = 1, mark = null, chosen = null;

  function projection() {
    const scale = 0.92 * zoom * Math.min(canvas.height, 1.1 * canvas.width) / size;
    const [c, s, up, over] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
    return (x, y, z) => {
      x -= centre[0]; y -= centre[1]; z -= centre[2];
      return [canvas.width / 2 + scale * (x * c + y * s), canvas.height / 2 - scale * (z * up + (y * c - x * s) * over)];
    };
  }

  function place(index) {
    const { points, counts, units } = geometry, step = +slider.value;
    const unit = counts ? magnified * units[step] : 0, at = 3 * (index * push.steps.length + step);
    return [0, 1, 2].map((axis) => points[3 * index + axis] + (unit && unit * counts[at + axis]));
  }

  function draw() {
    waiting = false;
    const project = projection(), step = +slider.value;
    const stroke = (paths, style, width) => {
      Object.assign(pen, { strokeStyle: style, lineWidth: width, lineJoin: "round" });
      pen.beginPath();
      paths.forEach((path) => path.forEach((point, i) => (i ? pen.lineTo(...point) : pen.moveTo(...point))));
      pen.stroke();
    };
    const label = (text, [x, y], style) => {
      Object.assign(pen, { font: "600 25px sans-serif", fillStyle: style, strokeStyle: "#fff", lineWidth: 6 });
      pen.strokeText(text, x + 8, y);
      pen.fillText(text, x + 8, y);
    };
    const seen = (path) => path.map((point) => project(...point));
    pen.clearRect(0, 0, canvas.width, canvas.height);
    const levels = [[0, "still water", BLUE], [-scene.depth, "mudline", "#8a6d3b"]].map(([z, name, style]) => {
      const ring = seen([[low, low], [high, low], [high, high], [low, high], [low, low]].map((ends) =>
        [...ends.map((end, axis) => end[axis] + (end === low ? -0.04 : 0.04) * size), z]));
      stroke([ring], style, 1.5);
      return [name, ring.reduce((a, b) => (a[0] > b[0] ? a : b)), style];
    });

    const { segments, points, lines, deck, units } = geometry, crowded = segments.length > 6000;
    const flat = Array.from({ length: points.length / 3 }, (_, index) => project(...place(index)));
    // Short paths, since the cost of one grows with how often it crosses itself.
    for (let first = 0; first < segments.length; first += 100) {
      const paths = [];
      for (let i = first; i < Math.min(first + 100, segments.length); i += 2) paths.push([flat[segments[i]], flat[segments[i + 1]]]);
      stroke(paths, "#999", crowded ? 1 : 2);
    }
    const shift = (axis) => (deck ? magnified * units[step] * deck[step][axis] : 0);
    stroke(scene.deck.map((edge) => seen(edge.map((point) => point.map((v, axis) => v + shift(axis))))), "#333", 2);
    const failed = failures.filter(({ at, part, isFirst }) => isFirst && at <= push.steps[step] && lines.has(part));
    const path = ({ part, end }) => {
      const own = lines.get(part).map((index) => flat[index]);
      if (end == null) return own;
      const [x, y] = own.at(end);
      return Array.from({ length: 9 }, (_, i) => [x + 7 * Math.cos(i * Math.PI / 4), y + 7 * Math.sin(i * Math.PI / 4)]);
    };
    failed.toReversed().forEach((each) => stroke([path(each)], each.style, crowded ? 4 : 7));
    levels.forEach((level) => label(...level));
    const taken = [];
    for (const each of failed.filter(({ part }, index) => index < MOST_NUMBERED || part === chosen)) {
      const own = path(each), at = own[0].map((value, axis) => (value + own.at(-1)[axis]) / 2);
      while (taken.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < 26)) at[1] += 26;
      taken.push(at);
      label(each.part === chosen ? `${each.number}: ${chosen}` : each.number, at, "#000");
    }

    const origin = project(...centre), foot = [120, canvas.height - 80];
    const arrow = (name, angle, from, length, style) => {
      const tip = project(centre[0] + Math.cos(angle), centre[1] + Math.sin(angle), centre[2]);
      const unit = project(centre[0] + Math.cos(turn), centre[1] + Math.sin(turn), centre[2])[0] - origin[0];
      const [dx, dy] = tip.map((value, axis) => (value - origin[axis]) / unit), back = Math.atan2(dy, dx) + Math.PI;
      const end = [from[0] + length * dx, from[1] + length * dy];
      const barb = (by) => [end[0] + 14 * Math.cos(back + by), end[1] + 14 * Math.sin(back + by)];
      stroke([[from, end], [barb(0.4), end, barb(-0.4)]], style, 3);
      label(name, [end[0] - (dx < 0 ? 16 + 14 * name.length : 0), end[1] - 6], style);
    };
    arrow("x", 0, foot, 75, "#000");
    arrow("y", Math.PI / 2, foot, 75, "#000");
    if (push.heading != null) arrow("load", push.heading * Math.PI / 180, [160, 70], 80, BLUE);
  }

  function redraw() {
    if (!waiting) requestAnimationFrame(draw);
    waiting = true;
  }

  function show(step) {
    slider.value = step;
    const at = push.steps[step], failed = failures.filter((each) => each.at <= at && each.isFirst).length;
    [...list.children].forEach((item, index) => item.classList.toggle("later", failures[index].at > at));
    let text = `Step ${step} of ${push.steps.length - 1}: `;
    if (push.curve) {
      const [sway, shear] = push.curve[at];
      text += `${shear.toFixed(2)} MN${push.design ? `, or ${(shear / push.design).toFixed(2)} times the design load,` : ""} at ${sway.toFixed(2)} m; `;
      mark(at);
    }
    state.textContent = cases.length ? `${text}${failed} part${failed === 1 ? " has" : "s have"} failed.` : "";
    draw();
  }

  function stop() {
    timer = clearInterval(timer);
    button.textContent = "Play";
  }

  function visit({ at, part }) {
    stop();
    chosen = part;
    show(push.steps.findIndex((step) => step >= at));
    const line = geometry.lines.get(part);
    if (line && zoom > 1) centre = place(line[0]).map((value, axis) => (value + place(line.at(-1))[axis]) / 2);
    redraw();
  }

  function choose() {
    stop();
    chosen = null;
    push = cases[select.selectedIndex] ?? { steps: [0], failures: [] };
    geometry = push.shape ? movingGeometry(push.shape) : still;
    const order = new Map();
    // A joint is named by its brace and that brace's end.
    const key = ([part, , , end]) => `${end ?? ""} ${part}`;
    push.failures.forEach((each, index) => order.has(key(each)) || order.set(key(each), [order.size, index]));
    failures = push.failures.map((each, index) => {
      const [part, mode, at, end] = each, [rank, first] = order.get(key(each));
      return { part, mode, at, end, number: index + 1, isFirst: first === index, style: colour(rank / Math.max(order.size - 1, 1)) };
    });
    list.replaceChildren(...failures.slice(0, MOST_LISTED).map((each) => {
      const [item, link, swatch] = ["li", "button", "span"].map((tag) => document.createElement(tag));
      swatch.style.background = each.style;
      link.append(swatch, `${each.part}: ${each.mode}`);
      link.onclick = () => visit(each);
      item.append(link);
      return item;
    }));
    const { units } = geometry;
    magnified = units ? Math.max(Math.round(DRAWN_SWAY * (high[2] - low[2]) / (BYTE * Math.max(...units, 1e-5))), 1) : 1;
    note.textContent = [
      failures.length ? `${failures.length} failures in ${order.size} parts, the first dark and the last yellow.` : "",
      failures.some(({ end }) => end != null) ? "A ring marks a joint." : "",
      failures.length > MOST_LISTED ? `The first ${MOST_LISTED} are listed.` : "",
      units ? `Displacements are drawn ${magnified === 1 ? "to scale" : `${magnified} times as large`}.` : "",
      units && !units[0] ? "These results hold only the last shape." : "",
      !units && cases.length ? "The platform is drawn without its displacements." : "",
    ].join(" ");
    svg.replaceChildren();
    svg.style.display = push.curve ? "" : "none";
    mark = push.curve && chart(svg, push, failures);
    if (push.heading != null) turn = push.heading * Math.PI / 180 + 0.35;
    slider.max = push.steps.length - 1;
    show(+slider.max);
  }

  function move(right, down, sideways) {
    if (sideways) {
      const by = 0.1 * size / zoom;
      centre = [centre[0] - by * right * Math.cos(turn), centre[1] - by * right * Math.sin(turn), centre[2] + by * down];
    } else {
      turn -= right;
      tilt = Math.max(-1.5, Math.min(1.5, tilt + down));
    }
    redraw();
  }

  select.append(...cases.map(({ name }) => new Option(name, name, false, !scene.plays.length && name === scene.first)));
  select.parentElement.hidden = !cases.length;
  select.onchange = choose;
  slider.oninput = () => (stop(), show(+slider.value));
  button.onclick = () => {
    if (timer) return stop();
    if (slider.value === slider.max) show(0);
    button.textContent = "Pause";
    timer = setInterval(() => (show(+slider.value + 1), slider.value === slider.max && stop()), STEP_MS);
  };
  root.querySelectorAll("[data-zoom]").forEach((each) => (each.onclick = () => {
    zoom = Math.max(1, Math.min(40, zoom * each.dataset.zoom));
    if (zoom < 1.01) centre = middle;
    redraw();
  }));
  let last = null;
  canvas.onpointerdown = (event) => (canvas.setPointerCapture(event.pointerId), last = event);
  canvas.onpointermove = (event) => {
    if (!event.buttons || !last) return;
    move((event.clientX - last.clientX) / 100, (event.clientY - last.clientY) / 100, event.shiftKey);
    last = event;
  };
  canvas.onpointerup = draw;
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-0.1, 0], ArrowRight: [0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1] }[event.key];
    if (step) {
      event.preventDefault();
      move(...step, event.shiftKey);
    }
  };
  choose();
}

document.querySelectorAll(".scene").forEach(viewer);
