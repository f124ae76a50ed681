/* global run, byId, TROUBLE, START, END, UNIT_SECONDS, showTime, prepareCanvas, watchPointer */
/* exported TimeChart */

const GUTTER = 120;
const AXIS = 18;
// In seconds, for an axis with dates.
const ROUND_STEPS = [1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400, 2 * 86400, 7 * 86400];

// The date at midnight, and otherwise the time of day.
function labelOf(tick) {
  const [date, clock] = showTime(tick).split(" ");
  return !clock || /^[0:]+$/.test(clock) ? date : clock.replace(/^(..:..):00$/, "$1");
}

// A chart with time across it, which pans, zooms and follows the clock.
class TimeChart {
  constructor(redraw, seek, shareShown) {
    this.canvas = byId("gantt");
    this.scroller = byId("gantt-scroller");
    this.targets = [];
    this.whole = Math.max(END - START, 1) * 1.08;
    this.span = this.whole * shareShown;
    this.from = START;

    watchPointer(this.canvas, {
      targets: () => this.targets,
      onClick: (x) => x > GUTTER && seek(this.from + (x - GUTTER) / this.scale),
      onDrag: (dx) => { this.from -= dx / this.scale; redraw(); },
    });
    const zoom = (factor) => {
      const span = Math.min(Math.max(this.span * factor, 4), 4 * this.whole);
      this.from = this.time - (this.time - this.from) * span / this.span;
      this.span = span;
      redraw();
    };
    byId("zoom-in").addEventListener("click", () => zoom(0.5));
    byId("zoom-out").addEventListener("click", () => zoom(2));
    this.scroller.addEventListener("scroll", redraw);
  }

  x(time) {
    return Math.min(Math.max(GUTTER + (time - this.from) * this.scale, -10), this.width + 10);
  }

  begin(time) {
    const { pen, width, height } = prepareCanvas(this.canvas);
    const isOutOfView = time < this.from || time > this.from + this.span;
    if (isOutOfView && time !== this.time) this.from = time - this.span / 4;
    Object.assign(this, { pen, width, time, targets: [] });
    this.scale = Math.max(width - GUTTER, 1) / this.span;
    pen.fillStyle = "#f5f7f9";
    pen.fillRect(this.x(time), 0, width, height);
    return { pen, width, height };
  }

  finish(height) {
    this.drawAxis();
    this.pen.fillStyle = TROUBLE;
    if (this.x(this.time) >= GUTTER) this.pen.fillRect(this.x(this.time) - 1, 0, 2, height);
  }

  text(text, x, y, room, colour) {
    if (room < 24) return;
    let shown = text.slice(0, room / 4);
    while (this.pen.measureText(shown).width > room) shown = shown.slice(0, -1);
    this.pen.fillStyle = colour;
    this.pen.fillText(shown === text ? text : `${shown.slice(0, -1)}\u2026`, x, y);
  }

  datedSteps(least) {
    const day = 86400 / UNIT_SECONDS;
    return [...ROUND_STEPS.map((seconds) => seconds / UNIT_SECONDS), 7 * day * Math.ceil(least / (7 * day))];
  }

  drawAxis() {
    const { pen } = this;
    const least = Math.max(80 / this.scale, 1);
    const decade = 10 ** Math.floor(Math.log10(least));
    const steps = run.onEarth && least > 30 && least <= 1440 ? [60, 120, 240, 360, 720, 1440]
      : [1, 2, 5, 10].map((factor) => factor * decade);
    const step = (run.epoch ? this.datedSteps(least) : steps).find((each) => each >= least);
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, this.width, AXIS);
    pen.fillStyle = "#55636f";
    for (let tick = Math.ceil(this.from / step) * step; tick < this.from + this.span; tick += step) {
      pen.fillRect(this.x(tick), AXIS - 5, 1, 5);
      pen.fillText(labelOf(tick), this.x(tick) + 3, 8);
    }
  }
}
