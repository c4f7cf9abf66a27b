package org.ergoscope.app.cli;

import picocli.CommandLine.Command;

@Command(name = "forecast")
final class ForecastCommand {}
