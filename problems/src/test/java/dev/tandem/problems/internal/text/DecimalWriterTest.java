package dev.tandem.problems.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DecimalWriterTest {
    private static String written(double value) {
        return DecimalWriter.append(new StringBuilder(), value).toString();
    }

    @Test
    void writesShortNumbersAsJavaDoes() {
        for (String text : "0.0 -0.0 1.0 0.1 -2.5 350.0 0.001 0.0123 1.0E-4 9999999.0 1.0E7 -1.25E-30 1.0E300 NaN"
                .split(" ", -1)) {
            assertEquals(text, written(Double.parseDouble(text)));
        }
    }

    @Test
    void everyNumberReadsBackExactly() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50_000; trial++) {
            double power = Math.pow(10, random.nextInt(-90, 20));
            for (double value : new double[] {
                random.nextDouble(-1, 1) * power, power, Math.nextDown(power), Math.scalb(1.0, -(trial % 300))
            }) {
                assertEquals(value, Double.parseDouble(written(value)));
            }
        }
    }
}
