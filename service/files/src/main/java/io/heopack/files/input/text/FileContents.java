package io.heopack.files.input.text;

import io.heopack.support.UsageException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.input.CloseShieldInputStream;

/** The one place that reads input. It keeps what can be read only once, such as a pipe, for a second reading. */
public final class FileContents {
    private final Map<String, byte[]> ofPipes = new HashMap<>();
    private long bytesGiven;

    /** The file's bytes, or those of standard input for "-". */
    public byte[] of(String file) {
        try {
            byte[] bytes = ofPipes.containsKey(file) ? ofPipes.get(file) : read(file);
            bytesGiven += bytes.length;
            return bytes;
        } catch (IOException e) {
            throw UsageException.ofFile(file, e);
        } catch (InvalidPathException e) {
            throw new UsageException(file + ": the name cannot be used here; is the locale set to UTF-8?");
        }
    }

    /** Over all calls, so that a file counts as often as it was asked for. */
    public long bytesGiven() {
        return bytesGiven;
    }

    /** A pipe has no size to ask for, so one byte more than the most is read. */
    private byte[] read(String file) throws IOException {
        int most = (int) InputLimits.mostBytes();
        boolean isStandardInput = file.equals("-");
        boolean isRegular = !isStandardInput
                && Files.readAttributes(Path.of(file), BasicFileAttributes.class)
                        .isRegularFile();
        try (InputStream in = isStandardInput ? CloseShieldInputStream.wrap(System.in) : new FileInputStream(file)) {
            byte[] bytes = in.readNBytes(most + 1);
            if (bytes.length > most) {
                String name = isStandardInput ? "standard input" : file;
                throw new UsageException(name + ": " + InputLimits.tooLarge("it holds", most) + ".");
            }
            if (!isRegular) {
                ofPipes.put(file, bytes);
            }
            return bytes;
        }
    }
}
