package org.ergoscope.app.input;

/** An operator's command to one channel's monitor. */
public sealed interface Command {
    /** Forget the known regimes of the present setpoint, and learn a baseline from the samples that follow. */
    record Relearn() implements Command {}

    /** Keep the present regime as a known one. An empty name asks for a generated one. */
    record Accept(String name) implements Command {}

    /** Replace the known regimes by those of an export, given as the text of its file. */
    record Import(String library) implements Command {}

    /** Stop judging the samples, as before a planned shutdown. */
    record Pause() implements Command {}

    /** Judge the samples again. */
    record Resume() implements Command {}
}
