package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.wire.Limits;
import org.ergoscope.benchmarks.faults.Trial.Result;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Wait;

/** A producer gone wrong on one of the watched channels: neither it nor any other may notice. */
final class Flood {
    private static final int RECORDS = 200_000;
    private static final int HUGE_EVERY = 50_000;

    private Flood() {}

    static Result run(Rig rig) throws IOException {
        List<byte[]> bad = Stream.of(
                        "",
                        "4.41,4.52",
                        "{\"rate\": 1000, \"values\": [4.41,",
                        "{\"rate\": -1, \"values\": [4.41, 4.52]}",
                        "{\"rate\": 1000, \"values\": {\"a\": [1, 2], \"b\": [1]}}",
                        "{\"values\": " + "[".repeat(100))
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
        byte[] huge = new byte[Limits.RECORD_BYTES + 1];
        try (Trial trial = new Trial(rig, Crashes.client(rig.broker().address()));
                SampleSender sender = new SampleSender(trial.cluster)) {
            for (int i = 0; i < RECORDS; i++) {
                sender.send("rig/changing-0", i % HUGE_EVERY == 0 ? huge : bad.get(i % bad.size()));
            }
            sender.flush();
            trial.recover();
            Wait.until("the rejections", () -> trial.observer.rejected() >= RECORDS);
            Result result = trial.finish(String.format(Locale.ROOT, "%,d bad records", RECORDS));
            trial.require(trial.observer.rejected() == RECORDS, "a record was rejected twice");
            return result;
        }
    }
}
