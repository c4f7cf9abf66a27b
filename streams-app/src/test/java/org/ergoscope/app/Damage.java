package org.ergoscope.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.ergoscope.app.input.InputException;

/** The property that every parser has: cut or corrupted input ends in a result or a clear error, in bounded memory. */
public final class Damage {
    /** {@code -Ddamage=100} tries a hundred times as many cases. */
    private static final int EFFORT = Integer.getInteger("damage", 1);

    private static final long MOST_ALLOCATED = 64 << 20;
    private static final List<String> AWKWARD = List.of(
            "\377\377\377\377",
            "\377\377\377\177",
            "\0\0\0\0",
            "\0\0\0\200",
            "\0\0\0\20",
            "\n",
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "-",
            "\\",
            "[",
            "{",
            "}",
            "null",
            "NaN",
            "e308",
            "e-320",
            "e999999999",
            "99999999999999999999",
            "0",
            "#");

    /** Reads its input to the end. */
    public interface Parser {
        void parse(byte[] input) throws IOException;
    }

    private Damage() {}

    public static void check(byte[] intact, int cases, Parser parser) throws IOException {
        parser.parse(intact);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int refused = 0;
        for (int seed = 0; seed < cases * EFFORT; seed++) {
            byte[] input = damaged(intact, new Random(seed * 0x9E3779B97F4A7C15L));
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                parser.parse(input);
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .as("seed %d", seed)
                        .hasSizeBetween(10, 1000)
                        .doesNotContain("\n", "Exception");
                refused++;
            } catch (RuntimeException | IOException | OutOfMemoryError | StackOverflowError e) {
                throw new AssertionError(
                        "Seed " + seed + " fails: " + HexFormat.of().formatHex(input), e);
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("seed %d", seed)
                    .isLessThan(MOST_ALLOCATED);
        }
        assertThat(refused).as("cases refused").isPositive();
    }

    private static byte[] damaged(byte[] intact, Random random) {
        StringBuilder bytes = new StringBuilder(new String(intact, ISO_8859_1));
        for (int left = 1 + random.nextInt(3); left > 0 && !bytes.isEmpty(); left--) {
            // Headers come first, and are where damage does most harm.
            int at = (int) (bytes.length() * Math.pow(random.nextDouble(), 1.5));
            int end = Math.min(bytes.length(), at + 1 + random.nextInt(40));
            String awkward = AWKWARD.get(random.nextInt(AWKWARD.size()));
            switch (random.nextInt(6)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.setCharAt(at, (char) random.nextInt(256));
                case 2 -> bytes.replace(at, at + awkward.length(), awkward);
                case 3 -> bytes.insert(at, awkward);
                case 4 -> bytes.delete(at, end);
                default -> bytes.insert(at, bytes.substring(at, end));
            }
        }
        return bytes.toString().getBytes(ISO_8859_1);
    }
}
