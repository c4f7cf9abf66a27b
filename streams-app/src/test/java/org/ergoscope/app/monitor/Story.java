package org.ergoscope.app.monitor;

import java.util.SplittableRandom;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;

/** A seeded, random run of changes, setpoints, gaps and commands. */
final class Story {
    private static final int SCENES = 20;
    private static final double LEVEL = 5;
    private static final String[] SETPOINTS = {null, "300 V", "400 V", "off"};

    private Story() {}

    /** Tells it to the bench, which restarts as it pleases. Returns the bench. */
    static Bench tell(long seed, Bench bench) {
        SplittableRandom random = new SplittableRandom(seed);
        bench.feed(Signals.map(Signals.sine(seed, 9000, 16.3, 0), x -> x + LEVEL));
        for (int scene = 0; scene < SCENES; scene++) {
            switch (random.nextInt(14)) {
                case 0 -> bench.setpoint = SETPOINTS[random.nextInt(SETPOINTS.length)];
                case 1 -> bench.pause(random.nextInt(1, 50_000_000));
                case 2, 3 -> order(bench, new Command.Accept("r" + random.nextInt(3)));
                case 4 -> order(bench, new Command.Relearn());
                case 5 -> order(bench, new Command.Import(bench.library));
                case 6 -> order(bench, new Command.Pause());
                case 7, 8, 9 -> order(bench, new Command.Resume());
                default -> {}
            }
            boolean off = random.nextInt(10) == 0;
            bench.feed(Signals.map(scene(random), x -> off ? 0.02 * x : x + LEVEL));
        }
        return bench;
    }

    /** A refusal, such as of a name that is taken, is part of the story. */
    private static void order(Bench bench, Command command) {
        try {
            bench.command(command);
        } catch (InputException e) {
            bench.exports.add("refused: " + e.getMessage());
        }
    }

    private static double[] scene(SplittableRandom random) {
        long seed = random.nextLong();
        int length = random.nextInt(500, 14_000);
        double[] normal = Signals.sine(seed, length, 16.3, 0);
        return switch (random.nextInt(10)) {
            case 0, 1 -> Signals.sine(seed, length, 14.9, 0);
            case 2 -> Signals.map(normal, x -> 3 * x);
            case 3 -> Signals.map(normal, x -> Math.min(0.5, x));
            case 4 -> Signals.constant(0.25, length / 4);
            case 5 -> Signals.white(seed, length);
            case 6 -> {
                normal[length / 2] = Double.NaN;
                yield normal;
            }
            case 7 -> {
                normal[length / 2] = 30;
                yield normal;
            }
            default -> normal;
        };
    }
}
