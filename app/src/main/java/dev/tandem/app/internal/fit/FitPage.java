package dev.tandem.app.internal.fit;

import dev.tandem.app.internal.html.Axis;
import dev.tandem.app.internal.html.Chart;
import dev.tandem.app.internal.html.Page;
import dev.tandem.app.internal.report.Table;
import dev.tandem.fit.Estimate;
import dev.tandem.fit.Fit;
import dev.tandem.internal.math.Vectors;
import dev.tandem.problems.internal.mod.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report of a command's fits: for each its estimates, the data with the curve and its band, and the residuals. */
public final class FitPage {
    private static final int CURVE_POINTS = 301;

    /** Positive inputs that span this ratio, and crowd at the low end, get a logarithmic axis. */
    private static final double WIDE_RATIO = 500;

    private final Regression regression;
    private final Page page;

    public FitPage(Regression regression, List<String> notices) {
        this.regression = regression;
        page = new Page("Fit of " + regression.name());
        Formula weights = regression.request().weights();
        page.paragraph(regression.request().formula() + (weights == null ? "" : ", with weights " + weights.text()));
        notices.forEach(notice -> page.paragraph("Note: " + notice));
    }

    /** Adds a sample that could not be fitted. */
    public void add(Sample sample, String refusal) {
        heading(sample);
        page.paragraph("Not fitted: " + refusal);
    }

    public void add(FitSummary summary) {
        heading(summary.fitted().stated().sample());
        page.facts(summary.facts(new Table("ll").row("status", summary.verdict())));
        page.table(summary.estimates());
        page.largeCharts(charts(summary));
    }

    private void heading(Sample sample) {
        if (regression.request().group() != null) {
            page.heading(FitSummary.title(regression, sample));
        }
    }

    private List<Chart> charts(FitSummary summary) {
        Regression.Stated stated = summary.fitted().stated();
        double[] residuals = summary.fitted().fit().residuals();
        double[] fitted = stated.observed().clone();
        Vectors.subtract(fitted, fitted, residuals);
        Arrays.setAll(residuals, i -> Math.sqrt(stated.weights()[i]) * residuals[i]);
        if (regression.isImplicit()) {
            double[] lines =
                    Arrays.stream(stated.sample().lines()).asDoubleStream().toArray();
            return List.of(residualChart("line of the file", Axis.linear(lines), lines, residuals));
        }
        if (regression.inputs().size() != 1) {
            Axis both = Axis.linear(joined(fitted, stated.observed()));
            Chart agreement = new Chart(response() + " against its fitted value", "fitted value", both, both);
            agreement.points(fitted, stated.observed()).curve(ends(fitted), ends(fitted));
            return List.of(agreement, residualChart("fitted value", both, fitted, residuals));
        }
        String input = regression.inputs().get(0);
        double[] x = stated.sample().column(input);
        double[] ends = ends(x);
        boolean logarithmic = ends[0] > 0
                && ends[1] > WIDE_RATIO * ends[0]
                && 2 * Arrays.stream(x).filter(value -> value < ends[1] / 20).count() > x.length;
        Axis axis = logarithmic ? Axis.logarithmic(10, ends) : Axis.linear(ends);
        double[] grid = IntStream.range(0, CURVE_POINTS)
                .mapToDouble(k -> k / (CURVE_POINTS - 1.0))
                .map(t -> logarithmic ? ends[0] * Math.pow(ends[1] / ends[0], t) : ends[0] + t * (ends[1] - ends[0]))
                .toArray();
        return List.of(
                curveChart(summary, axis, grid, joined(fitted, stated.observed())),
                residualChart(input, axis, x, residuals));
    }

    /** The vertical axis holds the band only near the data, since a pole of the curve would flatten all else. */
    private Chart curveChart(FitSummary summary, Axis axis, double[] grid, double[] shown) {
        Fit fit = summary.fitted().fit();
        boolean solved = fit.status().isSolved();
        double quantile = solved ? new Estimate(0, 1, fit.degreesOfFreedom()).margin(summary.level()) : Double.NaN;
        double[] curve = new double[grid.length];
        double[] lower = new double[grid.length];
        double[] upper = new double[grid.length];
        for (int k = 0; k < grid.length; k++) {
            Estimate estimate = fit.predict(grid[k]);
            curve[k] = estimate.value();
            lower[k] = curve[k] - quantile * estimate.standardError();
            upper[k] = curve[k] + quantile * estimate.standardError();
        }
        double[] ends = ends(shown);
        double reach = (ends[1] - ends[0]) / 2;
        double[] near = Arrays.stream(joined(curve, joined(lower, upper)))
                .filter(value -> value >= ends[0] - reach && value <= ends[1] + reach)
                .toArray();
        String band = Double.isNaN(quantile) ? "" : " and its " + summary.percent() + " confidence band";
        String title = response() + (solved ? ", the fit" + band : ", and the curve of the unsolved fit");
        String input = regression.inputs().get(0);
        Regression.Stated stated = summary.fitted().stated();
        return new Chart(title, input, axis, Axis.linear(joined(ends, near)))
                .band(grid, lower, upper)
                .points(stated.sample().column(input), stated.observed())
                .curve(grid, curve);
    }

    private String response() {
        return regression.request().response().text().replace("`", "");
    }

    private Chart residualChart(String input, Axis axis, double[] x, double[] residuals) {
        double largest = Vectors.maxNorm(residuals);
        String title = regression.request().weights() == null ? "Residuals" : "Weighted residuals";
        return new Chart(title, input, axis, Axis.linear(-largest, largest))
                .points(x, residuals)
                .curve(ends(x), new double[2]);
    }

    private static double[] ends(double[] values) {
        return new double[] {
            Arrays.stream(values).min().orElse(0), Arrays.stream(values).max().orElse(0)
        };
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    /** The whole document. */
    public String html() {
        return page.html();
    }
}
