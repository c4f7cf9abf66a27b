package org.ergoscope.benchmarks.speed;

import java.io.IOException;
import java.util.List;
import org.ergoscope.benchmarks.rig.Rig;

/** {@code benchmarks/run speed [PART...]}: prints the named parts' tables, or all but the soak's. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException {
        List<String> parts = arguments.length == 0 ? List.of("throughput", "latency", "scale") : List.of(arguments);
        for (String part : parts) {
            try (Rig rig = new Rig()) {
                switch (part) {
                    case "throughput" -> Throughput.run(rig, Load.Format.values());
                    case "binary" -> Throughput.run(rig, Load.Format.BINARY);
                    case "json" -> Throughput.run(rig, Load.Format.JSON);
                    case "latency" -> Latency.run(rig);
                    case "scale" -> Scale.run(rig);
                    case "soak" -> Soak.run(rig);
                    default -> {
                        System.err.println(
                                "Usage: benchmarks/run speed [throughput|binary|json|latency|scale|soak]...");
                        System.exit(2);
                    }
                }
            }
        }
    }
}
