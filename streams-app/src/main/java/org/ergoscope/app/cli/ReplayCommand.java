package org.ergoscope.app.cli;

import picocli.CommandLine.Command;

@Command(name = "replay")
final class ReplayCommand {}
