/* global run, byId, PALETTE, countWhile, showTime, showSpan, TimedList, MapView, GanttView */
/* exported colourOf, formatTime, momentAt, describeTask, makeViews */

const FOREVER = 1e15;

const createdTasks = run.tasks.filter((task) => task.life);
const TASK_TYPES = new Map([...new Set(createdTasks.map((task) => task.type))].sort()
  .map((type, index) => [type, PALETTE[index % PALETTE.length]]));

function colourOf(task) {
  return TASK_TYPES.get(task.type);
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
    `window ${to >= FOREVER ? `${showTime(from)} to inf` : showSpan([from, to])}; in the end ${task.status}`;
}

function makeLists(seek) {
  const events = run.log.map(({ time, text, event }) => (
    { time, text, isTrouble: ["interrupt", "disable-resource", "remove-resource"].includes(event) }));
  const misses = run.misses.map(({ task: index, reason, text }) => {
    const task = run.tasks[index];
    const mission = run.missions[task.mission];
    return {
      time: Math.min(Math.max(task.life[1], task.life[0]), run.horizon[1]),
      text: `${mission.name} (priority ${mission.priority}): ${task.name}, ${reason}`,
      detail: text,
    };
  }).sort((a, b) => a.time - b.time);
  const lost = run.missions.filter(({ status, priority }) => priority > 0 && status === "missed").length;
  byId("missed-heading").textContent = `Missed missions: ${lost}`;
  return [new TimedList("log", events, 20, seek), new TimedList("missed", misses, 38, seek)];
}

function makeViews(redraw, seek) {
  return [new MapView(redraw), new GanttView(redraw, seek), ...makeLists(seek)];
}
