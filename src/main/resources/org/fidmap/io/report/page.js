"use strict";
// Shows the spectrum and the values of the voxel that is clicked in any map.
const page = JSON.parse(document.getElementById("voxels").textContent);
const picked = document.getElementById("picked");
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const NONE = 4095;

function shape(svg, tag, kind, attributes) {
  const element = document.createElementNS(svg.namespaceURI, tag);
  for (const [name, value] of Object.entries({ class: kind, fill: "none", ...attributes })) {
    element.setAttribute(name, value);
  }
  svg.append(element);
}

function clear(kind) {
  document.querySelectorAll("." + kind).forEach((element) => element.remove());
}

function drawCurves(voxel) {
  const levels = voxel.curves.match(/../g).map((pair) => {
    const level = 64 * DIGITS.indexOf(pair[0]) + DIGITS.indexOf(pair[1]);
    return level === NONE ? NaN : level / (NONE - 1);
  });
  const points = levels.length / 3;
  const [baseline, data, fit] = [0, 1, 2].map((i) => levels.slice(i * points, (i + 1) * points));
  const residual = data.map((value, i) => value - fit[i]);
  const known = [0, ...residual.filter(Number.isFinite)];
  const zero = -0.04 - Math.max(...known);
  const low = zero + Math.min(...known) - 0.04;
  const [left, top, width, height] = page.plot.map((tenths) => tenths / 10);
  clear("curve");
  [baseline, data, fit, residual.map((value) => value + zero)].forEach((curve, layer) => {
    const steps = curve.map((value, i) => {
      const y = top + height * (1 - (0.9 * (value - low)) / (1 - low));
      const command = i > 0 && !Number.isNaN(curve[i - 1]) ? "L" : "M";
      return Number.isNaN(y) ? "" : `${command}${left + (width * i) / (points - 1)} ${y}`;
    });
    const [stroke, thickness] = page.pens[layer];
    shape(picked.querySelector("svg"), "path", "curve", {
      d: steps.join(""), stroke, "stroke-width": thickness,
    });
  });
}

function floatAt(base64, index) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new DataView(bytes.buffer).getFloat32(4 * index);
}

function describe(map, index) {
  const value = floatAt(map.values, index);
  const sd = map.sds ? floatAt(map.sds, index) : NaN;
  if (Number.isNaN(value)) return "–";
  if (map.categories.length > 0) return map.categories[value];
  if (!(sd > 0 && Number.isFinite(sd))) return String(Number(value.toPrecision(3)));
  const places = 1 - Math.floor(Math.log10(sd));
  if (places >= 0 && places <= 6) return `${value.toFixed(places)} ± ${sd.toFixed(places)}`;
  return `${Number(value.toPrecision(4))} ± ${Number(sd.toPrecision(2))}`;
}

function fillTable(index) {
  const table = picked.querySelector("table");
  table.replaceChildren(document.querySelector("#typical tr").cloneNode(true));
  for (const map of page.values) {
    const row = table.insertRow();
    row.insertCell().textContent = map.label;
    row.insertCell().textContent = describe(map, index);
  }
}

function mark(voxel) {
  clear("mark");
  for (const svg of document.querySelectorAll(".maps > svg")) {
    const place = voxel.places[svg.parentNode.dataset.layout];
    if (place) {
      const [x, y, width, height] = place.map((tenths) => tenths / 10);
      shape(svg, "rect", "mark", { x, y, width, height, stroke: "#000", "stroke-width": 2.2 });
      shape(svg, "rect", "mark", { x, y, width, height, stroke: "#fff", "stroke-width": 1 });
    }
  }
}

function show(index) {
  const voxel = page.voxels[index];
  document.getElementById("typical").hidden = !voxel.typical;
  picked.hidden = voxel.typical;
  picked.querySelector("text").textContent = voxel.title;
  drawCurves(voxel);
  fillTable(index);
  mark(voxel);
}

function nearest(svg, event) {
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const distances = page.voxels.map((voxel) => {
    const place = voxel.places[svg.parentNode.dataset.layout];
    if (!place) return Infinity;
    const [x, y, width, height] = place;
    return Math.hypot(10 * at.x - x - width / 2, 10 * at.y - y - height / 2);
  });
  const least = Math.min(...distances);
  return least < Infinity ? distances.indexOf(least) : -1;
}

for (const svg of document.querySelectorAll(".maps > svg")) {
  svg.addEventListener("click", (event) => {
    const index = nearest(svg, event);
    if (index >= 0) show(index);
  });
}
page.voxels.filter((voxel) => voxel.typical).forEach(mark);
