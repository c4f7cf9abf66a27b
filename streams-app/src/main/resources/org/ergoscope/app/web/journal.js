// The panels that are text: the readouts, the events and the model.

/** @param {Status} status */
function readouts({ state, score, progress, baseline, present, unit }) {
  /** @param {string} name @param {string} value @param {string} note */
  const readout = (name, value, note, classes = "") =>
    element(
      "div",
      classes,
      element("dt", "", name),
      element("dd", "", element("strong", "", value), element("small", "", note)),
    );
  /** @param {string} name @param {keyof Summary} key @param {(value: number | undefined) => string} format */
  const compared = (name, key, format) => {
    const [before, after] = [baseline?.[key], present?.[key]];
    // A mean near zero has no ratios, and its relative change says nothing either.
    const comparable = before && after && (key !== "mean" || (baseline?.rms_over_mean && present?.rms_over_mean));
    const note = before === undefined ? "" : dotted([`was ${format(before)}`, comparable && change(before, after)]);
    return readout(name, format(after), note);
  };
  return [
    state === "learning"
      ? readout("Baseline learnt", `${Math.floor(100 * progress)} %`, "no drift score yet", "tone-learning")
      : readout("Drift score", baseline ? score.toFixed(2) : "–", "threshold 1.00", score >= 1 ? "tone-alarm" : ""),
    compared("Mean", "mean", (value) => withUnit(value, unit)),
    compared("RMS", "rms", (value) => withUnit(value, unit)),
    compared("RMS / mean", "rms_over_mean", figure),
    compared("Peak-to-peak / mean", "peak_to_peak_over_mean", figure),
    compared("Frequency", "frequency", hertz),
  ];
}

/** @param {ChannelEvent} event */
function evidence({ before, after, score, statistic, wasserstein, unit, onset, sample }) {
  /** @param {string} name @param {keyof Summary} key @param {(value: number | undefined) => string} format */
  const step = (name, key, format) =>
    before?.[key] !== undefined && after && `${name} ${format(before[key])} → ${format(after[key])}`;
  return dotted([
    step("mean", "mean", (value) => withUnit(value, unit)),
    step("RMS/mean", "rms_over_mean", figure) || step("RMS", "rms", (value) => withUnit(value, unit)),
    step("peak-to-peak/mean", "peak_to_peak_over_mean", figure),
    step("frequency", "frequency", hertz),
    wasserstein !== undefined && `Wasserstein distance ${withUnit(wasserstein, unit)}`,
    score !== undefined && statistic && `score ${score.toFixed(2)} by ${statistic}`,
    onset !== undefined && `began at sample ${count(onset)}`,
    `decided at sample ${count(sample)}`,
  ]);
}

/** @param {ChannelEvent} event @param {Timeline} timeline */
function eventItem(event, timeline) {
  const [tone, title] =
    event.type === "alert"
      ? [event.state === "raised" ? "alarm" : "good", `${words(event.kind ?? "")} ${event.state}`]
      : ["learning", words(event.type)];
  const time = element("time", "", timeline.name(epochSeconds(event.time)));
  time.title = event.time;
  const sentence = element("p", "", element("b", `mark tone-${tone}`, `${title}.`), " ", event.message);
  return element("li", "", time, sentence, ...(event.type === "alert" ? [element("small", "", evidence(event))] : []));
}

/** @param {Model} model @param {Timeline} timeline */
function modelFacts({ valid, reason, frequency, quality, baseline_distance: distance, time }, timeline) {
  /** @param {string} name @param {number | undefined | false} share */
  const fact = (name, share) => (typeof share === "number" ? [[name, percent(share)]] : []);
  // A model that does not oscillate has no errors to speak of, and reports them as 0.
  const cycles = frequency > 0;
  const facts = [
    ["Fitted at", timeline.name(epochSeconds(time))],
    ...(cycles ? [["Frequency", hertz(frequency)]] : []),
    ...fact("Error in frequency", cycles && quality.frequency_error),
    ...fact("Error in RMS", cycles && quality.rms_error),
    ...fact("Overlap with the data", quality.score || false),
    ...fact("Distance from baseline's flow", distance || false),
  ];
  const list = element(
    "dl",
    "",
    ...facts.flatMap(([name, value]) => [element("dt", "", name), element("dd", "", value)]),
  );
  return valid || !reason ? [list] : [element("p", "", reason), list];
}
