package org.ergoscope.app.model.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.numerics.model.VelocityModel;

/**
 * A model's flow in one plane, for readers that cannot evaluate its family. Values are in the signal's units.
 *
 * @param delay in seconds, when the plane is {@code (x(t), x(t - delay))}; 0 when it is that of two observables
 * @param arrows {@code [x, y, dx/dt, dy/dt]} at states spread over the data's attractor
 * @param orbit {@code [x, y]} along a few cycles without noise
 */
record FlowPicture(double delay, List<double[]> arrows, List<double[]> orbit) {
    private static final int ARROWS = 64;
    private static final int ORBIT_POINTS = 320;
    private static final double POINTS_PER_RADIAN = 10;
    private static final MathContext DIGITS = new MathContext(7);

    static FlowPicture of(ModelFile file) {
        VelocityModel model = file.dynamics();
        int y = file.portraitAxis();
        List<List<Double>> starts = model.starts();
        int count = Math.min(ARROWS, starts.size());
        double[][] states = new double[count][];
        Arrays.setAll(
                states,
                i -> starts.get(i * starts.size() / count).stream()
                        .mapToDouble(value -> value)
                        .toArray());
        double[][] velocities = model.velocities(states);
        List<double[]> arrows = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            add(arrows, states[i][0], states[i][y], velocities[i][0], velocities[i][y]);
        }
        double[][] run = model.simulate(2 * ORBIT_POINTS, POINTS_PER_RADIAN / model.timeUnit(), 0, false);
        List<double[]> orbit = new ArrayList<>();
        // A field first settles on its attractor. An oscillator has no such transient, and a damped one would be at
        // rest.
        int first = model.field().oscillator() ? 0 : ORBIT_POINTS;
        for (int i = first; i < first + ORBIT_POINTS; i++) {
            add(orbit, run[0][i], run[y][i]);
        }
        return new FlowPicture(model.axes().get(y).lag(), arrows, orbit);
    }

    private static void add(List<double[]> rows, double... row) {
        if (Arrays.stream(row).allMatch(Double::isFinite)) {
            rows.add(Arrays.stream(row)
                    .map(value -> new BigDecimal(value, DIGITS).doubleValue())
                    .toArray());
        }
    }
}
