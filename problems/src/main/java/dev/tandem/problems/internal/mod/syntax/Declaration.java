package dev.tandem.problems.internal.mod.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the model says of a name. The parser fills it in while it reads, since a definition may refer to itself. */
public final class Declaration {
    /** What is declared. */
    public enum Kind {
        SET,
        PARAMETER,
        VARIABLE,
        OBJECTIVE,
        CONSTRAINT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A variable's bound, or a condition on a parameter or set: the value, then the operator, then the limit. */
    public record Restriction(Operator operator, Node limit) {}

    /** A variable's coefficient in the elements of a constraint or an objective that a reference names. */
    public record Coefficient(Indexing indexing, Node row, Node value) {}

    /** The set from which a set takes the order of its members. */
    public record Ordering(Node set, boolean reversed) {}

    final List<Restriction> restrictions = new ArrayList<>();
    final List<Comparison> comparisons = new ArrayList<>();
    final List<Declaration> dependents = new ArrayList<>();
    final List<Coefficient> coefficients = new ArrayList<>();

    /** For each suffix in use, the parameter that holds its values. */
    final Map<String, Declaration> suffixes = new LinkedHashMap<>();

    /** For the values of a suffix, whose they are. */
    @Nullable
    Declaration owner;

    @Nullable
    Ordering ordering;

    @Nullable
    Node definition;

    @Nullable
    Node fallback;

    int dimension;
    int frameSize;
    boolean integer;
    boolean symbolic;
    boolean circular;
    boolean maximized;

    /** Whether this is a node or an arc. */
    boolean network;

    /** Whether this constraint or objective has a place for the coefficients of later variables. */
    boolean columnwise;

    private final Kind kind;
    private final Token name;
    private final int index;
    private final Indexing indexing;
    private final int indexingHeight;

    Declaration(Kind kind, Token name, int index, Indexing indexing) {
        this.kind = kind;
        this.name = name;
        this.index = index;
        this.indexing = indexing;
        indexingHeight = indexing.height();
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name.text();
    }

    public Place place() {
        return name.place();
    }

    /** The position among the model's declarations. */
    public int index() {
        return index;
    }

    public Indexing indexing() {
        return indexing;
    }

    /** How many subscripts it takes. */
    public int arity() {
        return indexing.slots().size();
    }

    /** How many components the members of a set have. */
    public int dimension() {
        return kind == Kind.SET ? Math.max(dimension, 1) : 0;
    }

    /** Whether the model gives its formula, which neither data nor {@code let} can replace. */
    public boolean isDefined() {
        return definition != null;
    }

    public Node definition() {
        return Objects.requireNonNull(definition);
    }

    /** The definition, or else the default or the starting value of a variable or a dual, if there is one. */
    public @Nullable Node formula() {
        return definition != null ? definition : fallback;
    }

    public List<Restriction> restrictions() {
        return restrictions;
    }

    /** A constraint's comparison, or the two that complement each other. */
    public List<Comparison> comparisons() {
        return comparisons;
    }

    public List<Coefficient> coefficients() {
        return coefficients;
    }

    public @Nullable Ordering ordering() {
        return ordering;
    }

    /** The parameter that holds the values of a suffix, if the model has used it here. */
    public @Nullable Declaration suffix(String suffix) {
        return suffixes.get(suffix);
    }

    /** Makes a place for the coefficients of later variables. */
    Node toCome(Place place) {
        columnwise = true;
        return new Node(Node.Kind.TO_COME, place, 0, List.of(), List.of(), this);
    }

    /** The sets, parameters and variables whose declarations mention this one. */
    public List<Declaration> dependents() {
        return dependents;
    }

    /** Room for the values of its dummy indices. */
    public Object[] newFrame() {
        return owner == null ? new Object[frameSize] : owner.newFrame();
    }

    /** A bound on the levels of recursion that the evaluation of one element takes. */
    public int height() {
        Node formula = formula();
        int height = formula == null ? 0 : formula.height();
        for (Restriction restriction : restrictions) {
            height = Math.max(height, restriction.limit().height());
        }
        return 1 + Math.max(height, indexingHeight);
    }

    public boolean isInteger() {
        return integer;
    }

    public boolean isSymbolic() {
        return symbolic;
    }

    public boolean isMaximized() {
        return maximized;
    }

    @Override
    public String toString() {
        return kind + " " + name();
    }
}
