package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Test
    void numbersAreRoundedExactlyAsTheJdkRoundsThem() {
        Random random = new Random(5);
        for (int i = 0; i < 30_000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(50) - 25);
            String text = String.format(Locale.ROOT, "%." + random.nextInt(22) + (i % 2 == 0 ? "e" : "f"), value);
            assertThat(parse(text, 0)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9007199254740993",
                "9007199254740995",
                "4503599627370497.5",
                "9999999999999999999",
                "0.000000000000000000000000"
            })
    void tiesAndExtremesAreRoundedAsTheJdkRoundsThem(String text) {
        assertThat(parse(text, 0)).isEqualTo(Double.parseDouble(text));
    }

    @Test
    void aLargeTimeKeepsItsNanoseconds() {
        assertThat(parse("1772366400.000000001", 1_772_366_400)).isEqualTo(1e-9);
        assertThat(parse("1.77236640000000100E+9", 1_772_366_400)).isEqualTo(1e-6);
        assertThat(parse("1772366400000000001", 1_772_366_400_000_000_000L)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.2.3", "1e", "e5", ".", "+.", "1,5", "1 5", "0x10", "1f", "--1", "1e+-2", "12V"})
    void whatIsNoNumberIsNotGuessedAt(String text) {
        assertThat(parse(text, 0)).isEqualTo(Numbers.BAD);
    }

    private static double parse(String text, long base) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Numbers('.').parse(bytes, 0, bytes.length, base);
    }
}
