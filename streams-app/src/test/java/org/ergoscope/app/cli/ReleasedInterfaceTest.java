package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import org.ergoscope.app.Repository;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a release published stays. A release's record is what {@link PublishedInterface} prints on its class path. */
public class ReleasedInterfaceTest {
    private static final String RECORD = "streams-app/src/test/resources/released-interface/0.1.0.txt";

    public record Before(double x) {}

    public record WithAnotherField(double x, double y) {}

    public record WithBothConstructors(double x, double y) {
        public WithBothConstructors(double x) {
            this(x, 0);
        }
    }

    public interface Open {
        void first();
    }

    public interface WithAnotherDuty {
        void first();

        void second();
    }

    @Command(name = "fit")
    static class OneFile {
        @Parameters
        String file;

        @Option(names = "--seed")
        long seed;
    }

    @Command(name = "fit")
    static class SeveralFiles {
        @Parameters(arity = "1..*")
        List<String> files;

        @Option(names = {"--seed", "--random-seed"})
        long seed;
    }

    private static List<String> lost(Collection<String> released, Collection<String> present) {
        return released.stream().filter(fact -> !present.contains(fact)).toList();
    }

    @Test
    void nothingThatWasReleasedIsGone() throws IOException {
        List<String> released = Files.readAllLines(Repository.path(RECORD));

        assertThat(released.stream().map(fact -> fact.substring(0, fact.indexOf(' '))))
                .containsOnly("type", "command", "setting", "metric");
        assertThat(lost(released, PublishedInterface.present()))
                .as("what release 0.1.0 published and this build lacks: put it back, and leave the record as it is")
                .isEmpty();
    }

    @Test
    void aTypeMayGrowButNotBreakItsCallersOrImplementers() {
        Collection<String> before = PublishedInterface.ofType(Before.class, "T");

        assertThat(lost(before, PublishedInterface.ofType(WithBothConstructors.class, "T")))
                .isEmpty();
        assertThat(lost(before, PublishedInterface.ofType(WithAnotherField.class, "T")))
                .containsExactly("type T new(double)");
        assertThat(lost(
                        PublishedInterface.ofType(Open.class, "T"),
                        PublishedInterface.ofType(WithAnotherDuty.class, "T")))
                .containsExactly("type T is extended by writing [first()]");
    }

    @Test
    void aCommandMayTakeMoreButNotLess() {
        Collection<String> one = PublishedInterface.ofCommand(new OneFile());
        Collection<String> several = PublishedInterface.ofCommand(new SeveralFiles());

        assertThat(lost(one, several)).isEmpty();
        assertThat(lost(several, one))
                .contains("command fit --random-seed takes a value", "command fit runs with arguments: 2");
    }
}
