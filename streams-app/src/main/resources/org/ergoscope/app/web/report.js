// The report: a verdict on each channel of a recording, and its pictures at any of the moments that were kept.

/** @type {Recorded[]} */
const recorded = JSON.parse(byId("data").textContent ?? "").filter(
  (/** @type {Recorded} */ channel) => channel.moments.length > 0,
);
const reportPanel = new ChannelPanel(false);
const slider = /** @type {HTMLInputElement} */ (byId("moment"));
const choice = /** @type {HTMLSelectElement} */ (byId("choice"));

/** Times from the recording's first sample. @param {Recorded} channel @returns {Timeline} */
function timelineOf({ moments }) {
  const { time, sample, rate } = moments[0].status;
  const start = epochSeconds(time) - (rate > 0 ? Math.max(0, sample - 1) / rate : 0);
  const length = epochSeconds(moments[moments.length - 1].status.time) - start || 1;
  const { unit, factor } = timeUnitFor(length);
  return {
    name: (seconds) => `${figure((seconds - start) / factor, 4)} ${unit}`,
    axis: () => ({
      label: axisName("time", unit),
      range: [start, start + length],
      ticks: (_, most) => roundTicks([0, length / factor], most).map((tick) => start + tick * factor),
      labels: (ticks) => tickLabels(ticks.map((tick) => Number(((tick - start) / factor).toPrecision(3)))),
    }),
  };
}

/** @param {Recorded} channel */
function scoresOf({ trend }) {
  return known(extremesOf(trend, "score").high);
}

/** @param {Recorded} channel */
function raisedIn({ events }) {
  return events.filter(({ state }) => state === "raised");
}

/** @param {Recorded} channel @param {Status} last @returns {[Tone, string]} */
function verdictOn(channel, last) {
  const raised = raisedIn(channel);
  const update = channel.events.findLast(({ type }) => type === "alert_update");
  const updated = update && timelineOf(channel).name(epochSeconds(update.time));
  const transients = channel.events.filter(({ type }) => type === "transient").length;
  const others = [
    update ? ` The last update, at ${updated}: ${update.message}` : "",
    transients > 0 ? ` Transients listed below: ${count(transients)}.` : "",
  ].join("");
  const summary = channel.events.find(({ type }) => type === "summary");
  if (summary) return ["idle", summary.message];
  if (raised.length === 0) {
    return scoresOf(channel).length > 0
      ? ["good", `No alert was raised.${others}`]
      : ["idle", `The recording ended before a baseline was learnt. ${last.message}`];
  }
  const tone = toneOf(raised.map(({ kind = "" }) => kind));
  const first = raised.find(({ kind = "" }) => toneOf([kind]) === tone) ?? raised[0];
  const when = timelineOf(channel).name(epochSeconds(first.time));
  const which = first === raised[0] ? "The first" : "The first critical one";
  const one = tone === "alarm" ? "One alert" : "One warning";
  const lead = raised.length > 1 ? `${count(raised.length)} alerts are listed below. ${which}` : one;
  return [tone, `${lead}, at ${when}: ${first.message}${others}`];
}

/** The moment to open on: the middle of the first alert if it cleared, or else the end. @param {Recorded} channel */
function tellingMoment({ moments }) {
  const raised = moments.findIndex(({ status }) => status.alerts.length > 0);
  const cleared = moments.findIndex(({ status }, i) => raised >= 0 && i > raised && status.alerts.length === 0);
  return cleared < 0 ? moments.length - 1 : Math.floor((raised + cleared - 1) / 2);
}

function showMoment() {
  const channel = recorded[choice.selectedIndex];
  const { status, model, baseline_model: baseline } = channel.moments[slider.valueAsNumber];
  const timeline = timelineOf(channel);
  const name = `${timeline.name(epochSeconds(status.time))}, sample ${count(status.sample)}`;
  write(byId("moment-name"), `Shown below: ${name}`);
  slider.setAttribute("aria-valuetext", name);
  const models = { model: channel.models[model], baseline_model: channel.models[baseline] };
  reportPanel.show({ ...channel, ...models, status }, timeline);
}

function showRecorded() {
  const channel = recorded[choice.selectedIndex];
  const last = channel.moments[channel.moments.length - 1].status;
  const [tone, verdict] = verdictOn(channel, last);
  const highest = Math.max(...scoresOf(channel));
  document.title = `${channel.channel} · Ergoscope report`;
  byId("verdict").className = `verdict tone-${tone}`;
  write(byId("verdict-name"), channel.channel);
  write(byId("verdict-text"), verdict);
  write(
    byId("verdict-facts"),
    dotted([
      channel.source,
      `${count(last.sample)} samples over ${timelineOf(channel).name(epochSeconds(last.time))}`,
      highest >= 0 && `highest score ${highest.toFixed(2)}, against a threshold of 1`,
    ]),
  );
  slider.max = `${channel.moments.length - 1}`;
  slider.value = `${tellingMoment(channel)}`;
  showMoment();
}

if (recorded.length > 0) {
  choice.append(...recorded.map((one) => new Option(`${raisedIn(one).length > 0 ? "▲ " : ""}${one.channel}`)));
  choice.hidden = recorded.length === 1;
  choice.addEventListener("change", showRecorded);
  slider.addEventListener("input", showMoment);
  showRecorded();
} else {
  byId("verdict").hidden = true;
  byId("nothing").hidden = false;
}
