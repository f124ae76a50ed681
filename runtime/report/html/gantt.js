/* global run, showTime, showSpan, byId, INK, FAINT, GUTTER, AXIS, TimeChart, colourOf, countWhile, windowAt,
   describeTask */
/* exported GanttView */

const UNPLANNED_LANES = 6;

// Left of the clock is what happened. Right of it is the plan as it stood then.
class GanttView extends TimeChart {
  constructor(redraw, seek) {
    // A long run opens on a stretch in which single tasks can be told apart.
    const busiest = run.resources.reduce((most, { stints }) => Math.max(most, stints.length), 1);
    super(redraw, seek, Math.min(1, 60 / busiest));
  }

  draw(moment) {
    const { pen, width, height } = this.begin(moment.time);
    const rows = run.resources.length + 2;
    const rowHeight = Math.min(Math.max(Math.floor((height - AXIS) / rows), 17), 34);
    byId("gantt-height").style.height = `${Math.max(AXIS + rows * rowHeight - height, 0)}px`;
    this.rowHeight = rowHeight;

    const top = (row) => AXIS + row * rowHeight - this.scroller.scrollTop;
    const isShown = (row) => top(row + 1) > AXIS && top(row) < height;
    run.resources.forEach((resource, row) => isShown(row) && this.drawPast(resource, top(row)));
    for (const visit of moment.visits) {
      if (isShown(visit.resource)) this.drawVisit(visit, top(visit.resource));
    }
    const unplanned = moment.open.filter((task) => !moment.planned.has(task));
    this.drawUnplanned(unplanned, top(rows - 2));

    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, GUTTER - 1, height);
    [...run.resources.map(({ name }) => name), `not planned: ${unplanned.length}`].forEach((name, row) => {
      if (!isShown(row)) return;
      pen.fillStyle = "#dde3e9";
      pen.fillRect(0, top(row), width, 1);
      this.text(name, 8, top(row) + rowHeight / 2, GUTTER - 12, INK);
      this.targets.push({ box: [0, top(row), GUTTER, top(row + 1)], describe: () => name });
    });
    this.finish(height);
  }

  drawPast({ stints }, top) {
    const { pen, rowHeight } = this;
    const last = Math.min(this.time, this.from + this.span);
    let i = countWhile(stints.length, (k) => stints[k].span[1] < this.from);
    for (; i < stints.length && stints[i].span[0] <= last; i++) {
      const { kind, span, cutShort } = stints[i];
      const task = run.tasks[stints[i].task];
      const left = this.x(span[0]);
      const width = Math.max(this.x(Math.min(span[1], this.time)) - left, 1);
      const wasCut = cutShort && span[1] <= this.time;
      if (kind === "travel") {
        pen.fillStyle = "#55636f";
        pen.fillRect(left, top + rowHeight / 2 - 2, width, 2);
      } else if (kind === "outage") {
        this.drawOutage(left, top, width);
      } else {
        pen.fillStyle = colourOf(task) + (wasCut ? "59" : "");
        pen.fillRect(left, top + 2, Math.max(width - 0.5, 1), rowHeight - 6);
        this.drawWindow(task, top + rowHeight - 2, FAINT);
        pen.fillStyle = INK;
        if (wasCut) pen.fillRect(left + width - 2, top + 1, 3, rowHeight - 4);
        if (span[1] <= this.time) {
          const isDark = !wasCut && ["#0072b2", "#009e73", "#8a8000"].includes(colourOf(task));
          this.text(task.name, left + 3, top + rowHeight / 2 - 1, width - 6, isDark ? "#fff" : INK);
        }
      }
      this.addTarget(left, top, width, () => `${kind} from ` +
        (span[1] <= this.time ? showSpan(span) : showTime(span[0])) + (wasCut ? ", interrupted" : "") +
        (task ? `\n${describeTask(task, this.time)}` : ""));
    }
  }

  drawOutage(left, top, width) {
    const { pen } = this;
    const height = this.rowHeight - 4;
    pen.save();
    pen.beginPath();
    pen.rect(left, top + 2, width, height);
    pen.fillStyle = "#eee";
    pen.fill();
    pen.clip();
    pen.beginPath();
    for (let x = left - height; x < left + width; x += 5) {
      pen.moveTo(x, top + 2 + height);
      pen.lineTo(x + height, top + 2);
    }
    pen.strokeStyle = "#55636f";
    pen.stroke();
    pen.restore();
  }

  drawVisit({ task, start, end }, top) {
    if (start > this.from + this.span || end < this.from) return;
    const { pen, rowHeight } = this;
    const left = this.x(start);
    const width = Math.max(this.x(end) - left, 1);
    pen.fillStyle = `${colourOf(task)}26`;
    pen.strokeStyle = colourOf(task);
    pen.fillRect(left, top + 2, width, rowHeight - 6);
    pen.strokeRect(left, top + 2.5, width, rowHeight - 7);
    this.drawWindow(task, top + rowHeight - 2, FAINT);
    const free = Math.max(left, this.x(this.time));
    this.text(task.name, free + 3, top + rowHeight / 2 - 1, left + width - free - 6, INK);
    this.addTarget(left, top, width, () => `planned from ${showSpan([start, end])}\n${describeTask(task, this.time)}`);
  }

  drawWindow(task, y, colour) {
    const [left, right] = windowAt(task, this.time).map((time) => this.x(time));
    this.pen.fillStyle = colour;
    this.pen.fillRect(left, y, right - left, 1);
    this.pen.fillRect(left, y - 3, 1, 3);
    this.pen.fillRect(right - 1, y - 3, 1, 3);
    return [left, right];
  }

  drawUnplanned(tasks, top) {
    const laneHeight = (2 * this.rowHeight - 4) / UNPLANNED_LANES;
    tasks.forEach((task, i) => {
      const y = top + 6 + (i % UNPLANNED_LANES) * laneHeight;
      const [left, right] = this.drawWindow(task, y, colourOf(task));
      this.targets.push({ box: [left, y - 3, right, y + 2], describe: () => describeTask(task, this.time) });
    });
  }

  addTarget(left, top, width, describe) {
    this.targets.push({ box: [left - 1, top, left + width + 1, top + this.rowHeight], describe });
  }
}
