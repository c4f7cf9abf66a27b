package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.ergoscope.benchmarks.faults.Trial.Result;
import org.ergoscope.benchmarks.rig.Rig;

/** {@code benchmarks/run faults [NAME...]}: runs the named faults, or all, and exits with 1 if any left a trace. */
public final class Main {
    private static final double RESTART_SECONDS = 15;

    private interface Run {
        Result on(Rig rig) throws IOException;
    }

    private record Fault(String name, String title, double withinSeconds, Run run) {
        Fault(String name, String title, Run run) {
            this(name, title, Double.POSITIVE_INFINITY, run);
        }
    }

    private static final List<Fault> FAULTS = List.of(
            new Fault("kill", "`kill -9` of the service", RESTART_SECONDS, rig -> Crashes.serviceKilled(rig, 20)),
            new Fault(
                    "embedded",
                    "`kill -9` with the embedded broker",
                    RESTART_SECONDS,
                    rig -> Crashes.embeddedKilled(rig, 5)),
            new Fault("state", "Killed, and its state folder deleted", Crashes::stateDeleted),
            new Fault("broker", "The broker killed and restarted", Crashes::brokerKilled),
            new Fault("failover", "A second instance joins, then the first is killed", Crashes::failover),
            new Fault("cluster", "One of three brokers killed", Crashes::brokerLost),
            new Fault("flood", "A flood of bad records on one channel", Flood::run),
            new Fault("secured", "SASL over TLS, with ACLs", Secured::run));

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        List<String> names = FAULTS.stream().map(Fault::name).toList();
        List<String> chosen = arguments.length == 0 ? names : List.of(arguments);
        if (!names.containsAll(chosen)) {
            System.err.println("Usage: benchmarks/run faults [" + String.join("|", names) + "]...");
            System.exit(2);
        }
        System.out.println("| Fault | Alerts | Against the undisturbed run | Processing again after | Notes |");
        System.out.println("|---|---|---|---|---|");
        boolean passed = true;
        for (String name : chosen) {
            passed &= report(FAULTS.get(names.indexOf(name)));
        }
        System.exit(passed ? 0 : 1);
    }

    private static boolean report(Fault fault) throws IOException {
        Result result;
        try (Rig rig = new Rig()) {
            result = fault.run().on(rig);
        } catch (RuntimeException e) {
            result = new Result(0, List.of(), "", List.of(e.toString()));
        }
        DoubleSummaryStatistics seconds =
                result.recoveries().stream().mapToDouble(each -> each).summaryStatistics();
        boolean slow = seconds.getMax() > fault.withinSeconds();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s | %s%s | %s |%n",
                fault.title(),
                result.alerts(),
                result.failures().isEmpty() ? "the same" : "FAILED: " + String.join("; ", result.failures()),
                describe(seconds),
                slow ? ": TOO SLOW" : "",
                result.note());
        return result.failures().isEmpty() && !slow;
    }

    private static String describe(DoubleSummaryStatistics seconds) {
        if (seconds.getCount() < 2) {
            return seconds.getCount() == 0 ? "" : String.format(Locale.ROOT, "%.1f s", seconds.getMax());
        }
        return String.format(Locale.ROOT, "%.1f s on average, %.1f s at most", seconds.getAverage(), seconds.getMax());
    }
}
