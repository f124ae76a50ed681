/* global run, START, countWhile, showTime, showSpan, makeActivityViews */
/* exported momentAt, makeViews */

function barAt(task, time) {
  const known = countWhile(task.versions.length, (i) => task.versions[i][0] <= time);
  const isRemoved = task.removed !== null && task.removed <= time;
  const version = isRemoved ? undefined : task.versions[known - 1];
  const span = version && version.slice(1, 3);
  const interval = version && version.length > 3 && version.slice(3);
  const cuts = task.cuts.filter(([, end]) => end <= time);
  const describe = () => [
    task.name,
    span ? `from ${showSpan(span)}` : isRemoved ? "removed" : "not planned",
    ...interval ? [`interval ${showSpan(interval)}`] : [],
    ...task.uses.map(([pool, amount]) => `uses ${amount} of ${run.pools[pool].name}`),
    ...cuts.map(([from, to]) => `interrupted at ${showTime(to)}, after a start at ${showTime(from)}`),
  ].join("\n");
  // A run that has failed does nothing more, and its last plan may not fit.
  const doneUntil = Math.min(time, run.stop);
  const isCut = span && cuts.some(([from]) => from === span[0]);
  return { ...task, span: !isCut && span, interval, cuts, describe, doneUntil, colour: (task.uses[0] || [0])[0] };
}

// Each pool's load under the plan, against its capacity as it was known then.
function loadsAt(bars, time) {
  const jumps = run.pools.map(({ capacity }) => [[START, 0, capacity]]);
  const add = (pool, [from, to], load, capacity) => {
    jumps[pool].push([Math.max(from, START), load, capacity], [Math.max(to, START), -load, -capacity]);
  };
  for (const [known, pool, from, to, by] of run.capacityChanges) {
    if (known <= time) add(pool, [from, to], 0, by);
  }
  for (const { span, cuts, uses } of bars) {
    for (const each of span ? [span, ...cuts] : cuts) uses.forEach(([pool, amount]) => add(pool, each, amount, 0));
  }
  return run.pools.map(({ name }, pool) => {
    const steps = [[START, 0, 0]];
    for (const [from, load, capacity] of jumps[pool].sort((a, b) => a[0] - b[0])) {
      const last = steps[steps.length - 1];
      steps[steps.length - (from === last[0] ? 1 : 0)] = [from, last[1] + load, last[2] + capacity];
    }
    const describe = ([from, load, capacity]) => `${name} from ${showTime(from)}: ${load} of ${capacity} in use`;
    return { name, steps, describe };
  });
}

const firstStart = (task) => (task.versions.length > 0 ? task.versions[0][1] : Number.MAX_SAFE_INTEGER);
const ROWS = [...run.tasks].sort((a, b) => firstStart(a) - firstStart(b));

function momentAt(time) {
  const bars = ROWS.map((task) => barAt(task, time));
  return { time, bars, series: loadsAt(bars, time) };
}

function makeViews(redraw, seek) {
  const hasIntervals = run.tasks.some(({ versions }) => versions.some((version) => version.length > 3));
  return makeActivityViews(redraw, seek, [
    ["load", "load"], ["capacity", "capacity"], ["done", "done, coloured by its first pool"],
    ["planned", "planned at this moment"], ["cut", "interrupted"], ...hasIntervals ? [["interval", "interval"]] : []]);
}
