package org.ergoscope.app.cli;

import picocli.CommandLine.Command;

@Command(name = "baseline")
final class BaselineCommand {}
