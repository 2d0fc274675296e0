// Shows each view, and turns clicks into actions. Text from the station is only ever set as text.

import { showBench } from "./drawing.js";
import { act, watch } from "./link.js";
import { showStation, tap } from "./station.js";

const byId = (id) => document.getElementById(id);
let view = null;
let chosen = "cup";
let isTypingOwn = false;

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function write(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

// Controls stay in place while their list does, so that focus and a click under way are kept.
function keep(id, state, children) {
  const [holder, text] = [byId(id), JSON.stringify(state)];
  if (holder.shown !== text) holder.replaceChildren(...children());
  holder.shown = text;
  return [...holder.children];
}

const named = (start) => Object.keys(view.actions).filter((name) => name.startsWith(`${start}:`));
const verbOf = (name) => name.split(":")[1];
const labelOf = (name) => view.actions[name][0];

function offer(id, names, run = act) {
  const button = (name) => make("button", { onclick: () => view.actions[name][1] && run(name) }, labelOf(name));
  keep(id, names, () => names.map(button)).forEach((each, at) => {
    each.setAttribute("aria-disabled", !view.actions[names[at]][1]);
    each.classList.toggle("hinted", names[at] === view.hint.action);
  });
}

function choose(id) {
  chosen = id;
  show(view);
}

function showChoices() {
  const option = (name) => new Option(labelOf(name), verbOf(name));
  const own = view.sample.id === "own" ? view.sample.name : "Your own density…";
  keep("sample", own, () => [...named("sample").map(option), new Option(own, "own")]);
  keep("exercise", view.groups, () => [...new Set(Object.values(view.groups))].map((label) =>
    make("optgroup", { label }, ...named("exercise").filter((name) => view.groups[verbOf(name)] === label).map(option))));
  for (const [id, value] of [["sample", isTypingOwn ? "own" : view.sample.id], ["exercise", view.exercise]]) {
    // Setting it for no reason would undo a choice that is being made.
    if (byId(id).known !== value + own) Object.assign(byId(id), { value, known: value + own });
  }
  byId("own").hidden = !isTypingOwn && view.sample.id !== "own";
  byId("warm").parentNode.hidden = !["liquid", "paste"].includes(view.sample.form);
  tick(byId("warm"), view.sample.is_warm);
}

function tick(box, isOn) {
  if (box.known !== isOn) box.checked = box.known = isOn;
}

function showThings() {
  const probe = { id: "probe", name: "Probe", notes: [view.probe.words] };
  if (chosen !== "probe" && !view.things.some((thing) => thing.id === chosen)) chosen = "probe";
  const out = view.things.filter((thing) => thing.is_out || thing.id === chosen);
  const away = view.things.filter((thing) => !out.includes(thing));
  const listed = [...out, probe];
  const chip = (thing) => make("button", { onclick: () => choose(thing.id) }, thing.name);
  keep("things", listed.map((thing) => thing.name), () => listed.map(chip))
    .forEach((each, at) => each.setAttribute("aria-pressed", listed[at].id === chosen));
  keep("cupboard", away.map((thing) => thing.name), () =>
    [new Option("Cupboard…", ""), ...away.map((thing) => new Option(thing.name, thing.id))]);
  const thing = listed.find((each) => each.id === chosen);
  write("state", `${thing.name}: ${thing.notes.join(", ")}.`);
  offer("actions", named(chosen));
  showBench(view, out, chosen, choose);
}

function rowOf(row, isRevealed) {
  const text = (className, words) => make("p", { className }, words);
  const figure = [row.value, row.U && `± ${row.U}`, row.unit].filter(Boolean).join(" ");
  const parts = [text("small", row.label), text("figure", figure)];
  if (isRevealed && row.true !== null) {
    const truth = text("truth", `True: ${row.true} ${row.unit}. The result differs by ${row.off}. `.replace(" .", "."));
    const [className, words] = row.is_within ? ["badge within", "within U"] : ["badge outside", "outside U"];
    if (row.is_within !== null) truth.append(make("span", { className }, words));
    parts.push(truth);
  }
  return make("div", {}, ...parts);
}

function showResult() {
  const [result, isRevealed] = [view.result, byId("reveal").checked];
  const note = (words) => make("p", { className: "small" }, words);
  write("result-title", result ? `No. ${result.number}, ${result.title}` : "Result");
  keep("result-body", [result, isRevealed], () => result
    ? [...result.rows.map((row) => rowOf(row, isRevealed)), ...result.notes.map(note)]
    : [note("This is the station's real firmware, weighing what you put on the bench. "
      + "Follow the yellow hint, and the first result will appear here, with its uncertainty ± U.")]);
}

function qrCode({ qr, dots }) {
  const canvas = make("canvas", { width: dots.length, height: dots.length, role: "img", ariaLabel: `QR code: ${qr}` });
  const pen = canvas.getContext("2d");
  dots.forEach((row, y) => [...row].forEach((dot, x) => dot === "#" && pen.fillRect(x, y, 1, 1)));
  return canvas;
}

function showAccessories() {
  const { ticket } = view;
  const line = (text, at) => make("pre", { className: ticket.large.includes(at) ? "large" : "" }, text);
  offer("labels", named("scan"));
  keep("ticket", ticket, () => ticket
    ? [make("div", { className: "paper" }, ...ticket.lines.map(line), qrCode(ticket))]
    : [make("p", { className: "small" }, "The ticket of each result appears here.")]);
}

function showAround() {
  const power = view.is_on ? "power:cut" : "power:restore";
  offer("time", named("time"));
  offer("controls", [power, "balance:print"]);
  offer("stations", named("new"), (name) =>
    confirm("This station's settings and records will be set aside in its folder.") && act(name));
  const cables = named("plug");
  const cable = (name) => make("label", { className: "tick" }, make("input", {
    type: "checkbox",
    onchange: (event) => act(`${event.target.checked ? "plug" : "pull"}:${verbOf(name)}`),
  }), labelOf(name));
  keep("cables", cables, () => cables.map(cable))
    .forEach((each, at) => tick(each.firstChild, !view.pulled.includes(verbOf(cables[at]))));
  write("commands", `pykno config pull --port ${view.port}\npykno records pull --port ${view.port}\npykno report --port ${view.port}`);
  write("folder", view.folder);
}

function show(newView) {
  const [wanted, old] = [newView.hint.action?.split(":")[0], view];
  const hinted = newView.hint.action !== old?.hint.action;
  view = newView;
  if (old && view.exercise !== old.exercise) chosen = view.things.find((thing) => thing.is_out)?.id;
  if (hinted && (wanted === "probe" || view.things.some((thing) => thing.id === wanted))) chosen = wanted;
  write("hint-text", view.hint.text);
  byId("do-it").setAttribute("aria-disabled", !view.hint.action);
  showStation(view);
  showChoices();
  showThings();
  showResult();
  showAccessories();
  showAround();
}

let isDoing = false;
async function followHint() {
  const name = view?.hint.action;
  if (!name || isDoing) return; // A second click must not answer a hint that is already done.
  isDoing = true;
  await (name.startsWith("key:") ? tap(verbOf(name)) : act(name));
  isDoing = false;
}
byId("do-it").onclick = followHint;

// "Do all steps" follows the hints until the next result, slowly enough for the user to watch.
const STEP_MS = 400;
let stepping = null;
function setStepping(isOn) {
  const before = view?.result?.number;
  const step = () => (view?.result?.number === before ? followHint() : setStepping(false));
  clearInterval(stepping);
  stepping = isOn ? setInterval(step, STEP_MS) : null;
  write("do-all", isOn ? "Stop" : "Do all steps");
}
byId("do-all").onclick = () => setStepping(stepping === null);
byId("sample").onchange = ({ target }) => {
  isTypingOwn = target.value === "own";
  if (isTypingOwn) show(view);
  else act(`sample:${target.value}`).then(() => show(view));
};
byId("own").onsubmit = async (event) => {
  event.preventDefault();
  if (await act("own", Object.fromEntries(new FormData(event.target)))) {
    isTypingOwn = false;
    byId("station").focus({ preventScroll: true });
  }
};
byId("scan").onsubmit = (event) => {
  event.preventDefault();
  act("scan", Object.fromEntries(new FormData(event.target)));
};
byId("exercise").onchange = ({ target }) => act(`exercise:${target.value}`);
byId("warm").onchange = ({ target }) => act(target.checked ? "jar:warm" : "jar:cool");
byId("cupboard").onchange = ({ target }) => target.value && choose(target.value);
byId("reveal").onchange = showResult;

// After a click, Enter is the station's OK again, and does not repeat what was clicked.
let isPointing = false;
addEventListener("pointerdown", () => (isPointing = true));
addEventListener("keydown", () => (isPointing = false));
for (const [type, controls] of [["click", "button"], ["change", "select, [type=checkbox]"]]) {
  addEventListener(type, ({ target }) => {
    if (isPointing && target.matches(controls) && !target.form) byId("station").focus({ preventScroll: true });
  });
}

watch({
  show,
  complain: (words) => write("error", words),
  stop(words) {
    setStepping(false);
    write("error", words);
    document.body.classList.add("stopped");
  },
});
