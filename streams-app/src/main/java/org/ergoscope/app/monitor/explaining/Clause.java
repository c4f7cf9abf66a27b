package org.ergoscope.app.monitor.explaining;

/**
 * One thing that moved.
 *
 * @param aspect as an alert's {@code moved} names it
 * @param size in units of the least change that is worth a mention, which orders the clauses
 */
record Clause(int observable, String aspect, double size, String text) {}
