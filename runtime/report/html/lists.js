/* global byId, countWhile, showTime */
/* exported TimedList */

// Holds only the rows in sight, so that its length does not matter. Rows are in order of time.
class TimedList {
  constructor(id, rows, rowHeight, seek) {
    Object.assign(this, { rows, rowHeight, seek, time: -Infinity, passed: 0, box: byId(id) });
    this.content = this.box.appendChild(document.createElement("div"));
    this.content.style.height = `${rows.length * rowHeight}px`;
    this.box.addEventListener("scroll", () => this.fill());
  }

  draw({ time }) {
    const passed = countWhile(this.rows.length, (i) => this.rows[i].time <= time);
    if (passed !== this.passed) this.box.scrollTop = (passed + 1.5) * this.rowHeight - this.box.clientHeight;
    this.passed = passed;
    this.fill();
  }

  fill() {
    const first = Math.floor(this.box.scrollTop / this.rowHeight);
    const count = Math.ceil(this.box.clientHeight / this.rowHeight) + 1;
    const state = `${first} ${count} ${this.passed}`;
    if (state === this.state) return;
    this.state = state;
    this.content.replaceChildren(
      ...this.rows.slice(first, first + count).map((row, i) => this.render(row, first + i)));
  }

  render(row, index) {
    const element = document.createElement("div");
    const add = (tag, text) => { element.appendChild(document.createElement(tag)).textContent = text; };
    element.className = `row${index >= this.passed ? " future" : ""}${row.isTrouble ? " trouble" : ""}`;
    element.style.top = `${index * this.rowHeight}px`;
    element.title = [row.text, row.detail].join("\n").trim();
    add("b", showTime(row.time));
    add("span", row.text);
    if (row.detail) add("small", row.detail);
    element.addEventListener("click", () => this.seek(row.time));
    return element;
  }
}
