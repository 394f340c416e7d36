package dev.tandem.problems.internal.nl;

import dev.tandem.internal.expression.Graph;
import dev.tandem.internal.math.IntList;
import java.util.Arrays;

/** Reads expressions, which are in prefix order, into a graph. Its stacks are arrays, so any depth will do. */
final class ExpressionReader {
    private static final int UNDEFINED = -1;

    private final NlInput in;
    private final Graph graph;
    private final int variables;

    /** The node of each variable, then of each defined variable. */
    private final int[] symbols;

    private final IntList operands = new IntList();

    /** The operators that wait for operands: the code, and the range of the operand stack that they will fill. */
    private final IntList codes = new IntList();

    private final IntList firsts = new IntList();
    private final IntList ends = new IntList();

    ExpressionReader(NlInput in, NlHeader header, Graph graph) {
        this.in = in;
        this.graph = graph;
        variables = header.variables;
        symbols = new int[variables + header.definedVariables];
        for (int j = 0; j < variables; j++) {
            symbols[j] = graph.variable(j);
        }
        Arrays.fill(symbols, variables, symbols.length, UNDEFINED);
    }

    /** Reads a V segment after its key. */
    void readDefinedVariable() {
        int index = in.index(symbols.length, "variable or defined variable");
        if (symbols[index] != UNDEFINED) {
            throw in.error("variable " + index + " is already defined");
        }
        int terms = in.count("linear terms");
        in.integer(); // where it is used
        in.endLine();
        int linear = readLinear(terms, symbols.length);
        symbols[index] = graph.add(linear, read());
    }

    /** Reads the lines of a J or G segment, as a sum. */
    int readLinear(int terms) {
        return readLinear(terms, variables);
    }

    private int readLinear(int terms, int limit) {
        int sum = Graph.ZERO;
        for (int k = 0; k < terms; k++) {
            sum = graph.add(sum, readLinearTerm(limit));
        }
        return sum;
    }

    private int readLinearTerm(int limit) {
        int symbol = readSymbol(limit);
        double coefficient = in.finite("a coefficient");
        in.endLine();
        return graph.multiply(graph.constant(coefficient), symbol);
    }

    int read() {
        do {
            readNode();
        } while (codes.size() > 0);
        return operands.pop();
    }

    private void readNode() {
        int key = in.key();
        if (key == 'o') {
            readOperator();
        } else {
            operands.add(key == 'v' ? readSymbol(symbols.length) : graph.constant(readConstant(key)));
            in.endLine();
        }
        while (ends.size() > 0 && ends.get(ends.size() - 1) == operands.size()) {
            ends.pop();
            int first = firsts.pop();
            int node = NlOperator.withCode(codes.pop(), in).build(graph, operands, first);
            operands.truncate(first);
            operands.add(node);
        }
    }

    private void readOperator() {
        NlOperator operator = NlOperator.withCode(in.integer(), in);
        in.endLine();
        int first = operands.size();
        int count = operator.arity == NlOperator.LIST ? readListLength(operator) : operator.arity;
        codes.add(operator.code);
        firsts.add(first);
        ends.add(first + count);
    }

    private int readListLength(NlOperator operator) {
        int count = in.count("operands");
        if (count == 0 && operator != NlOperator.SUM) {
            throw in.error("operator o" + operator.code + " has no operands");
        }
        in.endLine();
        if (operator == NlOperator.PIECEWISE_LINEAR) {
            readPieces(count);
            return 2 * count;
        }
        if (count == 0) {
            operands.add(Graph.ZERO);
        }
        return Math.max(1, count);
    }

    private void readPieces(int slopes) {
        double breakpoint = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < 2 * slopes - 1; k++) {
            double value = readConstant(in.key());
            if (k % 2 == 1) {
                if (value < breakpoint) {
                    throw in.error("the breakpoints of a piecewise-linear term must not decrease");
                }
                breakpoint = value;
            }
            in.endLine();
            operands.add(graph.constant(value));
        }
    }

    private int readSymbol(int limit) {
        int index = in.index(limit, "variable");
        if (symbols[index] == UNDEFINED) {
            throw in.error("defined variable " + index + " is used before its definition");
        }
        return symbols[index];
    }

    private double readConstant(int key) {
        return switch (key) {
            case 'n' -> in.real();
            case 's' -> in.shortInteger();
            case 'l' -> in.integer();
            case 'f' -> throw in.error("imported functions are not supported");
            case 'h' -> throw in.error("strings are not supported in expressions");
            default -> throw in.error("expected a part of an expression, found " + NlInput.describe(key));
        };
    }
}
