package dev.tandem.internal.bilevel;

import dev.tandem.model.Constraint;
import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.problem.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A bilevel program as the user states it, in one model that also holds the slacks and the multipliers. */
public final class Statement {
    final Model model;
    final List<Variable> upper = new ArrayList<>();
    final List<Variable> lower = new ArrayList<>();
    final List<Constraint> upperRows = new ArrayList<>();
    final List<Constraint> lowerRows = new ArrayList<>();

    @Nullable
    Expression objective;

    @Nullable
    List<Expression> operator;

    private final Map<String, Variable> auxiliaries = new HashMap<>();

    public Statement(Model model) {
        this.model = model;
    }

    public Variable addUpper(String name) {
        Variable variable = model.variable(name);
        upper.add(variable);
        return variable;
    }

    public Variable addLower(String name) {
        Variable variable = model.variable(name);
        lower.add(variable);
        return variable;
    }

    public Constraint addUpperRow(Constraint row) {
        upperRows.add(row);
        return row;
    }

    public Constraint addLowerRow(Constraint row) {
        lowerRows.add(row);
        return row;
    }

    public void setLowerObjective(Expression function) {
        requireNoLowerGoal();
        objective = function;
    }

    public void setLowerOperator(List<Expression> components) {
        requireNoLowerGoal();
        operator = components;
    }

    public boolean hasOperator() {
        return operator != null;
    }

    public void requireNoLowerGoal() {
        if (objective != null || operator != null) {
            throw new InvalidInputException(
                    "the lower level of " + model.name() + " already has an objective or an operator");
        }
    }

    /** T, with one component for each lower variable. For a program it is the objective's gradient. */
    List<Expression> field() {
        if (lower.isEmpty()) {
            throw new InvalidInputException(model.name() + " has no lower variables");
        }
        if (objective != null) {
            return lower.stream().map(objective::derivative).toList();
        }
        if (operator == null) {
            throw new InvalidInputException(
                    "the lower level of " + model.name() + " has neither an objective nor an operator");
        }
        if (operator.size() != lower.size()) {
            throw new InvalidInputException(model.name() + " has " + lower.size()
                    + " lower variables, but its lower operator has " + operator.size() + " components");
        }
        return operator;
    }

    /** A variable that is not the user's. It is kept, so that compiling again adds nothing to the model. */
    Variable auxiliary(String name) {
        return auxiliaries.computeIfAbsent(name, model::variable);
    }
}
