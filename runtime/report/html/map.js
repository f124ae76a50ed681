/* global run, byId, INK, FAINT, TROUBLE, TASK_TYPES, colourOf, countWhile, describeTask,
   prepareCanvas, watchPointer */
/* exported MapView */

class MapView {
  constructor(redraw) {
    this.canvas = byId("map");
    this.targets = [];
    const [west, south, east, north] = run.extent;
    this.centre = [(west + east) / 2, (south + north) / 2];
    // Degrees of longitude shrink away from the equator.
    this.squeeze = run.onEarth ? Math.max(Math.cos(this.centre[1] * Math.PI / 180), 0.1) : 1;
    const least = run.onEarth ? 0.3 : 1e-6;
    this.size = [Math.max((east - west) * this.squeeze, least), Math.max(north - south, least)];
    this.zoom = 1;
    this.backdrop = null;

    const moved = () => { this.backdrop = null; redraw(); };
    watchPointer(this.canvas, {
      targets: () => this.targets,
      onDrag: (dx, dy) => { this.pan(dx, dy); moved(); },
    });
    this.canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const zoom = Math.min(Math.max(this.zoom * (event.deltaY < 0 ? 1.25 : 0.8), 0.4), 1000);
      const shift = this.zoom / zoom - 1;
      this.pan(shift * (event.offsetX - this.width / 2), shift * (event.offsetY - this.height / 2));
      this.zoom = zoom;
      moved();
    });
    addEventListener("resize", moved);
    this.fillLegend();
  }

  fillLegend() {
    for (const [type, colour] of [...TASK_TYPES].slice(0, 12)) {
      const item = byId("types").appendChild(document.createElement("span"));
      const key = document.createElement("i");
      key.className = "key";
      key.style.background = colour;
      item.append(key, type);
    }
    byId("types").append("\u25CB not in the plan");
    if (run.onEarth) byId("types").append(" \u00B7 Coast: Natural Earth");
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale / this.squeeze, this.centre[1] + dy / this.scale];
  }

  project(x, y) {
    return [this.width / 2 + (x - this.centre[0]) * this.squeeze * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  trace(pen, points) {
    for (let i = 0; i < points.length; i += 2) {
      pen[i === 0 ? "moveTo" : "lineTo"](...this.project(points[i], points[i + 1]));
    }
  }

  // The coast is costly, so it is drawn again only when the view has moved.
  drawBackdrop() {
    this.backdrop = document.createElement("canvas");
    this.backdrop.width = this.canvas.width;
    this.backdrop.height = this.canvas.height;
    const pen = this.backdrop.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = run.onEarth ? "#dcebf5" : "#fafbfc";
    pen.fillRect(0, 0, this.width, this.height);
    for (const { ring } of run.land) {
      this.trace(pen, ring);
      pen.closePath();
    }
    // Filling last hides the seams between tiles of land.
    pen.strokeStyle = "#9fb0bd";
    pen.lineWidth = 1.2;
    pen.lineJoin = "round";
    pen.stroke();
    pen.fillStyle = "#f4f1e8";
    pen.fill();
  }

  draw(moment) {
    const { pen, width, height } = prepareCanvas(this.canvas);
    if (width === 0 || height === 0) return;
    Object.assign(this, { width, height, targets: [], labels: [] });
    this.scale = 0.84 * this.zoom * Math.min(width / this.size[0], height / this.size[1]);
    if (!this.backdrop) this.drawBackdrop();
    pen.drawImage(this.backdrop, 0, 0, width, height);

    for (const task of moment.open) this.drawTask(pen, task, moment);
    for (const place of run.places) {
      const [x, y] = this.project(...place.at);
      const half = place.isBase ? 4 : 2;
      pen.fillStyle = place.isBase ? INK : FAINT;
      pen.fillRect(x - half, y - half, 2 * half, 2 * half);
      this.addTarget(x, y, () => place.name);
      if (place.isBase) this.label(pen, place.name, x - 8 - pen.measureText(place.name).width, y);
    }
    const plans = run.resources.map(() => []);
    for (const visit of moment.visits) plans[visit.resource].push(visit);
    run.resources.forEach((resource, i) => this.drawResource(pen, resource, plans[i], moment.time));
  }

  addTarget(x, y, describe) {
    this.targets.push({ box: [x - 7, y - 7, x + 7, y + 7], describe });
  }

  // A label that would cover another moves down, or is left to the tooltip.
  label(pen, text, x, top) {
    const width = pen.measureText(text).width;
    const y = [top, top + 12, top - 12].find((each) => this.labels.every(
      (other) => Math.abs(other.y - each) >= 11 || other.x > x + width || x > other.x + other.width));
    if (y === undefined || this.labels.length > 80) return;
    this.labels.push({ x, y, width });
    pen.strokeStyle = "#fffc";
    pen.lineWidth = 3;
    pen.lineJoin = "round";
    pen.strokeText(text, x, y);
    pen.fillStyle = INK;
    pen.fillText(text, x, y);
  }

  drawTask(pen, task, moment) {
    if (task.route.length === 0) return;
    const isPlanned = moment.planned.has(task);
    const [x, y] = this.project(task.route[0], task.route[1]);
    pen.strokeStyle = colourOf(task);
    pen.lineWidth = 1.2;
    if (task.route.length > 2) {
      pen.globalAlpha = isPlanned ? 0.6 : 0.2;
      pen.beginPath();
      this.trace(pen, task.route);
      pen.stroke();
      pen.globalAlpha = 1;
    }
    pen.fillStyle = isPlanned ? colourOf(task) : "#fff";
    pen.beginPath();
    pen.arc(x, y, moment.open.length > 500 ? 2 : 3.5, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
    this.addTarget(x, y, () => describeTask(task, moment.time));
  }

  // Null while the resource is not there.
  static positionAt({ track }, time) {
    const passed = countWhile(track.length / 3, (i) => track[3 * i] <= time);
    if (passed === 0 || time > track[track.length - 3]) return null;
    const [t0, x0, y0, t1 = t0 + 1, x1 = x0, y1 = y0] = track.slice(3 * passed - 3, 3 * passed + 3);
    const share = (time - t0) / (t1 - t0);
    return { at: [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share], towards: [x1, y1] };
  }

  drawResource(pen, resource, plan, time) {
    const position = MapView.positionAt(resource, time);
    if (!position) return;
    const [x, y] = this.project(...position.at);
    const [nextX, nextY] = this.project(...position.towards);
    const { stints } = resource;
    const stint = stints[countWhile(stints.length, (i) => stints[i].span[0] <= time) - 1];
    const state = stint && time < stint.span[1] ? stint.kind : "idle";

    const next = plan.filter(({ task, start }) => start > time && task.route.length > 0)
      .sort((a, b) => a.start - b.start)[0];
    if (next && state !== "work") {
      pen.strokeStyle = FAINT;
      pen.lineWidth = 1;
      pen.setLineDash([3, 3]);
      pen.beginPath();
      this.trace(pen, [...position.at, ...next.task.route.slice(0, 2)]);
      pen.stroke();
      pen.setLineDash([]);
    }

    pen.save();
    pen.translate(x, y);
    pen.rotate(Math.hypot(nextX - x, nextY - y) > 0.01 ? Math.atan2(nextY - y, nextX - x) : -Math.PI / 2);
    pen.beginPath();
    for (const corner of [[9, 0], [-6, 6], [-3, 0], [-6, -6]]) pen.lineTo(...corner);
    pen.closePath();
    pen.fillStyle = { outage: TROUBLE, work: INK }[state] || "#fff";
    pen.strokeStyle = INK;
    pen.lineWidth = 1.2;
    pen.fill();
    pen.stroke();
    pen.restore();
    this.label(pen, resource.name + (state === "outage" ? " (down)" : ""), x + 10, y);
    this.addTarget(x, y, () => `${resource.name} (${resource.type}): ${state}`);
  }
}
