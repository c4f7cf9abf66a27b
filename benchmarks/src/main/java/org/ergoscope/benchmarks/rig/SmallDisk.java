package org.ergoscope.benchmarks.rig;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file system in memory that only the rig's own processes see. It needs Linux with user namespaces. */
public final class SmallDisk {
    private final Path folder;
    private final long holder;

    /** {@code options} are those of a tmpfs mount, such as {@code size=100m,noexec}. */
    public SmallDisk(Rig rig, String options) throws IOException {
        folder = Files.createTempDirectory(rig.folder(), "disk");
        String script = "mount -t tmpfs -o \"$0\" disk \"$1\" && echo mounted && exec sleep infinity";
        holder = rig.program(List.of("unshare", "-rm", "sh", "-c", script, options, folder.toString()), 0, "mounted")
                .ready()
                .pid();
    }

    /** Where a command that starts with {@link #enter} finds it. */
    Path folder() {
        return folder;
    }

    List<String> enter() {
        return List.of("nsenter", "-t", Long.toString(holder), "-U", "-m", "--preserve-credentials");
    }

    /** Takes all the free space, as another program would, and returns the file that holds it. */
    public Path fill() throws IOException {
        Path ballast = Path.of("/proc/" + holder + "/root" + folder, "ballast");
        byte[] page = new byte[1 << 16];
        try (OutputStream out = Files.newOutputStream(ballast)) {
            while (true) {
                out.write(page);
            }
        } catch (IOException full) {
            if (!Files.exists(ballast)) {
                throw full;
            }
            return ballast;
        }
    }
}
