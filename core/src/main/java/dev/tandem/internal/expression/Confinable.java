package dev.tandem.internal.expression;

/**
 * A supplier of evaluators that take finite differences, and so need the bounds of the program that asks for them.
 *
 * @param <E> the class of evaluators, which is a parameter only because its package depends on this one
 */
public interface Confinable<E> {
    /** An evaluator for variables with these bounds and nominal sizes. */
    E within(double[] lower, double[] upper, double[] nominalSizes);
}
