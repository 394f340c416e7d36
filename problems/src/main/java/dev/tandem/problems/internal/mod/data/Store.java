package dev.tandem.problems.internal.mod.data;

import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.mod.syntax.Declaration;
import dev.tandem.problems.internal.mod.syntax.Declaration.Kind;
import dev.tandem.problems.internal.mod.syntax.Declaration.Restriction;
import dev.tandem.problems.internal.mod.syntax.Limits;
import dev.tandem.problems.internal.mod.syntax.Node;
import dev.tandem.problems.internal.mod.syntax.Operator;
import dev.tandem.problems.internal.mod.syntax.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values of sets, parameters and variables. One that is not given is computed when first needed, and kept until
 * something that it depends on changes.
 */
public final class Store {
    /** Stands for a value while it is being computed. */
    private static final Object PENDING = new Object();

    private record Given(Object value, Place place) {}

    /** The values of one declaration. */
    private static final class Table {
        final Map<Tuple, Given> given = new LinkedHashMap<>();
        final Set<Tuple> reserved = new HashSet<>();
        Map<Tuple, Object> computed = new HashMap<>();

        @Nullable
        Object dataDefault;

        boolean everRead;
        boolean readSinceChange;
    }

    private final Evaluator evaluator;
    private final List<Table> tables = new ArrayList<>();
    private int depth;

    Store(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** A variable's value as it is now. The frame holds its subscripts, which are known to be valid. */
    public double current(Declaration variable, Tuple key, Object[] frame) {
        Table table = table(variable);
        table.everRead = true;
        Given given = table.given.get(key);
        Object value = given != null ? given.value() : table.computed.get(key);
        return (Double) (value != null ? value : compute(variable, key, frame, variable.place()));
    }

    /** Works something out for one element of a declaration, from a frame that holds the element's subscripts. */
    public <T> T within(Declaration declaration, Tuple key, Place place, Function<Object[], T> work) {
        int height = declaration.height();
        depth += height;
        Limits.require(depth, Limits.RECURSION, place, "levels of recursion");
        Object[] frame = declaration.newFrame();
        if (!evaluator.iteration().bind(declaration.indexing(), key, frame)) {
            throw noSuchElement(declaration, key, place);
        }
        T result = work.apply(frame);
        depth -= height;
        return result;
    }

    /** The error for subscripts outside a declaration's indexing. */
    public static InvalidInputException noSuchElement(Declaration declaration, Tuple key, Place place) {
        return place.error(key.subscripting(declaration.name()) + " is outside the indexing of " + declaration);
    }

    /** The error for an element that is needed for its own definition. */
    public static InvalidInputException circular(Declaration declaration, Tuple key, Place place) {
        return place.error(key.subscripting(declaration.name()) + " is defined in terms of itself");
    }

    /** Checks the given values against their declarations. As in AMPL, data that nothing has used are left alone. */
    public void validate(List<Declaration> declarations) {
        // Checking one declaration can bring earlier ones into use.
        for (int k = declarations.size() - 1; k >= 0; k--) {
            Declaration declaration = declarations.get(k);
            if (table(declaration).everRead) {
                table(declaration)
                        .given
                        .forEach((key, given) -> within(
                                declaration,
                                key,
                                given.place(),
                                frame -> checked(declaration, key, given.value(), frame, given.place())));
            }
        }
    }

    Object value(Declaration declaration, Tuple key, Place place) {
        Table table = table(declaration);
        table.everRead = true;
        table.readSinceChange = true;
        if (table.reserved.contains(key)) {
            evaluator.note(place, "this command reads values that it also assigns, and gets the old ones");
        }
        Given given = table.given.get(key);
        if (given != null) {
            return given.value();
        }
        Object value = table.computed.putIfAbsent(key, PENDING);
        if (value == null) {
            Limits.require(table.computed.size(), Limits.MEMBERS, place, "values");
            value = within(declaration, key, place, frame -> compute(declaration, key, frame, place));
            table.computed.put(key, value);
        } else if (value.equals(PENDING)) {
            throw circular(declaration, key, place);
        }
        return value;
    }

    boolean isGiven(Declaration declaration, Tuple key) {
        return table(declaration).given.containsKey(key);
    }

    /** Marks an element whose new value is known, but is not assigned until the rest of its command is worked out. */
    void reserve(Declaration declaration, Tuple key) {
        table(declaration).reserved.add(key);
    }

    void assign(Declaration declaration, Tuple key, Object value, Place place) {
        table(declaration).reserved.remove(key);
        requireType(declaration, key, value, place);
        table(declaration).given.put(key, new Given(value, place));
        Limits.require(table(declaration).given.size(), Limits.MEMBERS, place, "values");
        changed(declaration);
    }

    void assignDefault(Declaration declaration, Object value) {
        table(declaration).dataDefault = value;
        table(declaration).computed = new HashMap<>();
        changed(declaration);
    }

    private Object compute(Declaration declaration, Tuple key, Object[] frame, Place place) {
        Object value = table(declaration).dataDefault;
        Node formula = declaration.formula();
        if (value == null && formula != null) {
            value = evaluator.value(formula, frame);
        }
        if (value == null && declaration.kind() != Kind.VARIABLE) {
            // A misspelt subscript in the data is the likelier fault, and has a place of its own.
            table(declaration).given.forEach((other, given) -> within(declaration, other, given.place(), own -> other));
            throw place.error("no data for " + declaration.kind() + " " + key.subscripting(declaration.name()));
        }
        Place origin = formula == null ? declaration.place() : formula.place();
        return value == null ? (Object) 0.0 : checked(declaration, key, value, frame, origin);
    }

    private Object checked(Declaration declaration, Tuple key, Object value, Object[] frame, Place place) {
        requireType(declaration, key, value, place);
        if (declaration.kind() == Kind.VARIABLE) {
            return value;
        }
        if (declaration.isInteger() && value instanceof Double number && number != Math.rint(number)) {
            throw mustBe("a whole number", declaration, key, value, place);
        }
        for (Restriction restriction : declaration.restrictions()) {
            Node limit = restriction.limit();
            if (value instanceof Members members) {
                Tuple outside = evaluator.sets().firstOutside(members, limit, frame);
                if (outside != null) {
                    throw place.error(key.subscripting(declaration.name()) + " has the member " + outside
                            + ", which is not in the set that it is declared within");
                }
            } else if (restriction.operator() == Operator.IN) {
                if (!evaluator.sets().contains(limit, new Tuple(value), frame)) {
                    throw mustBe("in the set that its declaration names", declaration, key, value, place);
                }
            } else {
                Object bound = evaluator.value(limit, frame);
                if (!Arithmetic.compare(restriction.operator(), value, bound, place)) {
                    String relation = restriction
                            .operator()
                            .name()
                            .toLowerCase(Locale.ROOT)
                            .replace('_', ' ');
                    relation += relation.endsWith("equal") ? " to " : " ";
                    throw mustBe(relation + Tuple.quoted(bound), declaration, key, value, place);
                }
            }
        }
        return value;
    }

    private static void requireType(Declaration declaration, Tuple key, Object value, Place place) {
        if (value instanceof String && !declaration.isSymbolic()) {
            throw mustBe("a number", declaration, key, value, place);
        }
    }

    private static InvalidInputException mustBe(
            String what, Declaration declaration, Tuple key, Object value, Place place) {
        return place.error(
                key.subscripting(declaration.name()) + " must be " + what + ", but is " + Tuple.quoted(value));
    }

    /** Forgets what was computed from a declaration. Nothing can have been computed from one that was not read. */
    private void changed(Declaration declaration) {
        evaluator.sets().forget();
        Deque<Declaration> stale = new ArrayDeque<>(List.of(declaration));
        while (!stale.isEmpty()) {
            Declaration next = stale.pop();
            if (table(next).readSinceChange) {
                table(next).readSinceChange = false;
                for (Declaration dependent : next.dependents()) {
                    table(dependent).computed = new HashMap<>();
                    stale.push(dependent);
                }
            }
        }
    }

    private Table table(Declaration declaration) {
        while (tables.size() <= declaration.index()) {
            tables.add(new Table());
        }
        return tables.get(declaration.index());
    }
}
