/* global run, byId, INK, TROUBLE, PALETTE, GUTTER, AXIS, TimeChart, TimedList */
/* exported formatTime, makeActivityViews */

const SERIES_HEIGHT = 64;
const LOAD = "#b9cfe0";
const INTERVAL = "#d5dbe0";

function formatTime() {
  return "";
}

// Draws a moment's `series`, each as steps of [time, amount, limit], above a row for each of its `bars`.
class ActivityChart extends TimeChart {
  draw({ time, bars, series }) {
    const { pen, width, height } = this.begin(time);
    const seriesHeight = series.length * SERIES_HEIGHT;
    const room = height - AXIS - seriesHeight;
    this.rowHeight = Math.min(Math.max(Math.floor(room / bars.length), 14), 26);
    byId("gantt-height").style.height = `${Math.max(bars.length * this.rowHeight - room, 0)}px`;

    const scrolled = this.scroller.scrollTop;
    bars.forEach((bar, row) => {
      const top = AXIS + seriesHeight + row * this.rowHeight - scrolled;
      if (top + this.rowHeight > AXIS && top < height) this.drawBar(bar, top);
    });
    // The series stay in sight, unless they would hide the rest.
    const first = AXIS - (seriesHeight < height / 2 ? 0 : scrolled);
    series.forEach((each, row) => {
      const top = first + row * SERIES_HEIGHT;
      if (top + SERIES_HEIGHT < 0 || top > height) return;
      pen.fillStyle = "#fff";
      pen.fillRect(0, top, width, SERIES_HEIGHT);
      this.targets.push({ box: [0, top, width, top + SERIES_HEIGHT], describe: () => each.name });
      this.drawSeries(each, top);
    });
    this.finish(height);
  }

  drawLabel(text, top, height) {
    this.pen.fillStyle = "#fff";
    this.pen.fillRect(0, top, GUTTER - 1, height);
    this.pen.fillStyle = "#dde3e9";
    this.pen.fillRect(0, top + height - 1, this.width, 1);
    this.text(text, 8, top + Math.min(height / 2, 12), GUTTER - 12, INK);
  }

  fillSpan([from, to], top, height, style) {
    this.pen.fillStyle = style;
    this.pen.fillRect(this.x(from), top, Math.max(this.x(to) - this.x(from), 1), height);
  }

  drawBar({ name, span, interval, cuts = [], colour = 0, doneUntil, describe }, top) {
    const { pen, rowHeight } = this;
    const style = PALETTE[colour % PALETTE.length];
    if (interval) this.fillSpan(interval, top + 1, rowHeight - 3, INTERVAL);
    for (const cut of cuts) {
      this.fillSpan(cut, top + 3, rowHeight - 7, `${style}59`);
      pen.fillStyle = INK;
      pen.fillRect(this.x(cut[1]) - 2, top + 2, 3, rowHeight - 5);
    }
    if (span) {
      const [left, right] = span.map((time) => this.x(time));
      this.fillSpan(span, top + 3, rowHeight - 7, `${style}26`);
      pen.strokeStyle = style;
      pen.strokeRect(left, top + 3.5, right - left, rowHeight - 8);
      if (doneUntil > span[0]) this.fillSpan([span[0], Math.min(span[1], doneUntil)], top + 3, rowHeight - 7, style);
    }
    this.targets.push({ box: [0, top, this.width, top + rowHeight], describe });
    this.drawLabel(name, top, rowHeight);
  }

  drawSeries({ name, steps, describe }, top) {
    const most = steps.reduce((found, [, amount, limit = 0]) => Math.max(found, amount, limit), 1);
    const bottom = top + SERIES_HEIGHT - 2;
    const y = (amount) => Math.round(bottom - amount / most * (SERIES_HEIGHT - 10));
    steps.forEach(([from, amount, limit], i) => {
      const next = steps[i + 1] || [Infinity, 0, limit];
      const span = [from, next[0]];
      if (span[1] < this.from || from > this.from + this.span) return;
      this.fillSpan(span, y(amount), bottom - y(amount), LOAD);
      if (limit !== undefined) {
        this.fillSpan(span, y(limit) - 1, 2, TROUBLE);
        this.pen.fillRect(this.x(span[1]) - 1, y(limit), 2, y(next[2]) - y(limit));
      }
      this.targets.push({ box: [this.x(from), top, this.x(span[1]), bottom], describe: () => describe(steps[i]) });
    });
    this.drawLabel(name, top, SERIES_HEIGHT);
    this.text(`0 to ${most}`, 8, top + 28, GUTTER - 12, "#55636f");
  }
}

// `keys` gives the legend, as a class of the style sheet and its meaning.
function makeActivityViews(redraw, seek, keys) {
  for (const [style, meaning] of keys) {
    const key = byId("keys").appendChild(document.createElement("span"));
    key.appendChild(document.createElement("i")).className = `key ${style}`;
    key.append(meaning);
  }
  return [new ActivityChart(redraw, seek, 1), new TimedList("log", run.log, 20, seek)];
}
