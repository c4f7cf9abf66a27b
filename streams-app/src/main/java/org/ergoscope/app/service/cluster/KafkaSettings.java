package org.ergoscope.app.service.cluster;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigDef.ConfigKey;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.streams.StreamsConfig;
import org.ergoscope.app.settings.PassThrough;
import org.ergoscope.app.settings.Settings;

/** The {@code kafka.*} settings: any that Kafka's clients or Kafka Streams know, checked by their own definitions. */
public final class KafkaSettings implements PassThrough {
    private static final String PREFIX = "kafka.";

    /** For a plug-in's settings, whose names Kafka does not know. */
    private static final String EXTRA = "extra.";

    private static final Pattern UNCHECKED =
            Pattern.compile("kafka\\.(extra|topic|client\\.tag|config\\.providers)\\..+");
    private static final Pattern CLIENT =
            Pattern.compile("^kafka\\.(producer\\.|admin\\.|(main\\.|restore\\.)?consumer\\.)?");
    private static final Set<String> OURS = Set.of("application.id", "group.id", "transactional.id", "state.dir");

    @Override
    public String prefix() {
        return PREFIX;
    }

    @Override
    public Collection<String> keys() {
        return Definitions.ALL.keySet().stream().map(name -> PREFIX + name).toList();
    }

    @Override
    public boolean knows(String key) {
        return UNCHECKED.matcher(key).matches() || Definitions.ALL.containsKey(bare(key));
    }

    @Override
    public void check(String key, String value) {
        ConfigKey definition = Definitions.ALL.get(bare(key));
        if (definition == null) {
            return;
        }
        if (OURS.contains(definition.name)) {
            throw new IllegalArgumentException("left out: it follows from topics.prefix and service.data-dir");
        }
        try {
            Object parsed = ConfigDef.parseType(definition.name, value, definition.type);
            if (definition.validator != null) {
                definition.validator.ensureValid(definition.name, parsed);
            }
        } catch (ConfigException e) {
            throw new IllegalArgumentException("of Kafka's type "
                    + definition.type.name().toLowerCase(Locale.ROOT)
                    + (definition.validator == null ? "" : ", within " + definition.validator));
        }
    }

    /** What the user gave, by the names that Kafka Streams takes. */
    static Map<String, Object> given(Settings settings) {
        Map<String, Object> given = new HashMap<>(settings.under(PREFIX));
        given.keySet().removeIf(name -> name.startsWith(EXTRA));
        given.putAll(settings.under(PREFIX + EXTRA));
        return given;
    }

    private static String bare(String key) {
        return CLIENT.matcher(key).replaceFirst("");
    }

    /** A class of its own, so that a command with no Kafka setting never loads Kafka. */
    private static final class Definitions {
        static final Map<String, ConfigKey> ALL = new TreeMap<>();

        static {
            for (ConfigDef definitions : List.of(
                    AdminClientConfig.configDef(),
                    StreamsConfig.configDef(),
                    ConsumerConfig.configDef(),
                    ProducerConfig.configDef())) {
                definitions.configKeys().forEach(ALL::putIfAbsent);
            }
        }
    }
}
