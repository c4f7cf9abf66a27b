package org.ergoscope.app.cli;

import picocli.CommandLine.Command;

@Command(name = "fit")
final class FitCommand {}
