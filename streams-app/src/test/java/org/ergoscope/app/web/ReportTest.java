package org.ergoscope.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.ergoscope.app.metrics.Published.alert;
import static org.ergoscope.app.metrics.Published.model;
import static org.ergoscope.app.metrics.Published.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.metrics.Published;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String CHANNEL = "vf6/id";

    private final Report report = new Report();

    @TempDir
    private Path folder;

    @Test
    void aNameCannotEndTheElementThatHoldsIt() throws IOException {
        String name = "</script><!--%s" + Published.AWKWARD;
        report.accept(Json.status(status(name, 1, 0)));

        assertThat(html()).doesNotContain("<img", "<!--");
        assertThat(data().at("/0/channel").asText()).isEqualTo(name);
    }

    @Test
    void itRefersToNoOtherFileAndMayConnectNowhere() throws IOException {
        report.accept(Json.status(status(CHANNEL, 1, 0)));

        assertThat(html()).contains("connect-src 'none'").doesNotContainPattern("(src|href)=\"(?!data:)");
    }

    @Test
    void aLongRecordingIsThinnedEvenlyAndKeepsItsPeakItsAlertAndItsEnd() throws IOException {
        int seconds = 9_001;
        for (int second = 1; second <= seconds; second++) {
            if (second == 1234) {
                report.accept(Json.event(alert(CHANNEL, second, AlertState.RAISED)));
            }
            report.accept(Json.status(status(CHANNEL, second, second == 1234 ? 3 : 0.1)));
        }

        JsonNode channel = data().get(0);
        assertThat(channel.at("/trend/figures/score/high"))
                .hasSizeBetween(Report.MAX_POINTS / 2, Report.MAX_POINTS)
                .anyMatch(score -> score.asDouble() == 3);
        assertThat(channel.at("/trend/time/0").asInt()).isLessThan(10);
        List<Integer> moments = channel.get("moments").findValues("sample").stream()
                .map(sample -> sample.asInt() / 1000)
                .toList();
        assertThat(moments)
                .hasSizeBetween(ReportMoments.MAX_SPREAD / 2, ReportMoments.MAX_SPREAD + 2)
                .isSorted()
                .contains(1, 1234, seconds);
        for (int i = 1; i < moments.size(); i++) {
            assertThat(moments.get(i) - moments.get(i - 1)).isLessThanOrEqualTo(2 * seconds / ReportMoments.MAX_SPREAD);
        }
    }

    @Test
    void eachMomentHasTheModelsOfItsTimeAndTheLastHasTheFinalOne() throws IOException {
        report.accept(Json.status(status(CHANNEL, 1, 0)));
        report.accept(Json.event(model(CHANNEL, 1, Cause.BASELINE)));
        report.accept(Json.status(status(CHANNEL, 2, 0)));
        report.accept(Json.status(status(CHANNEL, 3, 0)));
        report.accept(Json.event(model(CHANNEL, 3, Cause.PERIODIC)));

        JsonNode channel = data().get(0);
        assertThat(channel.get("models"))
                .map(model -> model.get("cause").asText())
                .containsExactly("baseline", "periodic");
        assertThat(channel.get("moments").findValuesAsText("model")).containsExactly("-1", "0", "1");
        assertThat(channel.get("moments").findValuesAsText("baseline_model")).containsExactly("-1", "0", "0");
    }

    @Test
    void everyStatisticHasItsHistory() throws IOException {
        report.accept(Json.status(status(CHANNEL, 1, 0.5)));

        for (String statistic : ChannelStatus.STATISTICS) {
            assertThat(data().at("/0/trend/figures/score_" + statistic + "/high/0")
                            .asDouble())
                    .isEqualTo(0.25);
        }
    }

    @Test
    void aMissingFolderGivesOneClearLine() {
        Path file = folder.resolve("absent/report.html");

        assertThatIOException()
                .isThrownBy(() -> report.write(file))
                .withMessage("Cannot write the report '%s': its folder does not exist.", file);
    }

    private String html() throws IOException {
        Path file = folder.resolve("report.html");
        report.write(file);
        return Files.readString(file);
    }

    private JsonNode data() throws IOException {
        String html = html();
        String opening = "id=\"data\">";
        int start = html.indexOf(opening) + opening.length();
        return new ObjectMapper().readTree(html.substring(start, html.indexOf("</script>", start)));
    }
}
