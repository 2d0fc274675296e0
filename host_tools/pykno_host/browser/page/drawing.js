// The bench, with each thing in its place.

import { BEAKER_FULL, SHAPES, box, draw, path, svg } from "./shapes.js";

const TOP = 320; // Of the bench.
const SHELF = { left: 18, right: 322, y: 128 };
const BATH = { left: 26, right: 206, y: TOP - 8 };
const JAR = 268;
const PAN = { x: 462, y: 262, half: 86 };
const BRIDGE = 246;
const ARM = 0;
const RAISED = 136;

const scene = document.getElementById("drawing");
const [back, behind, before, front] = [0, 1, 2, 3].map(() => scene.appendChild(svg("g")));
front.setAttribute("pointer-events", "none");
const groups = new Map();
const drawn = new Map();

const label = (x, y, text, more = {}) => svg("text", { x, y, ...more }, text);
const widthOf = (thing) => SHAPES[thing.shape][0] + 8;

// Leaves an element alone unless what it shows has changed.
function fill(element, state, parts) {
  const text = JSON.stringify(state);
  if (drawn.get(element) !== text) element.replaceChildren(...parts());
  drawn.set(element, text);
}

// Stands things side by side, smaller if they would not fit.
function line(spots, things, left, right, y) {
  const total = things.reduce((sum, thing) => sum + widthOf(thing), 0);
  const scale = Math.min(1, (right - left) / total);
  let x = (left + right - total * scale) / 2;
  for (const thing of things) {
    spots[thing.id] = [x + (widthOf(thing) * scale) / 2, y, scale];
    x += widthOf(thing) * scale;
  }
}

function arrange(things, view) {
  const spots = {};
  const at = (...places) => things.filter((thing) => places.includes(thing.place));
  const beaker = at("pan", "bridge").find((thing) => thing.id === "beaker");
  const onPan = at("pan").filter((thing) => thing !== beaker);
  line(spots, at("shelf"), SHELF.left, SHELF.right, SHELF.y);
  line(spots, at("bath"), BATH.left + 26, BATH.right - 4, BATH.y);
  line(spots, onPan, PAN.x - PAN.half, beaker ? PAN.x - 38 : PAN.x + PAN.half, PAN.y);
  const floor = beaker?.place === "bridge" ? BRIDGE : PAN.y;
  if (beaker) spots.beaker = [PAN.x, floor, 1];

  const [hung] = at("hook", "stand");
  if (hung) {
    const depth = (beaker?.layers ?? []).reduce((sum, [, part]) => sum + part, view.raised_by) * BEAKER_FULL;
    const lowered = hung.shape === "ring" ? floor - Math.max(depth, 10) - 2 * hung.step : floor - 12;
    const y = hung.is_lowered ? lowered : RAISED;
    spots[hung.id] = [PAN.x, y, 1];
    line(spots, at("basket"), PAN.x - 27, PAN.x + 27, y - 3);
    line(spots, at("top"), PAN.x - 30, PAN.x + 30, y - SHAPES.holder[1]);
  }
  return spots;
}

function instrument(view) {
  const { x, y, half } = PAN;
  const isPulled = view.pulled.includes(view.has_cell ? "cell" : "balance");
  const body = view.has_cell
    ? [
      box(x - 96, TOP - 10, 192, 10, "#d5dde6"), box(x + 40, TOP - 22, 24, 12, "#8793a1"),
      box(x - 64, TOP - 42, 128, 20, "#dfe5ec"), box(x - 16, TOP - 37, 32, 10, "#f3f7fb", { rx: 5 }),
      box(x - 64, y + 4, 24, 12, "#8793a1"),
    ]
    : [
      box(x - 14, y + 4, 28, 10, "#8793a1"),
      path(`M${x - 92} ${y + 14}h184l8 44h-200z`, "#f8fafc"),
      box(x - 64, y + 23, 128, 26, "#cfe6d2", { rx: 4 }),
      label(x + 56, y + 42, `${view.grams} g`, { class: "reading" }),
    ];
  const cable = isPulled ? `M${x + 118} ${TOP + 4}q14 0 14 20` : `M${x + 96} ${TOP - 8}q34-4 36 32`;
  return [
    path(cable, "none", { "stroke-width": 3, stroke: isPulled ? "#c8372d" : "#26384b" }),
    ...(isPulled ? [box(x + 108, TOP, 12, 8, "#c8372d")] : []),
    ...body,
    box(x - half, y, 2 * half, 5, "#b9c3cf"),
    label(x, TOP + 17, view.has_cell ? "Load cell" : `Balance, Max ${view.capacity} g`),
  ];
}

function furniture(view, hung, hasBridge) {
  const rod = { "stroke-width": 5, stroke: "#8793a1", "stroke-linecap": "round" };
  const post = hung?.place === "hook" ? `M${PAN.x + PAN.half - 8} ${PAN.y - 2}` : `M596 ${TOP - 3}h36m-18 0`;
  const { colour, form, t } = view.sample;
  return [
    box(-400, TOP, 1440, 40, "#dcc9a8", { stroke: "none", rx: 0 }),
    box(SHELF.left - 6, SHELF.y, SHELF.right - SHELF.left + 12, 7, "#c4ab80", { stroke: "none" }),
    label((SHELF.left + SHELF.right) / 2, SHELF.y + 25, "Shelf"),
    box(BATH.left, TOP - 76, BATH.right - BATH.left, 76, "#e3ebf3", { rx: 6, stroke: "none" }),
    label((BATH.left + BATH.right) / 2, TOP + 17, "Bath, 20 °C"),
    ...(form === "solid" ? [] : [
      box(JAR - 25, TOP - 66, 50, 66, "#e9f4fb", { rx: 7 }),
      box(JAR - 22, TOP - 50, 44, 47, colour, { rx: 5, stroke: "none" }),
      label(JAR, TOP + 17, `Sample, ${t} °C`),
    ]),
    ...instrument(view),
    ...(hasBridge ? [path(`M${PAN.x - 108} ${TOP}V${BRIDGE + 2}h216V${TOP}`, "none", { "stroke-width": 4, stroke: "#5f7187" })] : []),
    ...(hung ? [path(`${post}V${ARM}H${PAN.x}`, "none", rod), label(PAN.x + 118 - 76 * (hung.place === "hook"), ARM + 22, hung.place === "hook" ? "Hook" : "Stand")] : []),
  ];
}

function probe(view, spots) {
  const { place } = view.probe;
  const fixed = { bath: [BATH.left + 16, TOP - 18], air: [344, 214], jar: [JAR + 8, TOP - 14] };
  const aside = place === "beaker" ? -32 : place === "bottle" ? 0 : -10;
  const [x, y] = fixed[place] ?? [spots[place][0] + aside, spots[place][1] - (place === "bottle" ? 50 : 22)];
  const isPulled = view.pulled.includes("probe");
  const lead = isPulled ? "q0-22-14-20" : `C${x} ${y - 125} ${x / 2} ${y - 118} -60 ${Math.max(y - 130, 0)}`;
  return [
    path(`M${x} ${y - 86}${lead}`, "none", { stroke: isPulled ? "#c8372d" : "#26384b", "stroke-opacity": isPulled ? 1 : 0.35 }),
    box(x - 2, y - 74, 4, 74, "#dfe5ec", { "stroke-width": 1 }),
    box(x - 4, y - 88, 8, 16, "#c8372d", { "stroke-width": 1 }),
  ];
}

function water() {
  const [x, width] = [BATH.left, BATH.right - BATH.left];
  return [
    box(x, TOP - 52, width, 52, "#58aee0", { rx: 5, stroke: "none", "fill-opacity": 0.35 }),
    path(`M${x} ${TOP - 76}V${TOP - 6}q0 6 6 6h${width - 12}q6 0 6-6V${TOP - 76}`, "none", { "stroke-width": 2.5 }),
  ];
}

// `things` are the ones that are out. A click on one is passed to `choose`.
export function showBench(view, things, chosen, choose) {
  const spots = arrange(things, view);
  const hung = things.find((thing) => ["hook", "stand"].includes(thing.place));
  const hasBridge = things.some((thing) => thing.place === "bridge");
  const wire = hung && `M${PAN.x} ${ARM}V${spots[hung.id][1] - SHAPES[hung.shape][1]}`;
  fill(back, [view.sample, view.grams, view.pulled, view.has_cell, hung?.place, wire, hasBridge], () =>
    [...furniture(view, hung, hasBridge), ...(wire ? [path(wire, "none", { "stroke-width": 1 })] : [])]);
  fill(front, [view.probe, view.pulled, spots], () => [...probe(view, spots), ...water()]);

  for (const [id, group] of groups) {
    if (!(id in spots)) group.remove(), groups.delete(id), drawn.delete(group);
  }
  for (const thing of things) {
    if (!groups.has(thing.id)) {
      // What is immersed shows through its vessel.
      const group = (thing.layers ? before : behind).appendChild(svg("g", { class: "thing", "data-thing": thing.id }));
      group.addEventListener("click", () => choose(thing.id));
      groups.set(thing.id, group);
    }
    const group = groups.get(thing.id);
    const [x, y, scale] = spots[thing.id];
    const raise = ([colour, part]) => [colour, part * (1 + view.raised_by)];
    const shown = thing.id === "beaker" ? { ...thing, layers: thing.layers.map(raise) } : thing;
    group.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
    group.classList.toggle("chosen", thing.id === chosen);
    fill(group, shown, () => draw(shown));
  }
  const words = things.map((thing) => `${thing.name}: ${thing.notes.join(", ")}.`);
  scene.setAttribute("aria-label", `The bench. ${words.join(" ")} Probe: ${view.probe.words}.`);
}
