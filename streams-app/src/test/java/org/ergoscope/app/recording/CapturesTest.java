package org.ergoscope.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.Test;

/** Several files, or a folder, as one channel. */
class CapturesTest extends Reading {
    @Test
    void capturesThatEachRestartTheirTimeComeInNaturalOrderWithAGapBetween() throws IOException {
        for (int number : new int[] {10, 2, 1}) {
            capture("run" + number + ".csv", "x", 0, number);
        }
        Files.writeString(folder.resolve("README.txt"), "Cathode B");
        Files.writeString(folder.resolve("run1.json"), "{}");
        try (Recording recording = open(folder)) {
            List<Block> blocks = blocks(recording);
            assertThat(blocks).extracting(block -> block.values()[0][0]).containsExactly(1.0, 2.0, 10.0);
            assertThat(blocks).extracting(Block::index).containsExactly(0L, 51L, 102L);
            assertThat(blocks).extracting(Block::time).containsExactly(0L, 510_000_000L, 1_020_000_000L);
            assertThat(recording.origin(49)).isEqualTo(new SampleOrigin(folder.resolve("run1.csv"), 49));
            assertThat(recording.origin(100)).isEqualTo(new SampleOrigin(folder.resolve("run10.csv"), 0));
        }
        assertThat(notes).singleElement().asString().contains("leaves out run1.json");
    }

    @Test
    void capturesKeepTheirOwnTimesWhereThoseGoOn() throws IOException {
        try (Recording recording = open(capture("a", "x", 0, 1), capture("b", "x", 0.5, 2), capture("c", "x", 60, 3))) {
            List<Block> blocks = blocks(recording);
            assertThat(blocks).extracting(Block::index).containsExactly(0L, 50L, 6000L);
            assertThat(blocks.get(2).time()).isEqualTo(60_000_000_000L);
        }
    }

    @Test
    void aCaptureInMillivoltsIsBroughtToTheFirstOnesVolts() throws IOException {
        try (Recording recording = open(capture("a", "x (V)", 0, 1), capture("b", "x (mV)", 0, 250))) {
            assertThat(blocks(recording).get(1).values()[0]).containsOnly(0.25);
        }
    }

    @Test
    void aLaterCaptureIsReadByTheNameOfItsColumn() throws IOException {
        Path swapped = Files.writeString(folder.resolve("b"), "t,y,x\n" + rows(50, i -> i / 100.0 + ",7,2"));
        try (Recording recording = open(capture("a", "x", 0, 1), swapped)) {
            assertThat(blocks(recording).get(1).values()[0]).containsOnly(2);
        }
    }

    @Test
    void aCaptureOfAnotherRateOrQuantityIsRefusedByName() throws IOException {
        Path first = capture("a", "x (V)", 0, 1);
        Path slow = Files.writeString(folder.resolve("b"), "t,x (V)\n" + rows(50, i -> i / 10.0 + ",2"));
        try (Recording rates = open(first, slow);
                Recording units = open(first, capture("c", "x (A)", 0, 1))) {
            assertThatThrownBy(() -> blocks(rates)).hasMessageContaining(slow + ": It has a rate of 10.0");
            assertThatThrownBy(() -> blocks(units)).hasMessageContaining("is in A, but in V");
        }
    }

    @Test
    void askingForTheLengthCostsNoSample() throws IOException {
        try (Recording recording = open(capture("a", "x", 0, 1), capture("b", "x", 0, 2))) {
            assertThat(recording.length(20)).isEqualTo(20);
            assertThat(recording.length(1000)).isEqualTo(100);
            assertThat(recording.next(30).length()).isEqualTo(30);
            assertThat(blocks(recording)).extracting(Block::index).containsExactly(30L, 51L);
        }
    }

    @Test
    void aRecordingTooLongToHoldIsCountedInAPassOfItsOwn() throws IOException {
        byte[] header = ArrayFormatsTest.npy("'|i1'", "False", "(5000000,)", "");
        try (Recording recording = open(file(Arrays.copyOf(header, header.length + 5_000_000)))) {
            assertThat(recording.length(Long.MAX_VALUE)).isEqualTo(5_000_000);
            assertThat(blocks(recording).stream().mapToInt(Block::length).sum()).isEqualTo(5_000_000);
        }
    }

    private Path capture(String name, String column, double start, double value) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                "t," + column + "\n" + rows(50, i -> format("%.2f,%s", start + i / 100.0, value)));
    }

    private Recording open(Path... paths) throws IOException {
        return Recording.open(List.of(paths), ReadOptions.DEFAULTS, notes::add, ReadProgress.hidden());
    }

    private static List<Block> blocks(Recording recording) throws IOException {
        List<Block> blocks = new ArrayList<>();
        for (Block block; (block = recording.next()) != null; ) {
            blocks.add(block);
        }
        return blocks;
    }
}
