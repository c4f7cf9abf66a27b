package org.ergoscope.app.cli;

import picocli.CommandLine.Command;

@Command(name = "inspect")
final class InspectCommand {}
