"use strict";
/* exported run, byId, INK, FAINT, TROUBLE, START, END, TASK_TYPES, colourOf, countWhile, formatTime,
   windowAt, momentAt, describeTask, prepareCanvas, watchPointer */

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const [START, END] = run.horizon;
const FOREVER = 1e15;

// Okabe and Ito's palette, which stays distinct under colour blindness.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8a8000"];
const TROUBLE = "#d55e00";
const INK = "#1c2733";
const FAINT = "#8795a1";

const createdTasks = run.tasks.filter((task) => task.life);
const TASK_TYPES = new Map([...new Set(createdTasks.map((task) => task.type))].sort()
  .map((type, index) => [type, PALETTE[index % PALETTE.length]]));

function colourOf(task) {
  return TASK_TYPES.get(task.type);
}

// The length of the leading run of indices that pass `test`.
function countWhile(length, test) {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

// The time in days, hours and minutes. On a plane the unit need not mean anything.
function formatTime(time) {
  if (!run.onEarth) return "";
  const minutes = Math.floor(time * run.secondsPerUnit / 60);
  const day = Math.floor(minutes / 1440);
  const pad = (number) => String(Math.floor(number)).padStart(2, "0");
  const clock = `${pad((minutes - day * 1440) / 60)}:${pad((minutes - day * 1440) % 60)}`;
  return day === 0 ? clock : `day ${day + 1} ${clock}`;
}

function windowAt(task, time) {
  const known = countWhile(task.windows.length / 3, (i) => task.windows[3 * i] <= time);
  const index = 3 * Math.max(known - 1, 0);
  return task.windows.slice(index + 1, index + 3);
}

// The plan as it stood at `time`, and the tasks that were open.
function momentAt(time) {
  const visits = [];
  const planned = new Set();
  const all = run.intentions;
  for (let i = 0; i < all.length && all[i + 4] <= time; i += 6) {
    if (all[i + 5] <= time) continue;
    const task = run.tasks[all[i]];
    visits.push({ task, resource: all[i + 1], start: all[i + 2], end: all[i + 3] });
    planned.add(task);
  }
  const open = createdTasks.filter((task) => task.life[0] <= time && time < task.life[1]);
  return { time, visits, open, planned };
}

function describeTask(task, time) {
  const mission = run.missions[task.mission];
  const [from, to] = windowAt(task, time);
  return `${task.name} (${task.type})\nmission ${mission.name}, priority ${mission.priority}\n` +
    `window ${from} to ${to >= FOREVER ? "inf" : to}; in the end ${task.status}`;
}

function prepareCanvas(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  pen.textBaseline = "middle";
  return { pen, width, height };
}

// Tells drags from clicks, and shows a tooltip for the last of `targets()` under the pointer.
function watchPointer(canvas, { onDrag, onClick, targets }) {
  const tooltip = byId("tooltip");
  let press = null;
  canvas.addEventListener("pointerdown", (event) => {
    press = { x: event.clientX, y: event.clientY, hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointerup", (event) => {
    if (press && !press.hasMoved && onClick) onClick(event.offsetX);
    press = null;
  });
  canvas.addEventListener("pointerleave", () => { tooltip.hidden = true; });
  canvas.addEventListener("pointermove", (event) => {
    const { clientX, clientY, offsetX: x, offsetY: y } = event;
    if (press && (press.hasMoved || Math.hypot(clientX - press.x, clientY - press.y) > 3)) {
      onDrag(clientX - press.x, clientY - press.y);
      press = { x: clientX, y: clientY, hasMoved: true };
    }
    const hit = press ? null : targets()
      .filter(({ box }) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3]).pop();
    tooltip.hidden = !hit;
    if (!hit) return;
    tooltip.textContent = hit.describe();
    tooltip.style.left = `${Math.min(clientX + 12, innerWidth - tooltip.offsetWidth - 4)}px`;
    tooltip.style.top = `${Math.max(clientY - tooltip.offsetHeight - 8, 0)}px`;
  });
}
