/* global run, START, END, makeActivityViews */
/* exported momentAt, makeViews */

const SERIES = ["cash", "income"].map((name) => ({
  name,
  steps: [...run.periods.map((period, i) => [START + i, period[name]]), [END, 0]],
  describe: ([period, amount]) => (period < END ? `${name} in period ${period}: ${amount}` : name),
}));

function momentAt(time) {
  const bars = run.log.map(({ time: start, name, text }) => (
    { name, span: [start, END], doneUntil: time, describe: () => `period ${start}: ${text}` }));
  return { time, bars, series: SERIES };
}

function makeViews(redraw, seek) {
  return makeActivityViews(redraw, seek, [["load", "cash after costs, and income"], ["done", "earning"]]);
}
