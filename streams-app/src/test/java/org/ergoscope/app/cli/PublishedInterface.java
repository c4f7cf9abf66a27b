package org.ergoscope.app.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.metrics.JmxReporter;
import org.apache.kafka.common.metrics.KafkaMetricsContext;
import org.apache.kafka.common.metrics.Measurable;
import org.apache.kafka.common.metrics.MetricConfig;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.metrics.Published;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.settings.Setting;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Lists what other programs may rely on, one fact a line: the public types of numerics, the commands and their options,
 * the settings and the metrics. The lines are worded so that a compatible change only adds to them.
 */
public final class PublishedInterface {
    private static final String NUMERICS = "org.ergoscope.numerics";
    /** Labels whose values Ergoscope chooses, and which queries therefore name. */
    private static final Set<String> FIXED_LABELS = Set.of("state", "kind", "statistic", "le");

    private static final List<String> KAFKA_THREAD_METRICS = List.of(
            "process-ratio", "poll-ratio", "commit-ratio", "commit-latency-avg", "process-total", "task-created-total");

    private final SortedSet<String> facts = new TreeSet<>();

    private PublishedInterface() {}

    /** Prints the record of a release. */
    public static void main(String[] arguments) {
        present().forEach(System.out::println);
    }

    static SortedSet<String> present() {
        PublishedInterface all = new PublishedInterface();
        new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages(NUMERICS).stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(JavaClass::reflect)
                        .forEach(type -> all.addType(type, type.getName().replace(NUMERICS + ".", "")));
        all.addCommand(new CommandLine(Main.class));
        SettingsOptions.catalogue().settings().forEach(all::addSetting);
        all.addMetrics(scrape());
        return all.facts;
    }

    static SortedSet<String> ofType(Class<?> type, String name) {
        PublishedInterface one = new PublishedInterface();
        one.addType(type, name);
        return one.facts;
    }

    static SortedSet<String> ofCommand(Object command) {
        PublishedInterface one = new PublishedInterface();
        one.addCommand(new CommandLine(command));
        return one.facts;
    }

    private static boolean visible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || visible(type.getEnclosingClass()));
    }

    private void addType(Class<?> type, String name) {
        if (!visible(type)) {
            return;
        }
        String start = "type " + name;
        facts.add(start + (type.isInterface() ? " is an interface" : " is a class"));
        addSupertypes(start, type);
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
            facts.add(start + " is extended by writing "
                    + Arrays.stream(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(method -> method.getName() + parameters(method))
                            .sorted()
                            .toList());
        }
        Arrays.stream(type.getConstructors()).forEach(made -> facts.add(start + " new" + parameters(made)));
        for (Field field : type.getFields()) {
            facts.add(start + member(field) + ": " + spell(field.getGenericType()));
        }
        for (Method method : type.getMethods()) {
            boolean own = method.getDeclaringClass().getName().startsWith("org.ergoscope");
            if (own
                    && !method.isBridge()
                    && !Set.of("equals", "hashCode", "toString").contains(method.getName())) {
                facts.add(start + member(method) + parameters(method) + ": " + spell(method.getGenericReturnType()));
            }
        }
    }

    private void addSupertypes(String start, Class<?> type) {
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> parent != Object.class && visible(parent))
                .forEach(parent -> {
                    facts.add(start + " is a " + spell(parent));
                    if (!parent.getName().startsWith("java.")) {
                        addSupertypes(start, parent);
                    }
                });
    }

    private static String member(Member member) {
        return (Modifier.isStatic(member.getModifiers()) ? " static " : " ") + member.getName();
    }

    private static String parameters(Executable executable) {
        String thrown = spell(executable.getGenericExceptionTypes());
        return "(" + spell(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? " as varargs)" : ")")
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String spell(Type... types) {
        return Arrays.stream(types)
                .map(type -> type.getTypeName().replace(NUMERICS + ".", "").replace("java.lang.", ""))
                .collect(Collectors.joining(", "));
    }

    private void addCommand(CommandLine command) {
        String start = "command " + command.getCommandSpec().qualifiedName();
        List<OptionSpec> options = command.getCommandSpec().options();
        facts.add(start);
        if (options.stream().noneMatch(OptionSpec::required)) {
            facts.add(start + " needs no option");
        }
        for (OptionSpec option : options) {
            for (String name : option.names()) {
                facts.add(start + " " + name + (option.arity().max() > 0 ? " takes a value" : " is a flag"));
                if (!option.required()) {
                    facts.add(start + " " + name + " may be left out");
                }
                if (option.isMultiValue()) {
                    facts.add(start + " " + name + " takes several values");
                }
                if (option.completionCandidates() != null) {
                    option.completionCandidates().forEach(value -> facts.add(start + " " + name + " takes " + value));
                }
            }
        }
        List<PositionalParamSpec> arguments = command.getCommandSpec().positionalParameters();
        int least =
                arguments.stream().mapToInt(argument -> argument.arity().min()).sum();
        long most = arguments.stream()
                .mapToLong(argument -> argument.isMultiValue() ? Integer.MAX_VALUE : 1)
                .sum();
        for (int count = least; count <= Math.min(most, 3); count++) {
            facts.add(start + " runs with arguments: " + count);
        }
        command.getSubcommands().values().forEach(this::addCommand);
    }

    /** A setting's choices are those that it names when it refuses a value. */
    private void addSetting(Setting<?> setting) {
        facts.add("setting " + setting.key());
        try {
            Object unused = setting.parser().apply("?");
        } catch (IllegalArgumentException refusal) {
            String expected = String.valueOf(refusal.getMessage());
            if (expected.startsWith("one of ")) {
                Pattern.compile(", ")
                        .splitAsStream(expected.substring("one of ".length()))
                        .forEach(choice -> facts.add("setting " + setting.key() + " takes " + choice));
            }
        }
    }

    private void addMetrics(String scrape) {
        Pattern.compile("(?m)^# TYPE ((?:ergoscope|kafka)_\\w+) (\\w+)")
                .matcher(scrape)
                .results()
                .forEach(type -> facts.add("metric " + type.group(1) + " is a " + type.group(2)));
        Pattern.compile("(?m)^((?:ergoscope|kafka)_\\w+)\\{(.*)}")
                .matcher(scrape)
                .results()
                .forEach(series -> Pattern.compile("(\\w+)=\"([^\"]*)\"")
                        .matcher(series.group(2))
                        .results()
                        .forEach(label -> facts.add("metric " + series.group(1) + " has the label "
                                + (FIXED_LABELS.contains(label.group(1)) ? label.group() : label.group(1)))));
    }

    /** The metrics of a service with one channel, one model and one stream thread. */
    private static String scrape() {
        KafkaMetricsContext context = new KafkaMetricsContext("kafka.streams");
        JmxReporter reporter = new JmxReporter();
        reporter.contextChange(context);
        try (ServiceMetrics metrics = new ServiceMetrics();
                Metrics kafka = new Metrics(new MetricConfig(), List.of(reporter), Time.SYSTEM, context)) {
            for (String name : KAFKA_THREAD_METRICS) {
                kafka.addMetric(
                        kafka.metricName(name, "stream-thread-metrics", Map.of("thread-id", "app-StreamThread-1")),
                        (Measurable) (config, now) -> 1);
            }
            metrics.status(Published.status("stand/signal", 1, 0));
            metrics.event(Published.model("stand/signal", 1, FitRequest.Cause.PERIODIC));
            metrics.lag("monitor", 0);
            metrics.readiness(() -> true);
            return metrics.scrape();
        }
    }
}
