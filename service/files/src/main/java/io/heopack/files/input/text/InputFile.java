package io.heopack.files.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file's contents: its text, decoded and with plain line feeds, or a workbook.  */
public final class InputFile {
    private static final Charset LEGACY = Charset.forName("windows-1252");

    /** Chinese or Cyrillic headings would be garbled and their columns missed. No Western word has such a run. */
    private static final Pattern NO_WESTERN_WORD = Pattern.compile("[^\\x00-\\x7F]{4}");

    public final ReadOptions options;
    public final ReadingReport report;

    /** The positions of the columns that the chosen sheet of a workbook hides. */
    public final BitSet hiddenColumns = new BitSet();

    /** Its rows in which a formula has chosen to show nothing. */
    public final BitSet blankFormulas = new BitSet();

    private final String name;
    private final String text;
    private final byte @Nullable [] workbook;
    private final boolean holdsItems;
    private @Nullable String codePageRemark;

    public InputFile(String name, byte[] bytes, ReadOptions options) {
        this.name = name;
        this.options = options;
        report = new ReadingReport(label());
        holdsItems = true;
        if (bytes.length > 4 && bytes[0] == (byte) 0xD0 && bytes[1] == (byte) 0xCF) {
            throw error("it is an old or an encrypted workbook; save the sheet as .xlsx, .ods or CSV");
        }
        workbook = bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 ? bytes : null;
        text = workbook == null ? textOf(bytes) : "";
        Optional.ofNullable(codePageRemark).ifPresent(report::remark);
    }

    private InputFile(InputFile original) {
        name = original.name;
        options = original.options;
        text = original.text;
        workbook = original.workbook;
        holdsItems = false;
        report = new ReadingReport(label());
        Optional.ofNullable(original.codePageRemark).ifPresent(report::remark);
    }

    /** The same contents as a file of bin types, with an account of its own. */
    public InputFile forBins() {
        return new InputFile(this);
    }

    public boolean isWorkbook() {
        return workbook != null;
    }

    public byte[] workbook() {
        return requireNonNull(workbook);
    }

    /** Whether --skip-line and --keep-line speak of this file. */
    public boolean takesLineFlags() {
        return holdsItems;
    }

    /** The sheet or the list that a flag names for this file. */
    public @Nullable String sheet() {
        return holdsItems ? options.sheet() : options.binsSheet();
    }

    public String sheetFlag() {
        return holdsItems ? FlagNames.SHEET : FlagNames.BINS_SHEET;
    }

    public boolean isSkipped(Line line) {
        return holdsItems && options.skipLines().contains(line.number);
    }

    public boolean isKept(Line line) {
        return holdsItems && options.keepLines().contains(line.number);
    }

    private String textOf(byte[] bytes) {
        String decoded = decode(bytes);
        // Files that were joined keep their byte-order marks, and DOS ends a file with Ctrl-Z.
        String plain = decoded.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        // Text that was copied from a chat or a wiki comes in a code fence.
        String unfenced = plain.contains("```") ? plain.replaceAll("(?m)^```\\w*$", "") : plain;
        if (unfenced.indexOf(0) >= 0) {
            throw error(lineAfter(unfenced.substring(0, unfenced.indexOf(0))), "a zero byte, which no text file has");
        }
        return unfenced;
    }

    public String text() {
        return text;
    }

    /** The file's name without its folder and extension. */
    public String stem() {
        return name.equals("-") ? "stdin" : new File(name).getName().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    public boolean hasExtension(String pattern) {
        return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + pattern + ")");
    }

    public UsageException error(String cause) {
        return new UsageException(label() + ": " + cause + ".");
    }

    public UsageException error(long line, String cause) {
        return new UsageException(label() + ", line " + line + ": " + cause + ".");
    }

    /** {@code answer} is the flags that settle it in the likeliest way. */
    public Question ask(String cause, String... answer) {
        return new Question(label() + ": " + cause + ".", answer);
    }

    public Question ask(long line, String cause, String... answer) {
        return new Question(label() + ", line " + line + ": " + cause + ".", answer);
    }

    /** About a line that has to be mended or passed over. {@code cause} ends with how to mend it. */
    public UsageException mendOrSkip(int line, String cause) {
        return holdsItems
                ? ask(line, cause + ", or give " + FlagNames.SKIP_LINE + " " + line, FlagNames.SKIP_LINE, "" + line)
                : error(line, cause);
    }

    /** About a line that may be a piece. {@code likeliest} is one of the two flags for lines. */
    public Question skipOrKeep(int line, String cause, String likeliest) {
        return ask(
                line,
                cause + "; give " + FlagNames.SKIP_LINE + " " + line + " or " + FlagNames.KEEP_LINE + " " + line,
                likeliest,
                "" + line);
    }

    private String label() {
        return name.equals("-") ? "standard input" : name;
    }

    private String decode(byte[] bytes) {
        Charset stated = options.encoding() != null ? options.encoding() : unicodeByFirstBytes(bytes);
        Charset charset = stated != null ? stated : UTF_8;
        CharBuffer chars = CharBuffer.allocate(bytes.length + 1);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
        String decoded = chars.flip().toString();
        if (!result.isError()) {
            return decoded;
        }
        long line = lineAfter(decoded);
        // A file that is UTF-8 in other places is damaged, not in a code page.
        if (stated != null || new String(bytes, UTF_8).chars().anyMatch(c -> c >= 0xC0 && c <= 0xFF)) {
            throw error(line, "the text is not valid " + charset + "; name the right one with " + FlagNames.ENCODING);
        }
        String legacy = new String(bytes, LEGACY);
        if (legacy.lines()
                .limit(60)
                .anyMatch(each -> NO_WESTERN_WORD.matcher(each).find())) {
            throw error(
                    line,
                    "the text is neither UTF-8 nor windows-1252; name its code page with " + FlagNames.ENCODING
                            + ", such as GBK, Big5 or windows-1251");
        }
        codePageRemark = "line " + line
                + " is not UTF-8, so the file is read as windows-1252; if names look wrong, give " + FlagNames.ENCODING;
        return legacy;
    }

    private static long lineAfter(String start) {
        return 1 + start.chars().filter(c -> c == '\n').count();
    }

    /** By the byte-order mark or, without one, by where the zero bytes of the first characters lie. */
    private static @Nullable Charset unicodeByFirstBytes(byte[] bytes) {
        String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (head.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (head.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (head.matches("fffe.*|..00(..00)?")) {
            return StandardCharsets.UTF_16LE;
        }
        return head.matches("feff.*|00..(00..)?") ? StandardCharsets.UTF_16BE : null;
    }
}
