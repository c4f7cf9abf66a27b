package org.ergoscope.numerics.systems;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The example systems. Each has the parameter {@value #DIFFUSION}: the {@code D} of the noise {@code sqrt(2 D) dW} that
 * drives each coordinate, which 0 turns off. Each but the maps has {@value #SPEED}, which multiplies the passing of
 * time: 1.05 raises every frequency by 5 % and changes nothing else.
 */
public enum ExampleSystem {
    /**
     * A phenomenological model of a Hall thruster's breathing mode, with ion density {@code x} and neutral density
     * {@code y}. The signal is the current {@code i0 x + offset} in amperes, and the noise drives {@code ln x} alone.
     *
     * <pre>
     * g  = 1 + 2a (x - 1) / (x + 1)
     * x' = (Ui/L) x (y g - 1)
     * y' = (Un/L) (r - y - (r - 1) x y g)      L = 0.04 m, Ui = 15000 m/s, Un = 200 m/s, r = 10
     * </pre>
     *
     * It is quiet below the Hopf point {@code a = 0.1333}, and at the default {@code a = 0.14} breathes at 19.6 kHz.
     */
    THRUSTER(1e6, 0.03, Map.of("a", 0.14, "i0", 4.5, "offset", 0.0, "diffusion", 50.0, "speed", 1.0)),
    /** {@code x' = y, y' = c (1 - x²) y - x}. Its default noise is faint, since the paper's equation has none. */
    VAN_DER_POL(10, 200, Map.of("c", 2.0, "diffusion", 1e-6, "speed", 1.0)),
    /** {@code x' = sigma (y - x), y' = x (rho - z) - y, z' = x y - beta z}. */
    LORENZ_63(100, 50, Map.of("sigma", 10.0, "rho", 28.0, "beta", 8.0 / 3, "diffusion", 0.01, "speed", 1.0)),
    /** {@code x[i]' = (x[i+1] - x[i-2]) x[i-1] - x[i] + forcing}, round a ring of {@code dimension} coordinates. */
    LORENZ_96(20, 30, Map.of("dimension", 30.0, "forcing", 8.0, "diffusion", 0.01, "speed", 1.0)),
    /** {@code x' = -y - z, y' = x + a y, z' = b + z (x - c)}. */
    ROSSLER(10, 500, Map.of("a", 0.2, "b", 0.2, "c", 5.7, "diffusion", 1e-5, "speed", 1.0)),
    /** The Ornstein-Uhlenbeck process {@code x' = -x / tau}, of variance {@code D tau}. Without noise it stays at 0. */
    COLOURED_NOISE(1000, 1e9, Map.of("tau", 0.01, "diffusion", 100.0, "speed", 1.0)),
    /** Arnold's map {@code (2u + y, u + y) mod 1} with {@code u = x^10}. Its invariant density is {@code 10 x^9}. */
    CAT_MAP(1, 0, Map.of("diffusion", 0.0)),
    /** The map {@code (x + alpha, y + beta) mod 1}. */
    TORUS_ROTATION(1, 0, Map.of("alpha", Math.sqrt(2) - 1, "beta", Math.sqrt(3) - 1, "diffusion", 0.0));

    public static final String DIFFUSION = "diffusion";
    public static final String SPEED = "speed";

    /** Bounds the work for one sample, in samples at the default rate. */
    private static final double MAX_SLOWNESS = 1e7;

    private final double rate;
    /** The time in which a start near the attractor settles on it and forgets its phase. */
    private final double settling;

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable view of a private copy
    private final Map<String, Double> parameters;

    ExampleSystem(double rate, double settling, Map<String, Double> parameters) {
        this.rate = rate;
        this.settling = settling;
        this.parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    /** A sample rate in Hz that resolves the motion. A map takes one step a sample, at any rate. */
    public double rate() {
        return rate;
    }

    /** The parameters' names, with their defaults. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** A run on the attractor, at the default rate and parameters. */
    public Simulator start(long seed) {
        return start(seed, rate, Map.of());
    }

    /**
     * A run on the attractor. The seed decides its start and its noise.
     *
     * @param rate in Hz
     * @param changed the parameters that differ from their defaults
     * @throws IllegalArgumentException for a parameter that the system lacks, or a value out of range
     */
    public Simulator start(long seed, double rate, Map<String, Double> changed) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException("The rate must be positive");
        }
        Map<String, Double> all = new TreeMap<>(parameters);
        changed.forEach(this::check);
        all.putAll(changed);
        if (reader(all).get(SPEED) * this.rate / rate > MAX_SLOWNESS) {
            throw new IllegalArgumentException(
                    "The rate is too low for this system's speed: a sample would take too long");
        }
        SplittableRandom random = new SplittableRandom(seed);
        double[] state = nearAttractor(reader(all), random);
        motion(all).advance(state, settling * (1 + random.nextDouble()), random);
        return new Simulator(this, rate, all, state, random);
    }

    void check(String name, double value) {
        if (!parameters.containsKey(name)) {
            throw new IllegalArgumentException(
                    "There is no parameter '" + name + "'; the system has " + String.join(", ", parameters.keySet()));
        }
        String expected = switch (name) {
            case DIFFUSION -> value >= 0 ? "" : "0 or more";
            case SPEED, "tau", "i0" -> value > 0 ? "" : "positive";
            case "c" -> Math.abs(value) <= 1000 ? "" : "from -1000 to 1000";
            case "dimension" -> value >= 4 && value <= 1000 && value % 1 == 0 ? "" : "a whole number from 4 to 1000";
            default -> "";
        };
        if (!expected.isEmpty() || !Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "Parameter '" + name + "' must be " + (expected.isEmpty() ? "finite" : expected));
        }
    }

    Motion motion(Map<String, Double> values) {
        Parameters p = reader(values);
        double d = p.get(DIFFUSION);
        return switch (this) {
            case THRUSTER -> new Thruster(p.get("a"), p.get("i0"), p.get("offset"), d);
            case VAN_DER_POL -> Flow.vanDerPol(p.get("c"), d);
            case LORENZ_63 -> Flow.lorenz63(p.get("sigma"), p.get("rho"), p.get("beta"), d);
            case LORENZ_96 -> Flow.lorenz96((int) p.get("dimension"), p.get("forcing"), d);
            case ROSSLER -> Flow.rossler(p.get("a"), p.get("b"), p.get("c"), d);
            case COLOURED_NOISE -> new OrnsteinUhlenbeck(p.get("tau"), d);
            case CAT_MAP -> TorusMaps.cat(d);
            case TORUS_ROTATION -> TorusMaps.rotation(p.get("alpha"), p.get("beta"), d);
        };
    }

    List<String> coordinates(int dimension) {
        return switch (this) {
            case THRUSTER -> List.of("current", "neutrals");
            case LORENZ_96 ->
                IntStream.rangeClosed(1, dimension).mapToObj(i -> "x" + i).toList();
            default -> List.of("x", "y", "z").subList(0, dimension);
        };
    }

    private double[] nearAttractor(Parameters p, SplittableRandom random) {
        return switch (this) {
            case THRUSTER -> new double[] {p.get("i0") * random.nextDouble(1.5, 2) + p.get("offset"), 1};
            case VAN_DER_POL -> random.doubles(2, 1, 2).toArray();
            case LORENZ_63 -> random.doubles(3, 1, 2).toArray();
            case LORENZ_96 -> random.doubles((int) p.get("dimension"), 1, 2).toArray();
            case ROSSLER -> new double[] {random.nextDouble(-6, -4), 0, 0};
            case COLOURED_NOISE -> new double[1];
            case CAT_MAP -> new double[] {Math.pow(random.nextDouble(), 0.1), random.nextDouble()};
            case TORUS_ROTATION -> random.doubles(2).toArray();
        };
    }

    private static Parameters reader(Map<String, Double> values) {
        return name -> values.getOrDefault(name, Double.NaN);
    }

    private interface Parameters {
        double get(String name);
    }
}
