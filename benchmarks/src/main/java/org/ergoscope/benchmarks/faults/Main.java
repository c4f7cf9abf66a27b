package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ergoscope.benchmarks.faults.Trial.Result;
import org.ergoscope.benchmarks.rig.Rig;

/** {@code benchmarks/run faults [NAME...]}: runs the named faults, or all, and exits with 1 if any was not met as it should be. */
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

    private interface Blinding {
        List<Finding> on(Rig rig) throws IOException;
    }

    /** Faults that could leave a channel unwatched. They need Prometheus, Alertmanager and Linux's user namespaces. */
    private static final List<Map.Entry<String, Blinding>> BLINDING = List.of(
            Map.entry("feeds", Main::feeds),
            Map.entry("topics", Main::topics),
            Map.entry("stall", KafkaFaults::commitsStall),
            Map.entry("overload", KafkaFaults::overload),
            Map.entry("disk", DiskFaults::full),
            Map.entry("noexec", DiskFaults::noexec),
            Map.entry("resolved", KafkaFaults::restartDuringAlert),
            Map.entry("mixtures", Mixtures::run));

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        List<String> crashes = FAULTS.stream().map(Fault::name).toList();
        List<String> blinding = BLINDING.stream().map(Map.Entry::getKey).toList();
        List<String> names = Stream.concat(crashes.stream(), blinding.stream()).toList();
        List<String> chosen = arguments.length == 0 ? names : List.of(arguments);
        if (!names.containsAll(chosen)) {
            System.err.println("Usage: benchmarks/run faults [" + String.join("|", names) + "]...");
            System.exit(2);
        }
        boolean passed = true;
        if (!Collections.disjoint(chosen, crashes)) {
            System.out.println("| Fault | Alerts | Against the undisturbed run | Processing again after | Notes |");
            System.out.println("|---|---|---|---|---|");
        }
        for (Fault fault : FAULTS) {
            passed &= !chosen.contains(fault.name()) || report(fault);
        }
        if (!Collections.disjoint(chosen, blinding)) {
            System.out.println();
            System.out.println("| Fault | Outcome | What the service did |");
            System.out.println("|---|---|---|");
        }
        for (Map.Entry<String, Blinding> fault : BLINDING) {
            passed &= !chosen.contains(fault.getKey()) || report(fault.getKey(), fault.getValue());
        }
        System.exit(passed ? 0 : 1);
    }

    private static List<Finding> feeds(Rig rig) throws IOException {
        try (Stand stand = Stand.embedded(rig)) {
            List<Finding> findings = new ArrayList<>(FeedFaults.each(stand));
            findings.addAll(FeedFaults.pauses(stand));
            findings.add(FeedFaults.stalledClients(stand));
            return findings;
        }
    }

    private static List<Finding> topics(Rig rig) throws IOException {
        try (Stand stand = Stand.embedded(rig)) {
            return KafkaFaults.topicsDeleted(stand);
        }
    }

    private static boolean report(String name, Blinding fault) throws IOException {
        List<Finding> findings;
        try (Rig rig = new Rig()) {
            findings = fault.on(rig);
        } catch (RuntimeException e) {
            findings = List.of(new Finding(name, false, e.toString()));
        }
        findings.forEach(each ->
                System.out.printf("| %s | %s | %s |%n", each.title(), each.right() ? "right" : "FAILED", each.seen()));
        return findings.stream().allMatch(Finding::right);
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
