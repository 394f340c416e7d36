package dev.tandem.problems.internal.mod.syntax;

import dev.tandem.problems.internal.mod.syntax.Declaration.Kind;
import dev.tandem.problems.internal.mod.syntax.Declaration.Restriction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads declarations into a scope. */
public final class DeclarationParser {
    private static final Set<String> KEYWORDS =
            Set.of("set", "param", "var", "minimize", "maximize", "subject", "subj", "s.t.");
    private static final Set<String> RESERVED =
            Set.of("if", "then", "else", "in", "within", "not", "and", "or", "sum", "setof", "Infinity");

    private final Lexer in;
    private final Scope scope;
    private final ExpressionParser expressions;
    private final BiConsumer<Place, String> notice;

    /** A parser that tells {@code notice} what it skips. */
    public DeclarationParser(Lexer in, Scope scope, BiConsumer<Place, String> notice) {
        this.notice = notice;
        this.in = in;
        this.scope = scope;
        expressions = new ExpressionParser(in, scope);
    }

    /** Whether a token is one of the words that begin a declaration. A constraint needs none. */
    public static boolean begins(Token token) {
        return KEYWORDS.contains(token.keyword());
    }

    /** Reads one declaration, up to its semicolon. */
    public void declaration() {
        scope.beginStatement();
        String keyword = begins(in.peek()) ? in.next().text() : "";
        if (keyword.startsWith("subj")) {
            in.expect("to");
        }
        Kind kind =
                switch (keyword) {
                    case "set" -> Kind.SET;
                    case "param" -> Kind.PARAMETER;
                    case "var" -> Kind.VARIABLE;
                    case "minimize", "maximize" -> Kind.OBJECTIVE;
                    default -> Kind.CONSTRAINT;
                };
        Declaration declared = head(kind);
        if (kind == Kind.OBJECTIVE) {
            in.expect(":");
            declared.maximized = keyword.equals("maximize");
            declared.definition = expressions.scalar();
        } else if (kind == Kind.CONSTRAINT) {
            constraint(declared);
        } else {
            while (!in.peek().is(";")) {
                in.accept(",");
                attribute(declared);
            }
            if (kind == Kind.VARIABLE
                    && declared.isDefined()
                    && (!declared.restrictions.isEmpty() || declared.integer)) {
                throw declared.place().error("a defined variable cannot have bounds or be integer; state a constraint");
            }
            scope.mentioned().forEach(used -> used.dependents.add(declared));
        }
        in.expect(";");
        declared.frameSize = scope.frameSize();
    }

    private Declaration head(Kind kind) {
        if ((kind == Kind.OBJECTIVE || kind == Kind.CONSTRAINT) && !hasLabel()) {
            throw in.expected("a name for the " + kind + ", and then ':'");
        }
        Token name = in.word();
        boolean takesData = kind == Kind.SET || kind == Kind.PARAMETER;
        if (takesData
                && scope.find(name.text()) != null
                && (in.peek().is(":=") || in.peek().is(":"))) {
            throw name.place().error(name + " is already declared; put 'data;' before its values");
        }
        if (RESERVED.contains(name.text())) {
            throw name.place().error(name + " is a reserved word");
        }
        if (in.peek().type() == Token.Type.STRING) {
            in.next(); // an alias, which only display would use
        }
        Indexing indexing = expressions.optionalIndexing();
        if (indexing.hasVariables()) {
            throw indexing.place().error("the indexing of a declaration cannot depend on variables");
        }
        return scope.declare(kind, name, indexing);
    }

    /** Whether a name comes next, and not at once the expression that it should stand before. */
    private boolean hasLabel() {
        Token second = in.peekSecond();
        return in.peek().type() == Token.Type.WORD
                && !second.is("[")
                && !second.is("(")
                && Operator.infix(second) == null;
    }

    private void attribute(Declaration declared) {
        Token token = in.peek();
        boolean variable = declared.kind() == Kind.VARIABLE;
        if (token.is("default") || (variable && token.is(":="))) {
            declared.fallback = formula(declared);
        } else if (token.is("=") || token.is(":=")) {
            declared.definition = formula(declared);
        } else if (declared.kind() == Kind.SET) {
            setAttribute(declared);
        } else if (in.accept("integer")) {
            declared.integer = true;
        } else if (in.accept("binary") || in.accept("logical")) {
            declared.integer = true;
            declared.restrictions.add(new Restriction(Operator.AT_LEAST, Node.literal(token.place(), 0.0)));
            declared.restrictions.add(new Restriction(Operator.AT_MOST, Node.literal(token.place(), 1.0)));
        } else if (variable) {
            bound(declared);
        } else if (in.accept("symbolic")) {
            declared.symbolic = true;
        } else if (in.accept("in")) {
            declared.restrictions.add(
                    new Restriction(Operator.IN, expressions.set().requireSet(1)));
        } else {
            Operator operator = relation();
            if (operator == null) {
                throw in.expected("';' or an attribute of " + declared);
            }
            declared.restrictions.add(new Restriction(operator, expressions.scalar()));
        }
    }

    private Node formula(Declaration declared) {
        Token token = in.next();
        if (declared.formula() != null) {
            throw token.place().error(declared + " already has a value");
        }
        Node formula = declared.kind() == Kind.SET ? sized(declared, expressions.set()) : expressions.scalar();
        return declared.kind() == Kind.VARIABLE ? formula : formula.requireConstant(declared.toString());
    }

    private void setAttribute(Declaration set) {
        if (in.accept("dimen")) {
            Token count = in.next();
            int dimension = (int) count.number();
            if (dimension < 1 || dimension != count.number() || (set.dimension > 0 && set.dimension != dimension)) {
                throw count.place().error(count + " cannot be the dimension of " + set);
            }
            Limits.require(dimension, Limits.DIMENSION, count.place(), "components");
            set.dimension = dimension;
        } else if (in.accept("within") || in.accept("in")) {
            set.restrictions.add(new Restriction(Operator.WITHIN, sized(set, expressions.set())));
        } else if (in.peek().is("ordered") || in.peek().is("circular")) {
            set.circular = in.next().is("circular");
            if (in.peek().is("by")) {
                throw in.peek().place().refusal("'ordered by'");
            }
        } else {
            throw in.expected("';' or an attribute of " + set);
        }
    }

    /** The first set that a declaration mentions settles its dimension. */
    private Node sized(Declaration set, Node value) {
        if (set.dimension == 0 && !value.isEmptySet()) {
            // A set that has already been used in its own declaration was taken to have dimension 1.
            set.dimension = scope.mentioned().contains(set) ? 1 : value.dimension();
        }
        return value.requireSet(set.dimension());
    }

    private void bound(Declaration variable) {
        Token token = in.peek();
        if (Set.of("coeff", "obj", "cover", "suffix", "in", "symbolic").contains(token.keyword())) {
            throw token.place().refusal(token + " in the declaration of a variable");
        }
        if (!in.accept("<=") && !in.accept(">=")) {
            throw in.expected("';', '>=', '<=', ':=' or '='");
        }
        Node limit = expressions.scalar().requireConstant("a bound");
        variable.restrictions.add(new Restriction(token.is("<=") ? Operator.AT_MOST : Operator.AT_LEAST, limit));
    }

    private void constraint(Declaration constraint) {
        if (in.peek().is(":=") || in.peek().is("default")) {
            notice.accept(in.next().place(), "skipped the starting value of a dual");
            expressions.scalar();
        }
        in.expect(":");
        int operators = comparison(constraint);
        if (in.peek().is("complements")) {
            Place place = in.next().place();
            if (operators + comparison(constraint) != 2) {
                throw place.error("complements needs an inequality on each side, "
                        + "or a range or an equation on one side and an expression on the other");
            }
        } else if (Operator.infix(in.peek()) != null) {
            throw in.peek().place().refusal("a logical constraint with " + in.peek());
        } else if (operators == 0) {
            throw in.expected("'<=', '>=' or '='");
        }
    }

    /** Adds a comparison to a constraint, and returns how many inequalities it amounts to. */
    private int comparison(Declaration constraint) {
        List<Node> sides = new ArrayList<>(List.of(expressions.scalar()));
        List<Operator> operators = new ArrayList<>();
        Token token = in.peek();
        for (Operator operator = relation(); operator != null; operator = relation()) {
            if (operator != Operator.AT_MOST && operator != Operator.AT_LEAST && operator != Operator.EQUAL) {
                throw token.place().refusal(token + " in a constraint");
            }
            if (!operators.isEmpty()
                    && (operators.size() > 1 || operator == Operator.EQUAL || operator != operators.get(0))) {
                throw token.place().error("a range must be written a <= b <= c, or a >= b >= c");
            }
            operators.add(operator);
            sides.add(expressions.scalar());
            token = in.peek();
        }
        constraint.comparisons.add(new Comparison(sides, operators));
        return operators.contains(Operator.EQUAL) ? 2 : operators.size();
    }

    /** Takes an operator that compares two values, if one comes next. */
    private @Nullable Operator relation() {
        Operator operator = Operator.infix(in.peek());
        if (operator == null
                || operator.level != Operator.Level.COMPARISON
                || in.peek().type() != Token.Type.SIGN) {
            return null;
        }
        in.next();
        return operator;
    }
}
