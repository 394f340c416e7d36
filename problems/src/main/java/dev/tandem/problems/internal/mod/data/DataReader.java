package dev.tandem.problems.internal.mod.data;

import dev.tandem.problems.internal.mod.syntax.Declaration;
import dev.tandem.problems.internal.mod.syntax.Declaration.Kind;
import dev.tandem.problems.internal.mod.syntax.Lexer;
import dev.tandem.problems.internal.mod.syntax.Scope;
import dev.tandem.problems.internal.mod.syntax.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;

/** Reads the lists and tables of data statements (Fourer, Gay and Kernighan, 2003, chapter 9) into a store. */
public final class DataReader {
    /** An open position in a template. */
    private static final Object STAR = new Object();

    private final Lexer in;
    private final Scope scope;
    private final Store store;

    /** The subscripts that the entries share, with a star for each that they give themselves. */
    private List<Object> template = List.of();

    private boolean transposed;

    public DataReader(Lexer in, Scope scope, Store store) {
        this.in = in;
        this.scope = scope;
        this.store = store;
    }

    /** Reads one statement that begins with {@code set}, {@code param} or {@code var}. */
    public void statement() {
        boolean set = in.next().is("set");
        in.readData(true);
        if (set) {
            set();
        } else if (in.peek().is(":") || in.peek().is("default")) {
            columns();
        } else {
            parameter();
        }
        in.readData(false);
    }

    private void set() {
        Token name = in.word();
        Declaration set = target(name, true);
        List<Object> subscripts = in.accept("[") ? bracket("]") : List.of();
        if (subscripts.size() != set.arity() || subscripts.contains(STAR)) {
            throw name.place().error(set + " needs " + set.arity() + " subscripts");
        }
        MemberList members = new MemberList();
        begin(set.dimension());
        while (hasEntry()) {
            Token first = in.peek();
            if (in.accept("(")) {
                if (template(")") && !template.contains(STAR)) {
                    add(members, filled(List.of()), first);
                    begin(set.dimension());
                }
            } else if (in.accept(":") || transposed) {
                table((member, mark) -> {
                    if (mark.is("+")) {
                        add(members, member, mark);
                    } else if (!mark.is("-")) {
                        throw mark.place().error("expected + or - in the table of a set, found " + mark);
                    }
                });
            } else {
                add(members, filled(labels(stars())), first);
            }
        }
        give(set, new Tuple(subscripts.toArray()), members, name);
    }

    private void parameter() {
        Declaration parameter = target(in.word(), false);
        if (in.accept("default")) {
            store.assignDefault(parameter, item().value());
        }
        begin(parameter.arity());
        while (hasEntry()) {
            if (in.accept("[")) {
                template("]");
            } else if (in.accept("(")) {
                template(")");
            } else if (in.accept(":") || transposed) {
                table((key, value) -> give(parameter, key, value));
            } else {
                give(parameter, filled(labels(stars())), item());
            }
        }
    }

    /** Several parameters side by side, and perhaps the set that indexes them. */
    private void columns() {
        Token fallback = in.accept("default") ? item() : null;
        in.expect(":");
        Token setName = in.peekSecond().is(":") ? in.word() : null;
        in.accept(":");
        List<Declaration> parameters = new ArrayList<>();
        do {
            Token name = in.word();
            parameters.add(target(name, false));
            if (scope.resolve(name).arity() != parameters.get(0).arity()) {
                throw name.place().error("the parameters of one table must have the same number of subscripts");
            }
            if (fallback != null) {
                store.assignDefault(scope.resolve(name), fallback.value());
            }
            in.accept(",");
        } while (!in.accept(":="));
        begin(parameters.get(0).arity());
        Declaration set = setName == null ? null : indexSet(setName);
        MemberList members = new MemberList();
        while (hasEntry()) {
            Token first = in.peek();
            if (in.accept("[")) {
                template("]");
                continue;
            }
            Tuple key = filled(labels(stars()));
            if (set != null) {
                add(members, key, first);
            }
            parameters.forEach(parameter -> give(parameter, key, item()));
        }
        if (set != null && setName != null) {
            give(set, new Tuple(), members, setName);
        }
    }

    private Declaration indexSet(Token name) {
        Declaration set = target(name, true);
        if (set.arity() > 0 || set.dimension() != template.size()) {
            throw name.place().error(set + " does not fit the subscripts of this table");
        }
        return set;
    }

    /** Lines of column labels, then rows. Row labels fill the first stars, or the last if the table is transposed. */
    private void table(BiConsumer<Tuple, Token> cell) {
        Token first = in.peek();
        List<List<Object>> header = new ArrayList<>();
        do {
            List<Object> line = new ArrayList<>();
            do {
                line.add(item().value());
            } while (!in.peek().is(":") && !in.peek().is(":="));
            header.add(line);
        } while (in.next().is(":"));
        int columns = header.get(0).size();
        if (stars() <= header.size() || header.stream().anyMatch(line -> line.size() != columns)) {
            throw first.place().error("the labels of this table do not fit its " + stars() + " open subscripts");
        }
        while (in.peek().type() != Token.Type.SIGN) {
            List<Object> row = labels(stars() - header.size());
            for (int column = 0; column < columns; column++) {
                List<Object> labels = new ArrayList<>();
                for (List<Object> line : header) {
                    labels.add(line.get(column));
                }
                labels.addAll(transposed ? labels.size() : 0, row);
                cell.accept(filled(labels), item());
            }
            in.accept(",");
        }
    }

    private void begin(int subscripts) {
        template = Collections.nCopies(subscripts, STAR);
        transposed = false;
    }

    /** Passes over what only separates entries, and takes the statement's end. */
    private boolean hasEntry() {
        while (in.peek().is(",") || in.peek().is(":=") || in.peek().is("=")) {
            in.next();
        }
        return !in.accept(";");
    }

    /** Reads a bracket, and says whether it was a new template rather than the mark of transposed tables. */
    private boolean template(String close) {
        Token first = in.peek();
        List<Object> items = bracket(close);
        transposed = first.is("tr") && items.size() == 1 && template.size() > 1;
        if (!transposed) {
            if (items.size() != template.size()) {
                throw first.place().error("expected " + template.size() + " components, found " + items.size());
            }
            template = items;
        }
        return !transposed;
    }

    private List<Object> bracket(String close) {
        List<Object> items = new ArrayList<>();
        do {
            items.add(in.accept("*") ? STAR : item().value());
            in.accept(",");
        } while (!in.accept(close));
        return items;
    }

    private int stars() {
        return Collections.frequency(template, STAR);
    }

    private List<Object> labels(int count) {
        List<Object> labels = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            labels.add(item().value());
        }
        return labels;
    }

    private Tuple filled(List<Object> labels) {
        Object[] components = template.toArray();
        int next = 0;
        for (int k = 0; k < components.length; k++) {
            if (components[k].equals(STAR)) {
                components[k] = labels.get(next++);
            }
        }
        return new Tuple(components);
    }

    private Token item() {
        in.accept(",");
        if (in.peek().type() == Token.Type.SIGN || in.peek().type() == Token.Type.END) {
            throw in.expected("another item of data");
        }
        Token item = in.next();
        // The next statement would otherwise pass for more members of a set.
        if ((item.is("param") || item.is("set") || item.is("var"))
                && (in.peek().is(":") || scope.find(in.peek().keyword()) != null)) {
            throw item.place().error("expected ';' before " + item + "; if it is an item of data, put it in quotes");
        }
        return item;
    }

    private Declaration target(Token name, boolean set) {
        Declaration target = scope.resolve(name);
        Kind kind = target.kind();
        if (set ? kind != Kind.SET : kind != Kind.PARAMETER && kind != Kind.VARIABLE) {
            throw name.place().error("expected a " + (set ? "set" : "parameter or a variable") + ", found " + target);
        }
        if (target.isDefined()) {
            throw name.place().error(target + " is defined in the model, so it takes no data");
        }
        return target;
    }

    private static void add(MemberList members, Tuple member, Token token) {
        if (!members.add(member, token.place())) {
            throw token.place().error("the member " + member + " is listed twice");
        }
    }

    /** A point stands for no value. */
    private void give(Declaration parameter, Tuple key, Token value) {
        if (!value.is(".")) {
            give(parameter, key, value.value(), value);
        }
    }

    private void give(Declaration target, Tuple key, Object value, Token token) {
        if (store.isGiven(target, key)) {
            throw token.place().error(key.subscripting(target.name()) + " already has a value");
        }
        store.assign(target, key, value, token.place());
    }
}
