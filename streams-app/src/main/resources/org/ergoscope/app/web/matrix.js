// The transition matrices of the baseline and of the present window, in one picture.

/**
 * The share of each cell's visits that went on to each other cell.
 * @param {Counts} counts @param {number} cells
 */
function transitionShares({ transitions }, cells) {
  const rows = Array.from({ length: cells }, () => new Array(cells).fill(0));
  for (const [from, to, times] of transitions) rows[from][to] = times;
  return rows.map((row) => {
    const visits = row.reduce((sum, times) => sum + times, 0);
    return row.map((times) => times / (visits || 1));
  });
}

/** Each cell's share of the time. @param {Counts} counts */
function occupationShares({ occupation }) {
  const total = occupation.reduce((sum, times) => sum + times, 0);
  return occupation.map((times) => times / (total || 1));
}

/**
 * The cells are numbered along the motion, so a cycle is a band, and a change of frequency shifts the band. A square is
 * the brighter the likelier its transition, and blue, neutral or orange as that was lost, kept or is new.
 * @param {Pictures} pictures @returns {Scene}
 */
function matrixScene({ centres, lag, baseline, present }) {
  const outside = centres.length;
  const cells = outside + 1;
  const [before, after] = [baseline, present].map((counts) => transitionShares(counts, cells));
  const [held, holds] = [baseline, present].map(occupationShares);
  /** @param {number} cell */
  const name = (cell) => (cell === outside ? "out" : `${cell + 1}`);
  /** @param {string} label @returns {Axis} */
  const axis = (label) => ({
    label,
    range: [-0.5, cells - 0.5],
    ticks: (_, most) => {
      const numbers = roundTicks([1, outside], most).filter(Number.isInteger);
      return [...numbers.filter((number) => number < 0.88 * cells).map((number) => number - 1), outside];
    },
    labels: (ticks) => ticks.map(name),
  });
  return {
    x: axis(`to cell, ${duration(lag)} later`),
    y: axis("from cell"),
    square: true,
    over(canvas) {
      const [lost, kept, fresh] = ["baseline", "text", "present"].map(rgb);
      before.forEach((row, from) =>
        row.forEach((was, to) => {
          const is = after[from][to];
          if (was + is === 0) return;
          const shift = (is - was) / (is + was);
          const hue = blend(kept, shift > 0 ? fresh : lost, Math.abs(shift));
          const paint = `rgb(${hue.join(" ")} / ${Math.sqrt(1.5 * Math.max(was, is))})`;
          canvas.rectangle([to - 0.5, to + 0.5], [from - 0.5, from + 0.5], paint);
        }),
      );
      const edge = outside - 0.5;
      canvas.line(
        [
          [-0.5, edge],
          [edge, edge],
          [edge, -0.5],
        ],
        colour("line"),
      );
    },
    describe(x, y) {
      const [to, from] = [x, y].map((value) => Math.max(0, Math.min(outside, Math.round(value))));
      return [
        `${name(from)} → ${name(to)}: ${percent(after[from][to])}, was ${percent(before[from][to])}`,
        `time in ${name(from)}: ${percent(holds[from])}, was ${percent(held[from])}`,
      ].join("\n");
    },
  };
}
