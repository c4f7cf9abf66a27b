package org.ergoscope.app.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.Fixtures;
import org.ergoscope.numerics.fit.FitOptions.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelFileTest {
    private static final List<String> DAMAGE =
            List.of("null", "-1", "0", "2000000000", "1e300", "1e999", "\"x\"", "[]", "{}", "true");

    @TempDir
    private Path folder = Path.of("");

    /** The fixtures are two-dimensional, so each arrow holds a whole state and the velocity that it had when saved. */
    @ParameterizedTest
    @EnumSource
    void aStoredModelOfEachFamilyStillHasTheVelocitiesThatItWasSavedWith(Family family) throws IOException {
        Path file = fixture(family);
        ModelFile model = ModelFile.read(file);
        double[][] arrows = ModelJson.MAPPER.treeToValue(json(file).at("/picture/arrows"), double[][].class);
        assertThat(arrows.length).isGreaterThan(3);
        for (double[] arrow : arrows) {
            assertThat(model.dynamics().velocities(Arrays.copyOf(arrow, 2))[0])
                    .containsExactly(Arrays.copyOfRange(arrow, 2, 4), within(1e-3));
        }
        assertThat(ModelFile.read(Files.writeString(folder.resolve("again.json"), model.text())))
                .isEqualTo(model);
    }

    @Test
    void thePictureIsOfTheDelayPlaneInTheSignalsUnits() throws IOException {
        JsonNode picture = ModelJson.tree(ModelFile.read(Fixtures.THRUSTER)).path("picture");
        assertThat(picture.path("delay").asDouble()).isCloseTo(13e-6, within(1e-12));
        double[][] orbit = ModelJson.MAPPER.treeToValue(picture.path("orbit"), double[][].class);
        assertThat(Arrays.stream(orbit).mapToDouble(point -> point[1]).average().orElseThrow())
                .isCloseTo(4.5, within(0.3));
    }

    @Test
    void aSavedEventAndUnknownFieldsAreRead() throws IOException {
        ObjectNode event = ModelJson.MAPPER.createObjectNode().put("type", "model");
        event.set("model", json(Fixtures.THRUSTER).put("added_later", 1));
        assertThat(read(event.toString())).isEqualTo(ModelFile.read(Fixtures.THRUSTER));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    /version                   | 3        | format version 3, and this Ergoscope reads up to version 2
                    /format                    | "other"  | is not a model
                    /dynamics/axes/1/scale     | null     | 'dynamics.axes[1].scale' is missing or of the wrong type
                    /dynamics/axes/1/scale     | 0        | positive scale
                    /dynamics/time_unit        | 1e999    | time unit
                    /dynamics/field/family     | "spline" | 'spline'
                    /dynamics/field/parameters | [1]      | parameters, not 1
                    /dynamics/field/sizes/0    | 3.5      | whole numbers
                    /dynamics/starts           | null     | 'dynamics.starts' is missing
                    """)
    void aNewerOrBrokenFileIsRefusedWithItsFault(String field, String value, String fault) throws IOException {
        String text = changed(json(Fixtures.THRUSTER), field, value);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(text))
                .withMessageContainingAll("model.json", fault);
    }

    @Test
    void aFileThatAnotherProgramSavedAgainIsReadUnlessItIsInACodePage() throws IOException {
        String text = changed(json(Fixtures.THRUSTER).put("unit", "µA"), "/version", "1.0");
        Path file = folder.resolve("saved.json");
        assertThat(ModelFile.read(Files.writeString(file, text, StandardCharsets.UTF_16))
                        .unit())
                .isEqualTo("µA");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> ModelFile.read(Files.writeString(file, text, StandardCharsets.ISO_8859_1)))
                .withMessageContaining("not text in UTF-8");
    }

    @Test
    void aFileThatIsCutAnywhereIsRefused() throws IOException {
        String text = Files.readString(Fixtures.THRUSTER).strip();
        new SplittableRandom(1)
                .ints(30, 0, text.length())
                .forEach(length -> assertThatExceptionOfType(InputException.class)
                        .isThrownBy(() -> read(text.substring(0, length))));
    }

    static Stream<Path> fixtures() {
        return Stream.concat(Stream.of(Family.values()).map(ModelFileTest::fixture), Stream.of(Fixtures.OSCILLATOR));
    }

    @Test
    void theStoredOscillatorStillHasTheKindModesAndFlowThatItWasSavedWith() throws IOException {
        ModelFile model = ModelFile.read(Fixtures.OSCILLATOR);
        assertThat(model.kind()).isEqualTo("damped");
        assertThat(model.modes().get(0).growthRate()).isBetween(-7500.0, -5000.0);
        assertThat(model.json().path("version").asInt()).isEqualTo(2);
        double[][] saved =
                ModelJson.MAPPER.treeToValue(json(Fixtures.OSCILLATOR).at("/picture/orbit"), double[][].class);
        List<double[]> orbit = FlowPicture.of(model).orbit();
        assertThat(orbit).hasSameSizeAs(saved);
        for (int i = 0; i < saved.length; i++) {
            assertThat(orbit.get(i)).containsExactly(saved[i], within(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void damageToAnyFieldEndsInARefusalOrInAModelThatRuns(Path file) throws IOException {
        ObjectNode json = json(file).without(List.of("picture", "equations"));
        List<String> fields = new ArrayList<>();
        list(json.path("dynamics"), "/dynamics", fields);
        for (String field : fields) {
            for (String value : DAMAGE) {
                try {
                    ModelFile model = read(changed(json.deepCopy(), field, value));
                    assertThat(model.dynamics().simulate(2, 1 / model.dynamics().timeUnit(), 0, true))
                            .hasDimensions(model.columns().size(), 2);
                } catch (InputException refusal) {
                    assertThat(refusal.getMessage())
                            .as(field + " = " + value)
                            .hasLineCount(1)
                            .doesNotContain("java.");
                }
            }
        }
    }

    /** Every field under a node, and the first element of each array. */
    private static void list(JsonNode node, String pointer, List<String> fields) {
        fields.add(pointer);
        node.properties().forEach(field -> list(field.getValue(), pointer + "/" + field.getKey(), fields));
        if (node.has(0)) {
            list(node.path(0), pointer + "/0", fields);
        }
    }

    private static String changed(ObjectNode json, String field, String value) {
        JsonPointer pointer = JsonPointer.compile(field);
        JsonNode parent = json.at(pointer.head());
        if (parent instanceof ArrayNode array) {
            array.set(pointer.last().getMatchingIndex(), "HERE");
        } else {
            ((ObjectNode) parent).put(pointer.last().getMatchingProperty(), "HERE");
        }
        return json.toString().replace("\"HERE\"", value);
    }

    private static Path fixture(Family family) {
        return Fixtures.path(family.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".json");
    }

    private static ObjectNode json(Path file) throws IOException {
        return (ObjectNode) ModelJson.MAPPER.readTree(file.toFile());
    }

    private ModelFile read(String text) throws IOException {
        return ModelFile.read(Files.writeString(folder.resolve("model.json"), text));
    }
}
