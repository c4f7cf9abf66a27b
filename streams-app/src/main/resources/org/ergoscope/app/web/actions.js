// The operator's commands, each behind a confirmation. The token stays in its field: it is never stored or put in an address.

/** What each command does, told before it is confirmed. @type {Record<string, string>} */
const CONSEQUENCES = {
  accept: "What the signal does now is kept as a known regime. Its alert clears, and a later return to it raises none.",
  relearn: "The regimes of the present setpoint are forgotten, and the next samples are learnt as normal.",
  pause: "Nothing is judged, and no alert is raised, until you resume.",
  resume: "The signal is judged against its known regimes again.",
};

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

class ActionBar {
  constructor() {
    this.channel = "";
    /** What the open dialog asks about, whatever the page shows meanwhile. */
    this.asked = { channel: "", command: "" };
    this.dialog = /** @type {HTMLDialogElement} */ (byId("confirmation"));
    this.buttons = [...byId("actions").querySelectorAll("button")];
    for (const button of this.buttons) button.addEventListener("click", () => this.ask(button.dataset.command ?? ""));
    byId("cancel").addEventListener("click", () => this.dialog.close());
    byId("order").addEventListener("submit", (event) => {
      event.preventDefault();
      this.send();
    });
  }

  /** @param {Row | undefined} row of the channel that is shown */
  show(row) {
    byId("actions").hidden = !row;
    if (row?.channel !== this.channel) write(byId("answer"), "");
    this.channel = row?.channel ?? "";
    const needless = row?.state === "paused" ? "pause" : "resume";
    for (const button of this.buttons) button.hidden = button.dataset.command === needless;
  }

  /** @param {string} command */
  ask(command) {
    this.asked = { channel: this.channel, command };
    write(byId("question"), `${words(command)} ${this.channel}?`);
    write(byId("consequence"), CONSEQUENCES[command]);
    write(byId("confirm"), words(command));
    write(byId("refusal"), "");
    byId("regime-field").hidden = command !== "accept";
    byId("stand-field").hidden = command !== "pause" && command !== "resume";
    inputById("regime-name").value = "";
    inputById("whole-stand").checked = false;
    this.dialog.showModal();
  }

  async send() {
    const { channel, command } = this.asked;
    const target = inputById("whole-stand").checked ? `${standOf(channel)}/*` : channel;
    byId("confirm").toggleAttribute("disabled", true);
    try {
      const response = await fetch(`commands/${encodeURIComponent(target)}`, {
        method: "POST",
        headers: { Authorization: `Bearer ${inputById("token").value.replace(/[^!-~]/g, "")}` },
        body: JSON.stringify({ command, name: inputById("regime-name").value || undefined }),
      });
      const answer = response.status === 401 ? "That is not the service's token." : await response.text();
      write(byId(response.ok ? "answer" : "refusal"), answer);
      if (response.ok) this.dialog.close();
    } catch {
      write(byId("refusal"), "Ergoscope did not answer. The channel's events will show whether the command arrived.");
    } finally {
      byId("confirm").toggleAttribute("disabled", false);
    }
  }
}
