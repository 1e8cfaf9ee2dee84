package io.heopack.files.input.roles;

import io.heopack.files.input.job.DraftBin;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.numbers.FloatNoise;
import io.heopack.files.input.table.Column;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Role;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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

    /** The first spelling of the row's group. */
    String of(Cells cells) {
        List<Column> columns = cells.table().all(Role.GROUP);
        if (columns.size() <= 1) {
            return firstSpellingOf(withoutSize(cells.text(Role.GROUP), cells.text(Role.SIZE)));
        }
        Stream<String> parts = columns.stream().map(column -> column.text(cells.row()));
        return firstSpellingOf(parts.filter(part -> !part.isEmpty()).collect(Collectors.joining(BETWEEN_PARTS)));
    }

    /** Gives each group its first spelling, in a job that was merged from several files. */
    public static void unify(JobDraft draft) {
        GroupNames names = new GroupNames();
        draft.rows.forEach(row -> row.item.setGroup(names.firstSpellingOf(row.item.getGroup())));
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
        List<String> groups = draft.groups();
        List<DraftBin> types = List.copyOf(draft.bins);
        if (groups.equals(List.of("")) && groupsOf(types).count() > 1) {
            throw binsFile.error(
                    "its bin types are of different materials, but the items name none; add that column to them, or give "
                            + Role.NONE.flag);
        }
        draft.bins.clear();
        for (DraftBin bin : types) {
            String own = bin.type.getGroup();
            List<String> taken = own.isEmpty() ? List.of() : groupsTakenBy(own, groups);
            if (taken.size() > 1 && bin.type.getStock() != null) {
                String cause = "this stock of " + Cell.quoted(own) + " could be any of " + Cell.quoted(taken);
                throw binsFile.error(bin.size.line(), cause + "; give the file the items' columns too");
            }
            (taken.isEmpty() ? List.of(own) : taken)
                    .forEach(group -> draft.addCopyOf(bin).type.setGroup(group));
        }
    }

    /** One group for all is no rule, and without it the job is a plain one. */
    public static void dropIfOnlyOne(JobDraft draft) {
        List<String> groups = draft.groups();
        if (groups.size() == 1 && groupsOf(draft.bins).allMatch(groups::contains)) {
            draft.bins.forEach(bin -> bin.type.setGroup(""));
            draft.rows.forEach(row -> row.item.setGroup(""));
        }
    }

    private static Stream<String> groupsOf(List<DraftBin> bins) {
        return bins.stream()
                .map(bin -> bin.type.getGroup())
                .filter(group -> !group.isEmpty())
                .distinct();
    }

    private static List<String> groupsTakenBy(String name, List<String> groups) {
        Set<String> parts = Set.copyOf(partsOf(name));
        List<String> same = groups.stream()
                .filter(group -> Set.copyOf(partsOf(group)).equals(parts))
                .toList();
        Predicate<String> hasItsParts =
                group -> group.isEmpty() ? groups.size() == 1 : partsOf(group).containsAll(parts);
        return same.isEmpty() ? groups.stream().filter(hasItsParts).toList() : same;
    }

    private static List<String> partsOf(String name) {
        return Stream.of(name.split(BETWEEN_PARTS, -1)).map(GroupNames::keyOf).toList();
    }
}
