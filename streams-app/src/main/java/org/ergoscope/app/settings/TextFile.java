package org.ergoscope.app.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.ergoscope.app.input.InputException;

/** Reads a small text file as an editor or a shell saved it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class TextFile {
    private static final int MAX_BYTES = 1 << 22;

    private TextFile() {}

    public static String read(Path file) {
        byte[] bytes = bytes(file);
        try {
            String text =
                    charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw new InputException(file + " is neither UTF-8 nor UTF-16. Save it as UTF-8.", e);
        }
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file + " is larger than 4 MiB. Is it the right file?");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException(file + " does not exist.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + " cannot be read: permission denied.", e);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read: " + e.getMessage() + ".", e);
        }
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == (byte) 0xFF || bytes[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return bytes[0] == (byte) 0xFE || bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
