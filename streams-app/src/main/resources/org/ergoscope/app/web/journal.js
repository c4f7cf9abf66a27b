// The panels that are text: the readouts, the events and the model.

/** @param {Status} status */
function readouts({ state, score, progress, baseline, present, unit, modes = [], alerts }) {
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
  const scored = baseline && isScored({ state });
  return [
    state === "learning"
      ? readout("Baseline learnt", `${Math.floor(100 * progress)} %`, "no score yet", "tone-learning")
      : readout("Score", scored ? score.toFixed(2) : "–", "threshold 1.00", scored && score >= 1 ? "tone-alarm" : ""),
    compared("Mean", "mean", (value) => withUnit(value, unit)),
    compared("RMS", "rms", (value) => withUnit(value, unit)),
    compared("RMS / mean", "rms_over_mean", figure),
    compared("Peak-to-peak / mean", "peak_to_peak_over_mean", figure),
    compared("Frequency", "frequency", hertz),
    readout(
      "Growth rate",
      perSecond(modes[0]?.growth_rate),
      modes[0] ? intervalText(modes[0]) : "",
      alerts.includes("instability") ? "tone-warning" : "",
    ),
  ];
}

/** @param {ChannelEvent} event */
function evidence({ before, after, score, statistic, wasserstein, unit, onset, sample, ...brief }) {
  /** @param {string} name @param {keyof Summary} key @param {(value: number | undefined) => string} format */
  const step = (name, key, format) =>
    before?.[key] !== undefined &&
    after?.[key] !== undefined &&
    `${name} ${format(before[key])} → ${format(after[key])}`;
  return dotted([
    step("mean", "mean", (value) => withUnit(value, unit)),
    step("RMS/mean", "rms_over_mean", figure) || step("RMS", "rms", (value) => withUnit(value, unit)),
    step("peak-to-peak/mean", "peak_to_peak_over_mean", figure),
    step("frequency", "frequency", hertz),
    wasserstein !== undefined && `Wasserstein distance ${withUnit(wasserstein, unit)}`,
    score !== undefined && statistic && `score ${score.toFixed(2)} by ${statistic}`,
    brief.peak !== undefined && `peak ${withUnit(brief.peak, unit)}`,
    brief.duration !== undefined && `lasted ${duration(brief.duration)}`,
    brief.count !== undefined && brief.count > 1 && `${count(brief.count)} times`,
    onset !== undefined && `began at sample ${count(onset)}`,
    `decided at sample ${count(sample)}`,
  ]);
}

/** @param {ChannelEvent} event @returns {{tone: Tone, text: string}} */
function eventTitle({ type, kind = "", state }) {
  if (type === "transient") return { tone: "warning", text: "Transient" };
  if (kind === "") return { tone: "learning", text: words(type) };
  if (state === "cleared") return { tone: "good", text: `${words(kind)} cleared` };
  const tone = toneOf([kind]);
  return { tone, text: `${words(kind)} ${state ?? "update"} (${tone === "alarm" ? "critical" : "warning"})` };
}

/** @param {ChannelEvent} event @param {Timeline} timeline @param {boolean} live whether its capture can be opened */
function eventItem(event, timeline, live) {
  const { tone, text } = eventTitle(event);
  const time = element("time", "", timeline.name(epochSeconds(event.time)));
  time.title = event.time;
  const sentence = element("p", "", element("b", `mark tone-${tone}`, `${text}.`), " ", event.message);
  if (live && (tone === "alarm" || tone === "warning")) {
    sentence.append(" ", hyperlink(`#${new URLSearchParams({ alert: event.id })}`, "Waveform"));
  }
  return element("li", "", time, sentence, ...(tone === "learning" ? [] : [element("small", "", evidence(event))]));
}

/** @param {Model} model @param {Timeline} timeline */
function modelFacts({ valid, reason, kind, modes, frequency, quality, baseline_distance: distance, time }, timeline) {
  /** @param {string} name @param {number | undefined | false} share */
  const fact = (name, share) => (typeof share === "number" ? [[name, percent(share)]] : []);
  // A model that does not oscillate has no errors to speak of, and reports them as 0.
  const cycles = frequency > 0;
  const facts = [
    ["Fitted at", timeline.name(epochSeconds(time))],
    ...(kind ? [["Kind", words(kind)]] : []),
    ...(cycles ? [["Frequency", hertz(frequency)]] : []),
    ...(typeof modes?.[0]?.growth_rate === "number" ? [["Growth rate", perSecond(modes[0].growth_rate)]] : []),
    ...fact("Error in frequency", cycles && quality.frequency_error),
    ...fact("Error in RMS", cycles && quality.rms_error),
    ...fact("Overlap with data", quality.score || false),
    ...fact("From baseline's flow", distance || false),
  ];
  const list = element(
    "dl",
    "",
    ...facts.flatMap(([name, value]) => [element("dt", "", name), element("dd", "", value)]),
  );
  return valid || !reason ? [list] : [element("p", "", reason), list];
}
