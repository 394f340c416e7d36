package dev.tandem.internal.program;

/** A point with its values and first derivatives. The objective and its gradient are those to minimise. */
public record Sample(double[] x, double objective, double[] rows, double[] gradient, double[] jacobian) {}
