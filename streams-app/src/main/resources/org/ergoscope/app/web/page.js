// The live page. It asks the service once a second, and shows what its address names: all stands, one stand
// (#stand=), a channel (#channel=) or a capture (#alert=).

const POLL_MILLIS = 1000;
const PATIENCE_MILLIS = 5000;

/** The first search for a capture after a restart reads all that are kept. */
const CAPTURE_PATIENCE_MILLIS = 60_000;

/** The lengths of history, in seconds. @type {Record<string, number>} */
const SPANS = { minute: 60, "10 min": 600, hour: HOUR, day: DAY, week: 7 * DAY, month: 31 * DAY };

const panel = new ChannelPanel(true);
const capturePanel = new CapturePanel();
const standList = new StandList();
const actionBar = new ActionBar();
/** @type {Row[]} */
let rows = [];
/** @type {number | undefined} */
let heardAt;
/** @type {{route: string, due: number, past?: Past}} */
let fetchedPast = { route: "", due: 0 };
/** @type {{id: string, due: number, tries: number, capture?: Capture}} */
let fetchedCapture = { id: "", due: 0, tries: 0 };

/** @returns {{stand?: string, channel?: string, span?: string, alert?: string}} */
function place() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** Undefined when there is no answer. @param {string} route relative, so that the page works under a proxy's path */
function ask(route, patience = PATIENCE_MILLIS) {
  return fetch(route, { signal: AbortSignal.timeout(patience) })
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
}

/** Shows one of the articles, or else a sentence. @param {"channel" | "capture" | undefined} id */
function showOnly(id, sentence = "") {
  for (const each of ["channel", "capture"]) byId(each).hidden = each !== id;
  write(byId("nothing"), sentence);
  byId("nothing").hidden = sentence === "";
}

function showList() {
  const { stand, channel, alert } = place();
  const chosen = alert === undefined ? channel : fetchedCapture.capture?.event.channel;
  const overview = channel === undefined && alert === undefined;
  const text = inputById("filter").value.toLowerCase();
  const found = standList.show(
    rows,
    (row) => row.channel.toLowerCase().includes(text) && (stand === undefined || standOf(row.channel) === stand),
    chosen,
  );
  const row = rows.find((each) => each.channel === chosen);
  const now = row ? condition(row) : undefined;
  fill(byId("capture-now"), [now], () => [now ? badge(now.tone, now.text) : "not watched"]);
  actionBar.show(row);
  document.body.classList.toggle("overview", overview);
  byId("home").hidden = overview && stand === undefined;
  if (!overview) return;
  const first = "No channel has sent samples yet. Each appears here with its first block. To try a recording:";
  const none =
    rows.length > 0 ? "No channel has that name." : `${first}\n\nergoscope replay FILE --channel STAND/SIGNAL`;
  showOnly(undefined, found > 0 ? "" : none);
}

/** A long history changes slowly, so it is fetched less often. @param {string} name @param {number} seconds */
async function pastOf(name, seconds) {
  const route = `page/history?${new URLSearchParams({ name, seconds: `${seconds}` })}`;
  if (route === fetchedPast.route && Date.now() < fetchedPast.due) return fetchedPast.past;
  const past = await ask(route);
  fetchedPast = { route, past, due: past && seconds > HOUR ? Date.now() + 30_000 : 0 };
  return past;
}

/** @param {string} channel @param {string} span */
async function showChannel(channel, span) {
  if (!rows.some((row) => row.channel === channel)) return showOnly(undefined, `No samples have come from ${channel}.`);
  const address = location.hash;
  /** @type {[View | undefined, Past | undefined]} */
  const [view, past] = await Promise.all([
    ask(`page/channel?${new URLSearchParams({ name: channel })}`),
    pastOf(channel, SPANS[span]),
  ]);
  if (!view || address !== location.hash) return;
  fill(byId("spans"), [channel, span], () => [
    element("h2", "", "History of the last"),
    ...Object.keys(SPANS).map((name) => {
      const link = hyperlink(addressOf({ channel, span: name }), name);
      link.setAttribute("aria-current", `${name === span}`);
      return link;
    }),
  ]);
  byId("spans").hidden = false;
  showOnly("channel");
  const events = new Map([...(past?.events ?? []), ...view.events].map((event) => [event.id, event]));
  const trend = past?.trend ?? { time: [], figures: {} };
  panel.show({ ...view, trend, events: [...events.values()], left_out: past?.left_out ?? 0 }, CLOCK);
}

/** A capture grows for a while after its event, so it is fetched again, ever less often. @param {string} id */
async function showCapture(id) {
  if (fetchedCapture.id !== id) {
    fetchedCapture = { id, due: 0, tries: 0 };
    showOnly(undefined, "Looking for the capture…");
  }
  const state = fetchedCapture;
  if (Date.now() < state.due) return;
  state.due = Infinity;
  const capture = await ask(`page/capture?${new URLSearchParams({ id })}`, CAPTURE_PATIENCE_MILLIS);
  state.capture = capture ?? state.capture;
  state.due = Date.now() + POLL_MILLIS * (capture ? 2 ** state.tries++ : 2);
  if (state !== fetchedCapture) return;
  if (!state.capture) {
    return showOnly(undefined, "No capture of this event was found. The oldest captures make room for new ones.");
  }
  showOnly("capture");
  capturePanel.show(state.capture);
  showList();
}

async function showPlace() {
  const { channel, span = "", alert } = place();
  if (alert === undefined) fetchedCapture = { id: "", due: 0, tries: 0 };
  showList();
  // Not awaited: a long search must not stop the page from saying that the service has gone.
  if (alert !== undefined) showCapture(alert);
  else if (channel !== undefined) await showChannel(channel, Object.hasOwn(SPANS, span) ? span : "10 min");
}

/** @param {Tone} tone @param {string} word @param {string} warning empty while what is shown is current */
function showLink(tone, word, warning) {
  fill(byId("link"), word, () => [badge(tone, word)]);
  write(byId("banner"), warning);
  byId("banner").hidden = warning === "";
  document.body.classList.toggle("stale", warning !== "");
}

async function poll() {
  /** @type {{ready: boolean, channels: Row[]} | undefined} */
  const fleet = await ask("page/channels");
  if (!fleet) {
    const since = heardAt ? ` since ${CLOCK.name(heardAt)}` : "";
    showLink("alarm", "Disconnected", `No answer from Ergoscope${since}. What you see is out of date. Trying again…`);
    document.title = "Disconnected · Ergoscope";
    return;
  }
  heardAt = Date.now() / 1000;
  if (fleet.ready) showLink("good", "Live", "");
  else showLink("idle", "Not ready", "Ergoscope is starting, or waiting for Kafka. What you see may be out of date.");
  rows = fleet.channels;
  await showPlace();
}

function keepPolling() {
  poll().finally(() => setTimeout(keepPolling, POLL_MILLIS));
}

byId("filter").addEventListener("input", showList);
addEventListener("hashchange", showPlace);
keepPolling();
