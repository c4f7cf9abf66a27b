package org.ergoscope.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.broker.EmbeddedBroker;

/** A broker as a process of its own. It takes a folder, a port, and broker settings as {@code KEY=VALUE}. */
public final class BrokerMain {
    static final String READY = "The broker is ready.";

    private BrokerMain() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, String> overrides = new HashMap<>();
        for (String setting : List.of(arguments).subList(2, arguments.length)) {
            int equals = setting.indexOf('=');
            overrides.put(setting.substring(0, equals), setting.substring(equals + 1));
        }
        try (EmbeddedBroker unused =
                EmbeddedBroker.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]), overrides)) {
            System.out.println(READY);
            Thread.currentThread().join();
        }
    }
}
