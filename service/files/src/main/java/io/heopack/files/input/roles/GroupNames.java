package io.heopack.files.input.roles;

import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.FloatNoise;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.support.FlagNames;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the groups of a table's rows. Spellings that differ in letter case, spaces or trailing zeros are one group. */
public final class GroupNames {
    private static final String BETWEEN_PARTS = " / ";

    private final Map<String, String> byText = new HashMap<>();
    private final Map<String, String> byKey = new HashMap<>();

    static String keyOf(String text) {
        String squeezed = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace(" ", "")
                .replace('×', 'x')
                .replace(',', '.')
                .replaceFirst("(?<=\\p{L})[.;:!]$", "");
        return squeezed.indexOf('.') >= 0 && squeezed.matches("\\d{1,12}\\.\\d{1,30}")
                ? FloatNoise.cleaned(new BigDecimal(squeezed), true)
                        .stripTrailingZeros()
                        .toPlainString()
                : squeezed;
    }

    /** The group's first spelling. {@code size} is the text of a piece's size, and empty for a bin. */
    String of(Line row, List<Column> columns, String size) {
        String text = columns.size() == 1
                ? withoutSize(columns.get(0).text(row), size)
                : columns.stream()
                        .map(column -> column.text(row))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(BETWEEN_PARTS));
        return firstSpellingOf(text);
    }

    /** Gives each group its first spelling, in a job that was merged from several files. */
    public static void unify(JobDraft draft) {
        GroupNames names = new GroupNames();
        draft.rows.replaceAll(
                row -> row.inGroup(names.firstSpellingOf(row.rules().group())));
    }

    private String firstSpellingOf(String text) {
        return byText.computeIfAbsent(
                text, spelling -> byKey.computeIfAbsent(partsOf(spelling).toString(), key -> spelling));
    }

    /** Such as P40 of P40-410, in a row of the size 410. A code that ends with its own size names no other material than its like. */
    static String withoutSize(String text, String size) {
        int end = text.length() - size.length() - 1;
        return end > 0 && size.length() > 1 && text.endsWith(size) && "-_/ ".indexOf(text.charAt(end)) >= 0
                ? text.substring(0, end)
                : text;
    }

    /** Gives the bin types the items' names for their groups. A type may name fewer properties than the items do. */
    public static void match(JobDraft draft, InputFile binsFile) {
        List<String> groups =
                draft.rows.stream().map(row -> row.rules().group()).distinct().toList();
        List<String> ofBins = draft.bins.stream()
                .map(JobDraft.Bin::group)
                .filter(group -> !group.isEmpty())
                .distinct()
                .toList();
        if (groups.equals(List.of("")) && ofBins.size() > 1) {
            throw binsFile.error(
                    "its bin types are of different materials, but the items name none; add that column to them, or give "
                            + FlagNames.IGNORE_COLUMN);
        }
        List<JobDraft.Bin> types = List.copyOf(draft.bins);
        draft.bins.clear();
        for (JobDraft.Bin bin : types) {
            List<String> taken = bin.group().isEmpty() ? List.of() : groupsTakenBy(bin.group(), groups);
            if (taken.size() > 1 && bin.stock() != null) {
                throw binsFile.error(
                        bin.capacity().line(),
                        "this stock of " + Cell.quoted(bin.group()) + " could be " + Cell.quoted(taken.get(0)) + " or "
                                + Cell.quoted(taken.get(1)) + "; give the file the items' columns too");
            }
            (taken.isEmpty() ? List.of(bin.group()) : taken).forEach(group -> draft.bins.add(bin.inGroup(group)));
        }
    }

    /** One group for all is no rule, and without it the request suits older services too. */
    public static void dropIfOnlyOne(JobDraft draft) {
        String only = draft.rows.isEmpty() ? "" : draft.rows.get(0).rules().group();
        if (!only.isEmpty()
                && draft.rows.stream().allMatch(row -> row.rules().group().equals(only))
                && draft.bins.stream()
                        .allMatch(bin -> bin.group().isEmpty() || bin.group().equals(only))) {
            draft.bins.replaceAll(bin -> bin.inGroup(""));
            draft.rows.replaceAll(row -> row.inGroup(""));
        }
    }

    private static List<String> groupsTakenBy(String name, List<String> groups) {
        Set<String> parts = Set.copyOf(partsOf(name));
        List<String> same = groups.stream()
                .filter(group -> Set.copyOf(partsOf(group)).equals(parts))
                .toList();
        return !same.isEmpty()
                ? same
                : groups.stream()
                        .filter(group -> group.isEmpty()
                                ? groups.size() == 1
                                : partsOf(group).containsAll(parts))
                        .toList();
    }

    private static List<String> partsOf(String name) {
        return Stream.of(name.split(BETWEEN_PARTS, -1)).map(GroupNames::keyOf).toList();
    }
}
