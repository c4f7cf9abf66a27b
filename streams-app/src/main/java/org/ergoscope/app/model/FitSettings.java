package org.ergoscope.app.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.FitOptions.Domain;
import org.ergoscope.numerics.fit.FitOptions.Family;
import org.ergoscope.numerics.fit.FitOptions.Flux;
import org.ergoscope.numerics.fit.FitOptions.Objective;
import org.ergoscope.numerics.fit.FitOptions.Optimiser;
import org.ergoscope.numerics.fit.FitOptions.Partition;
import org.ergoscope.numerics.fit.FitOptions.Start;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.ModelChoice;

/**
 * The choices of a fit, the same for {@code fit} and for live refits.
 *
 * @param dimension of the embedding, or {@link Setting#AUTO}, or {@link #FROM_DATA}
 * @param delay of the embedding in samples, or {@link Setting#AUTO}
 */
public record FitSettings(ModelChoice choice, FitOptions options, int dimension, int delay) {
    public static final int FROM_DATA = -1;

    private static final int MAX_DIMENSION = 64;
    private static final Pattern COMPONENT = Pattern.compile("\\s*(?:dx|x)?([1-9]\\d{0,3})(?:/dt|')?\\s*=(.+)");

    /** The values of {@code fit.form}. */
    private enum Form {
        AUTO,
        OSCILLATOR,
        FIELD
    }

    private static final Setting<Form> FORM = Setting.choice(
            "fit.form",
            Form.AUTO,
            "The model's form: a noise-driven oscillator in amplitude and phase (oscillator), or a velocity field in the"
                    + " signal's own coordinates (field). auto tries both, but only the field if a choice that shapes"
                    + " one, such as fit.family, is given.");
    private static final Setting<Boolean> DENSITY_STEP = Setting.flag(
            "fit.density-step", true, "Whether the optimiser refines the start by the density and transition counts.");
    private static final Setting<Flux> FLUX = Setting.choice(
            "fit.flux",
            Flux.THIRD_ORDER,
            "How a field's grid carries a density: third-order, which adds no diffusion of its own, or the paper's"
                    + " upwind. A share of fit.central-flux implies upwind.");
    private static final Setting<Family> FAMILY = Setting.choice(
            "fit.family",
            Family.POLYNOMIAL,
            "A field's family: polynomial, local-polynomial, radial, network or faces.");
    private static final Setting<Objective> OBJECTIVE = Setting.choice(
            "fit.objective",
            Objective.AUTO,
            "What is compared with the data: the stationary density (kl, l2, js, w2), the Markov matrix (markov), or"
                    + " state and delay measures (j1, j2). auto is kl up to dimension 3, and markov above.");
    private static final Setting<Optimiser> OPTIMISER =
            Setting.choice("fit.optimiser", Optimiser.LBFGS, "The optimiser: lbfgs or adam.");
    private static final Setting<Integer> DIMENSION = new Setting<>(
            "fit.dimension",
            "auto",
            "The model's dimension: a number, or 'data' to choose it from the data. auto is the monitor's in live"
                    + " refits; for a recording it is 3 for one column, else the number of columns.",
            FitSettings::parseDimension);
    private static final Setting<Integer> DELAY = Setting.orAuto(
            "fit.delay", 1, 1_000_000, "The embedding's delay in samples. auto is about a quarter of a cycle.");
    public static final Setting<Map<Integer, String>> KNOWN = new Setting<>(
            "fit.known",
            "",
            "Components of the velocity that are given, not learnt: polynomials in the signal's units and seconds,"
                    + " such as 'dx2/dt = x1 (28 - x3) - x2; dx3/dt = x1 x2 - 8/3 x3'.",
            FitSettings::parseKnown);
    private static final Setting<Integer> DEGREE =
            Setting.orAuto("fit.degree", 1, 9, "A polynomial's degree. auto rises from 3 until the model is valid.");
    private static final Setting<Integer> SIZE = Setting.orAuto(
            "fit.size",
            1,
            1000,
            "A network's units in each layer, the number of radial functions, or a local polynomial's neighbours.");
    private static final Setting<Integer> ITERATIONS =
            Setting.orAuto("fit.iterations", 1, 1_000_000, "The most steps that the optimiser takes.");
    private static final Setting<Start> START = Setting.choice(
            "fit.start",
            Start.TRANSITIONS,
            "Where the optimiser starts: from a regression on the observed transitions (transitions), or from no"
                    + " knowledge, so that the objective alone shapes the field (random).");
    private static final Setting<Domain> DOMAIN = Setting.choice(
            "fit.domain",
            Domain.NEAR_DATA,
            "The cells on which the density is solved: near-data, or whole-grid with zero flux at its boundary.");
    private static final Setting<Integer> CELLS = Setting.orAuto(
            "fit.cells", 2, 1_000_000, "Cells along each axis of the grid, or in all for the markov objective.");
    private static final Setting<Partition> PARTITION = Setting.choice(
            "fit.partition", Partition.K_MEANS, "The cells of the markov objective's mesh: k-means or equal-count.");
    private static final Setting<Double> CELL_WIDTH =
            positiveOrAuto("fit.cell-width", 1e300, "The grid's spacing in the signal's units, instead of fit.cells.");
    private static final Setting<Double> SMOOTHING = positiveOrAuto(
            "fit.smoothing",
            1e300,
            "In the signal's units: the width of the Gaussian that smooths the histogram, or of the markov"
                    + " objective's partition of unity.");
    private static final Setting<Double> DIFFUSION = positiveOrAuto(
            "fit.diffusion", 1e300, "The diffusion D in the signal's units squared a second. auto estimates it.");
    private static final Setting<Double> CENTRAL_FLUX = Setting.number(
            "fit.central-flux", 0, 0, 1, "The share of central flux beside the upwind one, which blurs the density.");
    private static final Setting<Double> TELEPORTATION =
            positiveOrAuto("fit.teleportation", 1, "The density's rate of restarts, for each radian of the cycle.");
    private static final Setting<Double> LEARNING_RATE = positiveOrAuto("fit.learning-rate", 10, "Adam's step.");
    private static final Setting<Integer> SEED =
            Setting.integer("fit.seed", 0, 0, Integer.MAX_VALUE, "Decides every random choice of a fit.");

    public static final List<Setting<?>> ALL = List.of(
            FORM,
            FAMILY,
            OBJECTIVE,
            OPTIMISER,
            DIMENSION,
            DELAY,
            KNOWN,
            DEGREE,
            SIZE,
            ITERATIONS,
            START,
            DENSITY_STEP,
            DOMAIN,
            CELLS,
            PARTITION,
            CELL_WIDTH,
            SMOOTHING,
            DIFFUSION,
            FLUX,
            CENTRAL_FLUX,
            TELEPORTATION,
            LEARNING_RATE,
            SEED);

    /** The choices that an oscillator heeds too. Any other asks for a field. */
    private static final List<Setting<?>> OF_EITHER_FORM =
            List.of(FORM, DIMENSION, DELAY, ITERATIONS, DENSITY_STEP, SEED);

    public static FitSettings of(Settings settings) {
        FitOptions options = FitOptions.defaults()
                .family(settings.get(FAMILY))
                .objective(settings.get(OBJECTIVE))
                .optimiser(settings.get(OPTIMISER))
                .degree(settings.get(DEGREE))
                .size(settings.get(SIZE))
                .iterations(settings.get(ITERATIONS))
                .start(settings.get(START))
                .densityStep(settings.get(DENSITY_STEP))
                .flux(settings.get(FLUX))
                .domain(settings.get(DOMAIN))
                .cells(settings.get(CELLS))
                .partition(settings.get(PARTITION))
                .cellWidth(settings.get(CELL_WIDTH))
                .smoothing(settings.get(SMOOTHING))
                .diffusion(settings.get(DIFFUSION))
                .centralFlux(settings.get(CENTRAL_FLUX))
                .teleportation(settings.get(TELEPORTATION))
                .learningRate(settings.get(LEARNING_RATE))
                .seed(settings.get(SEED));
        for (Map.Entry<Integer, String> known : settings.get(KNOWN).entrySet()) {
            options = options.known(known.getKey(), known.getValue());
        }
        return new FitSettings(choice(settings), options, settings.get(DIMENSION), settings.get(DELAY));
    }

    private static ModelChoice choice(Settings settings) {
        boolean shapesField =
                ALL.stream().anyMatch(setting -> settings.has(setting) && !OF_EITHER_FORM.contains(setting));
        return switch (settings.get(FORM)) {
            case AUTO -> shapesField ? ModelChoice.FIELD : ModelChoice.AUTO;
            case OSCILLATOR -> ModelChoice.OSCILLATOR;
            case FIELD -> ModelChoice.FIELD;
        };
    }

    public Fitter fitter() {
        return new Fitter(options, choice);
    }

    /** The same choices for data of which only one sample in {@code skip} was kept. */
    public FitSettings forSkip(long skip) {
        int kept = delay == Setting.AUTO ? delay : (int) Math.max(1, Math.round((double) delay / skip));
        return new FitSettings(choice, options, dimension, kept);
    }

    private static Setting<Double> positiveOrAuto(String key, double max, String description) {
        return new Setting<>(key, "auto", description, text -> {
            if (text.equals("auto")) {
                return (double) Setting.AUTO;
            }
            double value = text.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
            if (!(value > 0 && value <= max)) {
                throw new IllegalArgumentException(
                        "'auto' or a positive number" + (max < 1e300 ? " up to " + (int) max : ""));
            }
            return value;
        });
    }

    private static int parseDimension(String text) {
        if (text.equals("auto") || text.equals("data")) {
            return text.equals("auto") ? Setting.AUTO : FROM_DATA;
        }
        if (!text.matches("[1-9]\\d?") || Integer.parseInt(text) > MAX_DIMENSION) {
            throw new IllegalArgumentException("'auto', 'data' or a whole number from 1 to " + MAX_DIMENSION);
        }
        return Integer.parseInt(text);
    }

    private static Map<Integer, String> parseKnown(String text) {
        Map<Integer, String> known = new TreeMap<>();
        for (String equation : text.isEmpty() ? new String[0] : text.split(";", 0)) {
            Matcher parts = COMPONENT.matcher(equation);
            if (!parts.matches()
                    || known.put(
                                    Integer.parseInt(parts.group(1)) - 1,
                                    parts.group(2).strip())
                            != null) {
                throw new IllegalArgumentException(
                        "equations such as 'dx1/dt = x2', one for each known component, with ';' between them");
            }
        }
        return known;
    }
}
