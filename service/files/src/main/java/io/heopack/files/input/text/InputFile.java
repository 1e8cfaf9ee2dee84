package io.heopack.files.input.text;

import static java.util.Objects.requireNonNull;

import com.glaforge.i18n.io.CharsetToolkit;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.io.File;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's contents: its text, decoded and with plain line feeds, or a workbook. */
public final class InputFile {
    /** The first bytes of a zip archive, and of the compound file that an .xls is. */
    private static final String WORKBOOK_SIGNATURES = "504b0304|d0cf11e0";

    private static final Charset LEGACY = Charset.forName("windows-1252");

    /** Chinese or Cyrillic headings would be garbled and their columns missed. No Western word has such a run. */
    private static final Pattern NO_WESTERN_WORD = Pattern.compile("[^\\x00-\\x7F]{4}");

    public final ReadOptions options;
    public final ReadingReport report;

    /** Only then do --skip-line and --keep-line speak of this file. */
    public final boolean holdsItems;

    public final SheetLayout layout = new SheetLayout(this);

    private final String name;
    private final String text;
    private final byte @Nullable [] workbook;

    /** A file that holds no items holds bin types. */
    public InputFile(String name, byte[] bytes, ReadOptions options, boolean holdsItems) {
        this.name = name;
        this.options = options;
        this.holdsItems = holdsItems;
        report = new ReadingReport(label());
        workbook = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)).matches(WORKBOOK_SIGNATURES)
                ? bytes
                : null;
        text = workbook == null ? plain(decode(bytes)) : "";
    }

    public boolean isWorkbook() {
        return workbook != null;
    }

    public byte[] workbook() {
        return requireNonNull(workbook);
    }

    /** The sheet or the list that a flag names for this file. */
    public @Nullable String sheet() {
        return holdsItems ? options.sheet() : options.binsSheet();
    }

    /** Finds the {@link #sheet} among these names, or if no flag names one, the only candidate. Empty if there is no candidate. */
    public Optional<String> pick(String kind, List<String> all, List<String> candidates) {
        String flag = holdsItems ? FlagNames.SHEET : FlagNames.BINS_SHEET;
        String name = sheet();
        if (name != null) {
            String cause = "it has no " + kind + " called " + Cell.quoted(name) + "; there are " + Cell.quoted(all);
            return Optional.of(
                    all.stream().filter(name::equalsIgnoreCase).findFirst().orElseThrow(() -> error(cause)));
        }
        if (candidates.size() > 1) {
            String cause = "the " + kind + "s " + Cell.quoted(candidates) + " could each hold the table";
            throw ask(0, cause + "; choose with " + flag, flag, candidates.get(0));
        }
        return candidates.stream().findFirst();
    }

    public boolean isSkipped(Line line) {
        return holdsItems && options.skipLines().contains(line.number);
    }

    public boolean isKept(Line line) {
        return holdsItems && options.keepLines().contains(line.number);
    }

    private String decode(byte[] bytes) {
        // The library does not look at the last six bytes that it is given.
        Charset charset = options.encoding() != null
                ? options.encoding()
                : new CharsetToolkit(Arrays.copyOf(bytes, bytes.length + 8), LEGACY).guessEncoding();
        String decoded = new String(bytes, charset);
        boolean isAssumed = options.encoding() == null && charset.equals(LEGACY);
        String fix = "; name its encoding with " + FlagNames.ENCODING + ", such as ";
        if (decoded.indexOf(0) >= 0) {
            throw error(
                    decoded.substring(0, decoded.indexOf(0) + 1).lines().count(),
                    "a zero byte, which no text has" + fix + "UTF-16LE");
        }
        if (isAssumed && NO_WESTERN_WORD.matcher(decoded).find()) {
            throw error("it is neither UTF-8 nor windows-1252" + fix + "GBK or windows-1251");
        }
        if (isAssumed && decoded.chars().anyMatch(c -> c > 0x7F)) {
            report.remark(
                    "it is not UTF-8, and is read as windows-1252; if names look wrong, give " + FlagNames.ENCODING);
        }
        return decoded;
    }

    /** Files that were joined keep their byte-order marks, DOS ends a file with Ctrl-Z, and text from a chat or a wiki comes in a code fence. */
    private static String plain(String decoded) {
        String plain = decoded.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return plain.contains("```") ? plain.replaceAll("(?m)^```\\w*$", "") : plain;
    }

    /** Each line of the text that is not blank, as a row of one cell. */
    public Stream<Line> lines() {
        AtomicInteger number = new AtomicInteger();
        return text.lines().map(line -> Line.of(number.incrementAndGet(), line)).filter(line -> !line.isBlank());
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

    /** {@code answer} is the flags that settle it in the likeliest way. Line 0 stands for none. */
    public Question ask(long line, String cause, String... answer) {
        return new Question(label() + (line == 0 ? "" : ", line " + line) + ": " + cause + ".", answer);
    }

    /** About a line that has to be mended or passed over. {@code cause} ends with how to mend it. */
    public UsageException mendOrSkip(int line, String cause) {
        return mendOrSkip(only(line), cause);
    }

    public UsageException mendOrSkip(BitSet lines, String cause) {
        int first = lines.nextSetBit(0);
        String all = String.join(",", ReadingReport.rangesIn(lines));
        String skip = ", or give " + FlagNames.SKIP_LINE + " " + all;
        return holdsItems ? ask(first, cause + skip, FlagNames.SKIP_LINE, all) : error(first, cause);
    }

    /** About a line that may be a piece. {@code likeliest} is one of the two flags for lines. */
    public Question skipOrKeep(int line, String cause, String likeliest) {
        return skipOrKeep(only(line), cause, likeliest);
    }

    Question skipOrKeep(BitSet lines, String cause, String likeliest) {
        String all = String.join(",", ReadingReport.rangesIn(lines));
        String choice = "; give %s %3$s or %2$s %3$s".formatted(FlagNames.SKIP_LINE, FlagNames.KEEP_LINE, all);
        return ask(lines.nextSetBit(0), cause + choice, likeliest, all);
    }

    /** Whether what a workbook hides is to be read. Asks unless a flag says. */
    public boolean usesHidden(int line, String cause) {
        if (options.hiddenRows() == ReadOptions.HiddenRows.ASK) {
            throw choose(line, cause, FlagNames.HIDDEN_ROWS, "skip", "use");
        }
        return options.hiddenRows() == ReadOptions.HiddenRows.USE;
    }

    /** About a flag that settles it with either value. */
    public Question choose(long line, String cause, String flag, String likeliest, String other) {
        return ask(line, cause + "; give %s %s or %1$s %s".formatted(flag, likeliest, other), flag, likeliest);
    }

    private static BitSet only(int line) {
        BitSet lines = new BitSet();
        lines.set(line);
        return lines;
    }

    private String label() {
        return name.equals("-") ? "standard input" : name;
    }
}
