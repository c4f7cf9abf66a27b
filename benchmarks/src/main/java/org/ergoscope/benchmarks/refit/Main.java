package org.ergoscope.benchmarks.refit;

/** Prints the tables that its arguments name: {@code speed}, the default, {@code validity}, {@code scatter} or {@code density-step}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        for (String table : arguments.length == 0 ? new String[] {"speed"} : arguments) {
            switch (table) {
                case "speed" -> LiveRefits.printSpeed();
                case "validity" -> ValidityTable.print();
                case "scatter" -> LiveRefits.printScatter();
                case "density-step" -> DensityStepTable.print();
                default ->
                    throw new IllegalArgumentException(
                            "'" + table + "' is not one of speed, validity, scatter and density-step");
            }
            System.out.println();
        }
    }
}
