package org.ergoscope.numerics.internal.transitions;

import java.util.ArrayList;
import java.util.List;
import org.ergoscope.numerics.internal.field.LinearFamily;

/** The mean squared difference between sampled velocities and a linear family's, as a function of its parameters. */
public final class Regression {
    /** One for each learnt component. */
    private final List<Quadratic> blocks = new ArrayList<>();

    public Regression(LinearFamily family, int[] components, VelocitySamples samples) {
        double[] features = new double[family.featureCount()];
        for (int output = 0; output < components.length; output++) {
            Quadratic block = new Quadratic(features.length);
            for (int s = 0; s < samples.size(); s++) {
                family.features(output, samples.states()[s], features);
                block.add(
                        features,
                        samples.velocities()[s][components[output]],
                        1.0 / (samples.size() * components.length));
            }
            blocks.add(block);
        }
    }

    public double error(double[] parameters) {
        double sum = 0;
        for (int b = 0; b < blocks.size(); b++) {
            sum += blocks.get(b).value(parameters, b * blocks.get(b).size());
        }
        return sum;
    }

    /** Adds a multiple of this to a sum over all the parameters. */
    void addTo(Quadratic sum, double weight) {
        for (int b = 0; b < blocks.size(); b++) {
            sum.add(blocks.get(b), b * blocks.get(b).size(), weight);
        }
    }

    /** Adds a multiple of the mean squared change of the velocity, at these samples' states, from that at {@code centre}. */
    void addDamping(Quadratic sum, double weight, double[] centre) {
        for (int b = 0; b < blocks.size(); b++) {
            sum.addCurvature(blocks.get(b), b * blocks.get(b).size(), weight, centre);
        }
    }

    /** Takes a multiple of another regression of the same family into this one. */
    public void include(Regression other, double weight) {
        for (int b = 0; b < blocks.size(); b++) {
            blocks.get(b).add(other.blocks.get(b), 0, weight);
        }
    }

    /** Minimises this plus a multiple of another. */
    public Estimate solve(Regression other, double weight) {
        int size = blocks.get(0).size();
        double[] parameters = new double[size * blocks.size()];
        List<double[]> factors = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            Quadratic sum = new Quadratic(size);
            sum.add(blocks.get(b), 0, 1);
            sum.add(other.blocks.get(b), 0, weight);
            factors.add(sum.factor());
            System.arraycopy(sum.minimum(factors.get(b)), 0, parameters, b * size, size);
        }
        return new Estimate(parameters, factors, error(parameters));
    }
}
