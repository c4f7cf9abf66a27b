// One channel at one moment: what the page and the report both show.

/** @param {Status} status */
function whyNoPictures({ state, progress }) {
  return state === "learning"
    ? `Learning the baseline: ${Math.floor(100 * progress)} %`
    : "No baseline to compare with";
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
  /** @param {boolean} newestFirst the order of the events */
  constructor(newestFirst) {
    this.newestFirst = newestFirst;
    this.portraits = ["baseline", "present", "difference"].map((name) => new Plot(`portrait-${name}`));
    this.matrix = new Plot("matrix");
    this.drift = new Plot("drift", DRIFT_CURVES);
    this.waveform = new Plot("waveform", WAVEFORM_CURVES);
    this.trend = new Plot("trend", TREND_CURVES);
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
      ]),
    );
    fill(byId("readouts"), [status.channel, status.sample, status.state], () => readouts(status));
  }

  /** @param {View} view */
  showPictures({ status, events, model, baseline_model: baselineModel }) {
    const newBaselines = events.filter(({ type }) => type !== "alert");
    const changes = events.filter(({ kind }) => kind !== "silence");
    const latest = currentFlow(model, changes, status);
    const delay = portraitDelay(status, latest);
    const flows = [currentFlow(baselineModel, newBaselines, status), latest].map((flow) => inPlane(flow, delay));
    ["baseline", "present"].forEach((name, i) => write(byId(`portrait-${name}-key`), flows[i] ? "→ fitted flow" : ""));
    const present = this.portraits[1];
    const scenes = delay > 0 ? portraitScenes(status, delay, flows, present.scene?.x.range) : [];
    this.portraits.forEach((plot, i) =>
      scenes[i] && (status.pictures || plot === present) ? plot.show(scenes[i]) : plot.blank(whyNoPictures(status)),
    );
    if (status.pictures) this.matrix.show(matrixScene(status.pictures));
    else this.matrix.blank(whyNoPictures(status));
  }

  /** @param {View} view @param {Timeline} timeline */
  showCharts(view, timeline) {
    const { status, history } = view;
    if (known(history.score).length > 0) this.drift.show(driftScene(view, timeline));
    else this.drift.blank(whyNoPictures(status));
    if (known(history.signal_rms).length > 1) this.trend.show(trendScene(view, timeline));
    else this.trend.blank("No trend yet");
    if (!status.waveform?.values) this.waveform.blank("No waveform yet");
    else this.waveform.show(waveformScene(status, status.waveform, this.waveform.scene?.y.range));
  }

  /** @param {View} view @param {Timeline} timeline */
  showJournal({ events, earlier_events: earlier, model }, timeline) {
    const ordered = this.newestFirst ? [...events].reverse() : events;
    fill(byId("events"), ordered, () =>
      ordered.length > 0 ? ordered.map((event) => eventItem(event, timeline)) : [element("li", "dim", "None yet")],
    );
    write(byId("earlier"), earlier > 0 ? `${count(earlier)} earlier ones are not listed` : "");
    fill(byId("model-state"), [model?.valid], () =>
      model ? [model.valid ? badge("good", "Matches the data") : badge("idle", "Not valid")] : [],
    );
    fill(byId("model"), [model], () => (model ? modelFacts(model, timeline) : [element("p", "dim", "None yet")]));
  }
}
