// One channel at one moment: what the page and the report both show.

/** More would bury the alerts. The charts still mark each. */
const LISTED_TRANSIENTS = 50;

/** @param {Status} status */
function whyNoPictures({ state, progress }) {
  if (state === "learning") return `Learning the baseline: ${Math.floor(100 * progress)} %`;
  return isScored({ state }) ? "No baseline to compare with" : `Not judged while ${state}`;
}

/**
 * The flow of a valid model, unless one of the events has overtaken it by now.
 * @param {Model | null | undefined} model @param {ChannelEvent[]} events @param {Status} now
 */
function currentFlow(model, events, now) {
  if (!model?.valid || !now.pictures) return undefined;
  return events.some(({ sample }) => model.sample < sample && sample <= now.sample) ? undefined : model.flow;
}

class ChannelPanel {
  /** @param {boolean} live true on the page, where the newest event is first and each links to its capture */
  constructor(live) {
    this.live = live;
    this.portraits = ["baseline", "present", "difference"].map((name) => new Plot(`portrait-${name}`));
    this.matrix = new Plot("matrix");
    this.waveform = new Plot("waveform");
    this.spectrum = new Plot("spectrum");
    this.score = new Plot("score");
    this.trend = new Plot("trend");
    this.margin = new Plot("margin");
  }

  /** @param {View} given @param {Timeline} timeline */
  show(given, timeline) {
    // Events of different types come from different topics, so their order of arrival says nothing.
    const events = [...given.events].sort((a, b) => epochSeconds(a.time) - epochSeconds(b.time) || a.sample - b.sample);
    const view = { ...given, events };
    byId("channel").hidden = false;
    this.showHeading(view);
    this.showPictures(view);
    this.showCharts(view, timeline);
    this.showJournal(view, timeline);
  }

  /** @param {View} view */
  showHeading({ status, quiet = 0 }) {
    const { tone, text } = condition({ ...status, quiet });
    write(byId("name"), status.channel);
    fill(byId("state"), text, () => [badge(tone, text)]);
    write(byId("message"), status.message);
    write(
      byId("facts"),
      dotted([
        status.regime && `regime ${status.regime}`,
        status.setpoint && `setpoint ${status.setpoint}`,
        status.observables.length > 1 && `showing ${status.observables[0]} of ${status.observables.join(", ")}`,
        status.rate > 0 && prefixed(status.rate, "S/s"),
        `${count(status.sample)} samples`,
        status.gaps > 0 && `${count(status.gaps)} gaps`,
        status.missing > 0 && `${count(status.missing)} missing`,
        status.repeats > 0 && `${count(status.repeats)} repeats`,
        status.lost > 0 && `${count(status.lost)} lost`,
        status.transients > 0 && `${count(status.transients)} transients`,
      ]),
    );
    fill(byId("readouts"), [status.channel, status.sample, status.state, status.alerts], () => readouts(status));
  }

  /** @param {View} view */
  showPictures({ status, events, model, baseline_model: baselineModel }) {
    const newBaselines = events.filter(({ type }) => type === "baseline" || type === "regime");
    const changes = events.filter(
      (event) => newBaselines.includes(event) || event.kind === "regime_change" || event.kind === "stopped",
    );
    const latest = currentFlow(model, changes, status);
    const delay = portraitDelay(status, latest);
    const flows = [currentFlow(baselineModel, newBaselines, status), latest].map((flow) => inPlane(flow, delay));
    ["baseline", "present"].forEach((name, i) => write(byId(`portrait-${name}-key`), flows[i] ? "→ fitted flow" : ""));
    const present = this.portraits[1];
    const { pictures, waveform, unit, observables } = status;
    // Only one observable's own delay coordinates are the portrait's plane.
    const centres = observables.length === 1 && pictures?.delay === delay ? pictures.centres : [];
    const extras = { flows, centres, previous: present.scene?.x.range };
    const scenes = delay > 0 ? portraitScenes([pictures?.waveform, waveform], unit, delay, extras) : [];
    this.portraits.forEach((plot, i) =>
      scenes[i] && (status.pictures || plot === present) ? plot.show(scenes[i]) : plot.blank(whyNoPictures(status)),
    );
    this.matrix.showOr(pictures && matrixScene(pictures), whyNoPictures(status));
  }

  /** @param {View} view @param {Timeline} timeline */
  showCharts(view, timeline) {
    const { status } = view;
    const frame = new TimeFrame(view, timeline);
    this.score.showOr(scoreScene(frame), whyNoPictures(status));
    this.trend.showOr(trendScene(frame), "No trend yet");
    this.margin.showOr(marginScene(frame), "No growth rate is known");
    this.spectrum.showOr(spectrumScene(status), whyNoPictures(status));
    const trace = status.waveform?.values ? status.waveform : undefined;
    this.waveform.showOr(trace && waveformScene(status, trace, this.waveform.scene?.y.range), "No waveform yet");
  }

  /** @param {View} view @param {Timeline} timeline */
  showJournal({ events, left_out: leftOut, model, status }, timeline) {
    const unlisted = new Set(events.filter(({ type }) => type === "transient").slice(0, -LISTED_TRANSIENTS));
    const ordered = events.filter((event) => !unlisted.has(event));
    if (this.live) ordered.reverse();
    const earlier = leftOut + unlisted.size;
    fill(byId("events"), ordered, () =>
      ordered.length > 0
        ? ordered.map((event) => eventItem(event, timeline, this.live))
        : [element("li", "dim", "None yet")],
    );
    write(byId("earlier"), earlier > 0 ? `${count(earlier)} older ones are not listed` : "");
    fill(byId("modes"), [status.modes, status.margin, status.alerts], () => modeFacts(status));
    fill(byId("drift"), [status.drift], () => driftFacts(status));
    fill(byId("model-state"), [model?.valid], () =>
      model ? [model.valid ? badge("good", "Matches the data") : badge("idle", "Not valid")] : [],
    );
    fill(byId("model"), [model], () => (model ? modelFacts(model, timeline) : [element("p", "dim", "None yet")]));
  }
}
