// Times by the viewer's clock, for the live page.

const HOUR = 3600;
const DAY = 24 * HOUR;

/** Steps between the ticks of a clock, in seconds. */
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, ...[1, 2, 3, 6, 12].map((n) => n * HOUR)];

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** @param {number[]} numbers @param {string} separator */
function padded(numbers, separator) {
  return numbers.map((number) => `${number}`.padStart(2, "0")).join(separator);
}

/** @param {number} seconds since the epoch */
function clockTime(seconds) {
  const date = new Date(1000 * seconds);
  return padded([date.getHours(), date.getMinutes(), date.getSeconds()], ":");
}

/** The date at midnight and wherever ticks are days apart, and otherwise the time. @param {number} tick @param {number} step */
function clockLabel(tick, step) {
  const time = clockTime(tick);
  // Half a day on, so that a change to summer time within the axis cannot give the day before.
  const date = new Date(1000 * (tick + DAY / 2));
  if (step < 60) return time;
  return step >= DAY || time === "00:00:00" ? `${date.getDate()} ${MONTHS[date.getMonth()]}` : time.slice(0, 5);
}

/** @type {Timeline} */
const CLOCK = {
  name(seconds) {
    const date = new Date(1000 * seconds);
    const today = date.toDateString() === new Date().toDateString();
    return today
      ? clockTime(seconds)
      : `${padded([date.getFullYear(), date.getMonth() + 1, date.getDate()], "-")} ${clockTime(seconds)}`;
  },
  axis([start, last]) {
    const first = Math.min(start, last - 5);
    const zone = 60 * new Date(1000 * last).getTimezoneOffset();
    return {
      range: [first, last],
      ticks(_, most) {
        const least = (1.2 * (last - first)) / most;
        const step = CLOCK_STEPS.find((seconds) => seconds >= least) ?? DAY * Math.ceil(least / DAY);
        return multiplesWithin([first - zone, last - zone], step).map((tick) => tick + zone);
      },
      labels: (ticks) => ticks.map((tick) => clockLabel(tick, ticks.length > 1 ? ticks[1] - ticks[0] : last - first)),
    };
  },
};
