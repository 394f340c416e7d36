package dev.tandem.app.internal.fit;

import dev.tandem.part.Option;
import dev.tandem.part.Range;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.internal.mod.Formula;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks to fit. The maps are by the names of parameters.
 *
 * @param weights an expression in the columns, or null
 * @param group the column that has one fit for each of its values, or null
 */
public record FitRequest(
        Path file,
        Formula response,
        Formula curve,
        @Nullable Formula weights,
        @Nullable String group,
        Map<String, Double> starts,
        Map<String, Double> lower,
        Map<String, Double> upper) {
    /** The two sides of a formula. */
    public static List<Formula> sides(String formula) {
        String[] sides = formula.split("~(?=[^`]*+(?:`[^`]*+`[^`]*+)*+$)", -1);
        if (sides.length != 2) {
            throw new InvalidInputException("a formula needs one ~ between its sides, as in 'y ~ a*exp(-b*x)'");
        }
        return List.of(new Formula("the left side", sides[0]), new Formula("the right side", sides[1]));
    }

    /** The values of an option that is given as NAME=VALUE. */
    public static Map<String, Double> byName(String option, List<String> assignments) {
        Map<String, Double> values = new LinkedHashMap<>();
        Option<Double> number =
                Option.real(option, 0, Range.closed(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), "");
        for (String assignment : assignments) {
            int equals = assignment.lastIndexOf('=');
            if (equals < 1) {
                throw new InvalidInputException(option + " takes NAME=VALUE, got '" + assignment + "'");
            }
            String name = assignment.substring(0, equals).strip();
            if (values.put(name, number.parse(option + " " + name, assignment.substring(equals + 1))) != null) {
                throw new InvalidInputException(option + " is given twice for " + name);
            }
        }
        return values;
    }

    /** The names on both sides, in the order of the text. */
    List<String> names() {
        return Stream.concat(response.names().stream(), curve.names().stream())
                .distinct()
                .toList();
    }

    /** The formula as it was written. */
    String formula() {
        return response.text() + " ~ " + curve.text();
    }
}
