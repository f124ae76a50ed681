"use strict";
/* exported run, byId, PALETTE, INK, FAINT, TROUBLE, START, END, countWhile, prepareCanvas, watchPointer,
   UNIT_SECONDS, showTime, showSpan */

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const [START, END] = run.horizon;

// Okabe and Ito's palette, which stays distinct under colour blindness.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8a8000"];
const TROUBLE = "#d55e00";
const INK = "#1c2733";
const FAINT = "#8795a1";

const UNIT_SECONDS = { seconds: 1, minutes: 60, hours: 3600 }[run.unit];

// "2026-01-05 08:30" if the scenario has an epoch, and otherwise the number.
function showTime(time) {
  const date = new Date(Date.parse(run.epoch) + Math.floor(time) * UNIT_SECONDS * 1000);
  const year = date.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) return String(time);
  return date.toISOString().slice(0, UNIT_SECONDS === 1 ? 19 : 16).replace("T", " ");
}

// "2026-01-05 08:30 to 09:15"
function showSpan([from, to]) {
  const [first, last] = [showTime(from), showTime(to)];
  const date = last.slice(0, last.indexOf(" ") + 1);
  return `${first} to ${first.startsWith(date) ? last.slice(date.length) : last}`;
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
