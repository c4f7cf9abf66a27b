package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.ergoscope.app.Cli;
import org.ergoscope.app.model.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    thruster        | time,current,neutrals
                    VanDerPol       | time,x,y
                    van_der_pol     | time,x,y
                    lorenz63        | time,x,y,z
                    Lorenz-96       | time,x1,x2,x3
                    Rössler         | time,x,y,z
                    colored-noise   | time,x
                    cat             | time,x,y
                    torus           | time,x,y
                    """)
    void aSystemIsFoundByItsUsualSpellings(String name, String header) {
        Printed run = Printed.by("simulate", name, "--samples", 4, "--rate", 5000);
        assertThat(run.header()).startsWith(header);
        assertThat(run.column(0)).containsExactly(0, 0.0002, 0.0004, 0.0006);
    }

    @Test
    void parametersReachTheSystem() {
        Printed run = Printed.by("simulate", "thruster", "--param", "a=0.16", "--no-noise");
        assertThat(run.tone().frequency()).isCloseTo(17_400, withinPercentage(0.5));
    }

    @Test
    void aModelRunsInItsDatasUnitsAndRateFromTheFirstRow() {
        Printed run = Printed.by("simulate", "--model", Fixtures.THRUSTER, "--samples", 2000, "--no-noise");
        assertThat(run.header()).isEqualTo("time,current,current_lag1,current_lag2");
        assertThat(run.column(0)).hasSize(2000).startsWith(0, 1e-6);
        assertThat(run.tone().mean()).isCloseTo(4.5, withinPercentage(3));
        run.tone().assertNear(Printed.by("simulate", "thruster", "--no-noise").tone(), 3, 10);
    }

    @Test
    void theSeedDecidesAModelsRun() {
        Printed first = Printed.by("simulate", "--model", Fixtures.THRUSTER, "--samples", 50, "--seed", 1);
        assertThat(Printed.by("simulate", "--model", Fixtures.THRUSTER, "--samples", 50, "--seed", 1))
                .isEqualTo(first);
        assertThat(Printed.by("simulate", "--model", Fixtures.THRUSTER, "--samples", 50, "--seed", 2))
                .isNotEqualTo(first);
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void itEndsQuietlyWhenItsReaderLeaves() {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        StringWriter err = new StringWriter();
        PrintWriter out =
                new PrintWriter(new PrintStream(closed, false, StandardCharsets.UTF_8), false, StandardCharsets.UTF_8);
        assertThat(Main.run(out, new PrintWriter(err), "simulate", "vdp", "--samples", "1000000000000"))
                .isZero();
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aRunThatDivergesStopsBeforeItPrintsNonsense() {
        Cli run = Cli.run("simulate", "lorenz-63", "--param", "beta=-50");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("diverged");
        assertThat(run.out()).doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    simulate                                | or a system: thruster, van-der-pol
                    simulate duffing                        | There is no system
                    simulate model.json                     | simulate --model model.json
                    simulate vdp --model model.json         | either
                    simulate vdp --param mu=1               | the system has c, diffusion, speed.
                    simulate vdp --param diffusion=-1       | 0 or more
                    simulate vdp --samples 0                | --samples must be
                    simulate vdp --rate NaN                 | --rate must be
                    simulate thruster --rate 0.000001       | too low
                    simulate --model nowhere.json           | no such file
                    """)
    void misuseIsRefusedWithItsCause(String command, String cause) {
        assertThat(Printed.refusal((Object[]) command.split(" "))).contains(cause);
    }
}
