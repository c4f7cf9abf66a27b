package org.ergoscope.benchmarks.detection;

import java.util.HashMap;
import java.util.Map;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The simulated systems, each in the regime that is its baseline. */
enum Subject {
    THRUSTER("Thruster, breathing", ExampleSystem.THRUSTER, 1e6, 51, Map.of()),
    QUIET_THRUSTER("Thruster, quiet", ExampleSystem.THRUSTER, 1e6, 51, Map.of("a", 0.10)),
    VAN_DER_POL("Van der Pol", ExampleSystem.VAN_DER_POL, 5, 39, Map.of("diffusion", 0.02)),
    ROSSLER("Rössler", ExampleSystem.ROSSLER, 5, 29, Map.of()),
    LORENZ("Lorenz-63", ExampleSystem.LORENZ_63, 50, 62, Map.of()),
    COLOURED_NOISE("Coloured noise", ExampleSystem.COLOURED_NOISE, 1000, 44, Map.of());

    final String title;
    /** In samples. For Lorenz-63 and the noise it is four decorrelation times. */
    final int cycle;

    private final ExampleSystem system;
    private final double rate;

    @SuppressWarnings("ImmutableEnumChecker") // made by Map.of
    private final Map<String, Double> parameters;

    Subject(String title, ExampleSystem system, double rate, int cycle, Map<String, Double> parameters) {
        this.title = title;
        this.system = system;
        this.rate = rate;
        this.cycle = cycle;
        this.parameters = parameters;
    }

    Simulator start(long seed) {
        return system.start(seed, rate, new HashMap<>(parameters));
    }

    Trial unchanged(long seed, int length) {
        double[] samples = new double[length];
        start(seed).fill(samples);
        return new Trial(samples, cycle, 0, length);
    }
}
