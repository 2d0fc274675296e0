// How each thing looks. Its origin is the middle of its foot, and up is negative.

const LINE = "#41556b";
const STEEL = "#b9c3cf";
const GLASS = "#e9f4fb";

export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const path = (d, fill = "none", more = {}) =>
  svg("path", { d, fill, stroke: LINE, "stroke-width": 1.5, "stroke-linejoin": "round", ...more });
export const box = (x, y, width, height, fill, more = {}) =>
  svg("rect", { x, y, width, height, rx: 2, fill, stroke: LINE, "stroke-width": 1.5, ...more });
const ball = (cx, cy, r, fill) => svg("circle", { cx, cy, r, fill, stroke: LINE, "stroke-width": 1.2 });
const drop = (x, y) => path(`M${x} ${y}q4 6 0 7q-4-1 0-7`, "#58aee0", { stroke: "none" });

// `full` is the height of the liquid when the vessel holds its capacity.
function vessel(thing, outline, full, wall) {
  const clip = `inside-${thing.id}`;
  let level = 0;
  const layers = thing.layers.map(([fill, part]) => {
    const height = Math.max(part * full, part ? 1.5 : 0);
    level += height;
    return svg("rect", { x: -50, y: -level, width: 100, height: height + 0.5, fill });
  });
  return [
    svg("clipPath", { id: clip }, path(outline)),
    path(outline, "#fff", { "fill-opacity": thing.shape === "beaker" ? 0.2 : 0.9, stroke: "none" }),
    svg("g", { "clip-path": `url(#${clip})`, opacity: thing.shape === "beaker" ? 0.55 : 0.92 }, ...layers),
    path(outline, "none", { "stroke-width": wall === STEEL ? 3 : 1.8 }),
  ];
}

const has = (thing, note) => thing.notes.includes(note);
const wax = (thing) => (has(thing, "waxed") ? { stroke: "#e3c463", "stroke-width": 4 } : {});

export const BEAKER_FULL = 68;

// Each has its width, its height, and a function that draws it.
export const SHAPES = {
  cup: [50, 62, (t) => [
    ...vessel(t, "M-22-52V-5q0 4 4 4h36q4 0 4-4V-52", 50, STEEL),
    box(-25, -59, 50, 7, STEEL, has(t, "lid loose") ? { transform: "rotate(-7 -25 -52)" } : {}),
  ]],
  flask: [46, 70, (t) => [
    ...vessel(t, "M-5-56V-42C-26-34-26-1-12-1h24C26-1 26-34 5-42V-56", 50, GLASS),
    box(-4, has(t, "lid loose") ? -72 : -67, 8, 14, GLASS),
  ]],
  beaker: [84, 104, (t) => [
    ...vessel(t, "M-43-104l5 6V-7q0 6 6 6h64q6 0 6-6V-104", BEAKER_FULL, GLASS),
    path("M26-34h12M30-51h8M26-68h12M30-85h8", "none", { "stroke-width": 1 }),
  ]],
  bottle: [40, 104, (t) => [
    ...vessel(t, "M-6-98v18C-6-68-18-66-18-54V-5q0 4 4 4h28q4 0 4-4V-54C18-66 6-68 6-80v-18", 86, GLASS),
    box(-8, -104, 16, 7, "#c8372d"),
    ...(t.id === "bottle" ? [path("M-10-86h20", "none", { stroke: "#1660b0" })] : []),
  ]],
  can: [56, 74, (t) => [...vessel(t, "M-25-68V-1h50V-68", 67, STEEL), box(-28, -73, 56, 4, GLASS)]],
  holder: [60, 102, () => [
    path("M-27-16V-98M27-16V-98", "none", { "stroke-width": 1 }),
    path("M-27-16l5 15h44l5-15zM-13-16l2 15M0-16v15M13-16l-2 15", "#dfe5ec"),
    box(-30, -102, 60, 4, STEEL),
  ]],
  plunger: [50, 100, () => [box(-2, -100, 4, 56, STEEL), ball(0, -24, 24, "#d2b05a")]],
  sinker: [20, 46, () => [path("M0-46v8"), box(-8, -38, 16, 38, "#cfe6f2", { rx: 8 })]],
  hydrometer: [24, 104, () => [
    path("M-3-104h6v50q8 4 8 14v22q0 18-11 18t-11-18v-22q0-10 8-14z", GLASS),
    path("M-8-11q1 9 8 9t8-9z", "#56606c"),
    path("M-3-96h4M-3-88h4M-3-80h4M-3-72h4M-3-64h4", "none", { "stroke-width": 1 }),
  ]],
  strip: [22, 50, (t) => [
    box(-6, -50, 12, 50, "#d2b05a"),
    ...(t.colour ? [box(-10, -42, 20, 37, t.colour, { rx: 8 })] : []),
  ]],
  ring: [34, 36, (t) => [
    path("M0-36v10M-15-2v-14l15-10l15 10v14", "none", { "stroke-width": 1 }),
    svg("ellipse", { cy: -2, rx: 15, ry: 2.5, fill: "none", stroke: LINE, "stroke-width": 2 }),
    ...(t.step ? [path(`M-15-2q0 ${2 * t.step} -6 ${2 * t.step + 2}h42q-6-2-6-${2 * t.step + 2}z`,
      "#8ecdf0", { stroke: "none", "fill-opacity": 0.7 })] : []),
  ]],
  part: [36, 28, (t) => [path("M-17-14l8-14h18l8 14l-8 14h-18z", t.colour, wax(t)), ball(0, -14, 6, "#f3f7fb")]],
  brick: [46, 28, (t) => [
    box(-21, -27, 42, 27, has(t, "soaked") || has(t, "partly soaked") ? "#843524" : t.colour, wax(t)),
    path("M-13-19h.1M-2-9h.1M4-20h.1M13-11h.1M-12-7h.1", "none", { "stroke-width": 3, "stroke-linecap": "round" }),
  ]],
  body: [34, 34, () => [ball(0, -19, 15, STEEL), path("M-14 0l5-7h18l5 7z", "#8793a1")]],
  support: [32, 10, () => [path("M-14 0l5-7h18l5 7z", "#8793a1")]],
  weight: [44, 52, (t) => {
    const isLight = t.id === "aluminium";
    const r = isLight ? 17 : 2 * Math.cbrt(parseInt(t.id, 10));
    const fill = isLight ? "#e4e8ee" : "#9ba8b7";
    return [box(-r / 3, -2.3 * r, r / 1.5, r / 2, fill), ball(0, -2.3 * r, r / 2.6, fill), box(-r, -1.85 * r, 2 * r, 1.85 * r, fill)];
  }],
};

export function draw(thing) {
  const [width, height, parts] = SHAPES[thing.shape];
  const isWet = has(thing, "wet outside") || has(thing, "wet");
  const isWarm = thing.notes.some((note) => note.endsWith("°C"));
  const steam = [-10, 0, 10].map((x) => `M${x} ${-height - 4}q-4-4 0-8t0-8`).join("");
  return [
    svg("title", {}, `${thing.name}: ${thing.notes.join(", ")}`),
    svg("rect", { class: "reach", x: -width / 2 - 4, y: -height - 5, width: width + 8, height: height + 8, rx: 6, fill: "transparent" }),
    ...parts(thing),
    ...(isWet && !["bath", "basket"].includes(thing.place) ? [drop(width / 2 + 2, -20), drop(-width / 2 - 2, -11)] : []),
    ...(has(thing, "with bubbles") ? [ball(-12, -29, 3, "#fff"), ball(10, -31, 2.5, "#fff")] : []),
    ...(isWarm ? [path(steam, "none", { stroke: "#e0703a" })] : []),
  ];
}
