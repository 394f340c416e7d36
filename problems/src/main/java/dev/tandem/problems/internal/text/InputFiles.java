package dev.tandem.problems.internal.text;

import dev.tandem.problem.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads files as people save them: compressed with gzip, with a byte-order mark, in UTF-16, UTF-8 or Latin-1. */
public final class InputFiles {
    /** The size limit, after unpacking: 1 GiB. */
    public static final int MOST_BYTES = 1 << 30;

    private InputFiles() {}

    /**
     * The content, unpacked and without a byte-order mark. UTF-16 becomes UTF-8, so ASCII characters are single bytes;
     * any other content, binary too, is left as it is.
     */
    public static byte[] bytes(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException(file + ": is a folder, not a file");
            }
            byte[] raw;
            if (Files.isRegularFile(file)) {
                requireSize(file, Files.size(file));
                raw = Files.readAllBytes(file);
            } else {
                raw = drain(file, Files.newInputStream(file));
            }
            return withoutMarks(startsWith(raw, 0x1F, 0x8B) ? unpack(file, raw) : raw);
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot be read: " + reason(e), e);
        }
    }

    /** The content as text, with every line ending as {@code \n}. */
    public static String text(Path file) {
        byte[] bytes = bytes(file);
        return decode(bytes, 0, bytes.length).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Some bytes as UTF-8 or, if they are not that, as Latin-1. */
    public static String decode(byte[] bytes, int from, int to) {
        int ascii = from;
        while (ascii < to && bytes[ascii] >= 0) {
            ascii++;
        }
        if (ascii == to) { // a decoder would take twice the memory
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
    }

    /** What went wrong with a file, in words. */
    static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof EOFException) {
            return "the compressed data end too early";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? "input or output failed" : reason;
    }

    private static byte[] unpack(Path file, byte[] packed) throws IOException {
        // Deflate expands at most 1032-fold. Measure first what might pass the limit, to refuse it without storing it.
        if (packed.length > MOST_BYTES / 1032) {
            try (InputStream in = gunzip(packed)) {
                byte[] buffer = new byte[1 << 16];
                long size = 0;
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    size += count;
                    requireSize(file, size);
                }
            }
        }
        return drain(file, gunzip(packed));
    }

    private static InputStream gunzip(byte[] packed) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16);
    }

    private static byte[] drain(Path file, InputStream stream) throws IOException {
        try (stream) {
            byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
            requireSize(file, bytes.length);
            return bytes;
        }
    }

    private static void requireSize(Path file, long size) {
        if (size > MOST_BYTES) {
            throw new InvalidInputException(file + ": is larger than the limit of 1 GiB");
        }
    }

    private static byte[] withoutMarks(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        byte[] narrow = wide == null ? bytes : new String(bytes, wide).getBytes(StandardCharsets.UTF_8);
        boolean marked = startsWith(narrow, 0xEF, 0xBB) && narrow.length > 2 && narrow[2] == (byte) 0xBF;
        return marked ? Arrays.copyOfRange(narrow, 3, narrow.length) : narrow;
    }

    /** UTF-16 shows by its mark or, without one, by the zero byte in an ASCII first character. */
    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length < 2) {
            return null;
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (bytes[0] > 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || (bytes[0] == 0 && bytes[1] > 0) ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
    }
}
