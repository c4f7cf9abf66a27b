// How near the signal is to trouble, as text: its modes, its stability margin, and its drift against the tolerances.

/** A growth rate with its sign. @param {number | null | undefined} rate */
function perSecond(rate) {
  return typeof rate === "number" ? `${rate > 0 ? "+" : ""}${figure(rate)}/s` : "–";
}

/** @param {Mode} mode */
function intervalText({ growth_rate_low: low, growth_rate_high: high }) {
  return typeof low === "number" && typeof high === "number" ? `${figure(low)} to ${figure(high)}` : "";
}

/** @param {Margin | undefined} margin of the first mode */
function marginText(margin) {
  return dotted([
    margin?.baseline_growth_rate !== undefined && `At first ${perSecond(margin.baseline_growth_rate)}`,
    margin?.trend !== undefined && `trend ${perSecond(margin.trend)} each second`,
    margin?.time_to_onset !== undefined && `onset in about ${duration(margin.time_to_onset)}`,
  ]);
}

/** @param {Status} status */
function modeFacts({ modes = [], margin, alerts }) {
  if (modes.length === 0) return [element("p", "dim", "None found")];
  /** @param {string} tag @param {string[]} cells */
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  const table = element(
    "table",
    "",
    row("th", ["Frequency", "Growth rate", "90 % interval"]),
    ...modes.map((mode) =>
      row("td", [
        hertz(mode.frequency),
        mode.growth_rate === null ? "cannot tell" : perSecond(mode.growth_rate),
        intervalText(mode),
      ]),
    ),
  );
  return [table, element("p", alerts.includes("instability") ? "mark tone-warning" : "dim", marginText(margin))];
}

/** A gauge for each quantity, whose middle is its tolerance. @param {Status} status */
function driftFacts({ drift = {} }) {
  const rows = Object.entries(drift).flatMap(([name, share]) => {
    const gauge = element("i", `gauge scored tone-${Math.abs(share) >= 1 ? "warning" : "good"}`);
    gauge.style.setProperty("--fill", `${50 * Math.min(2, Math.abs(share))}%`);
    return [
      element("span", "dim", words(name)),
      gauge,
      element("span", "", `${count(Math.round(100 * Math.abs(share)))} %`),
    ];
  });
  return [rows.length > 0 ? element("div", "gauges", ...rows) : element("p", "dim", "Not measured yet")];
}
