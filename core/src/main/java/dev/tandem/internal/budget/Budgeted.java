package dev.tandem.internal.budget;

/** An evaluator that holds every call of the user's functions to a budget, also those inside its differences. */
public interface Budgeted {
    void spendFrom(EvaluationBudget budget);
}
