package io.heopack.files.input.roles;

import io.heopack.files.input.table.Column;
import io.heopack.files.input.table.JobHints;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Unit;
import java.util.List;

/** Tests a column that was chosen as the size against the capacity and against the columns that are not used. */
final class SizeEvidence {
    /** A largest piece below this share of the capacity is more likely a measure of something else. */
    private static final double LEAST_LIKELY_SHARE = 1.0 / 50;

    private static final int LARGEST_LIKELY_COUNT = 99;

    private final Table table;
    private final JobHints around;
    private final Column size;

    SizeEvidence(Table table, JobHints around) {
        this.table = table;
        this.around = around;
        size = table.get(Role.SIZE);
    }

    /** True if the capacity is not known as a bare number. */
    static boolean suits(Column column, JobHints around) {
        return around.capacity() == 0 || (column.largest() <= around.capacity() && !isTiny(column, around));
    }

    /** Asks if another column has a claim. */
    void check() {
        for (Column rival : table.free().filter(this::isRival).toList()) {
            if (hasTheBetterClaim(rival) || (suits(rival, around) && hasAClaim(rival))) {
                boolean isLikelier = hasTheBetterClaim(rival) || !suits(size, around);
                throw table.eitherOf(size, rival, Role.SIZE, isLikelier ? rival : size);
            }
        }
        boolean binsAreLengths = around.dimension().equals(Unit.LENGTH);
        if (binsAreLengths && size.means(Meaning.WEIGHT) && contradictsTheCapacity()) {
            throw table.ask(size.label() + " is no length, like the capacity; name the sizes with " + Role.SIZE.flag);
        }
    }

    private static boolean isTiny(Column column, JobHints around) {
        return column.largest() < LEAST_LIKELY_SHARE * around.capacity();
    }

    private boolean isRival(Column column) {
        return (column.means(Meaning.UNKNOWN) || SizeColumn.isKey(column.heading))
                && column.isNumeric()
                && !column.heading.has(Meaning.TOTAL, Meaning.WORTH)
                && !SizeColumn.isNegative(column)
                && (SizeColumn.isFilledIn(column, table) || !SizeColumn.isFilledIn(size, table))
                && (!column.isSequence() || column.texts().noneMatch("1"::equals))
                && Table.withoutCopies(List.of(size, column)).size() > 1;
    }

    private boolean hasTheBetterClaim(Column rival) {
        boolean isAMisspeltLength = rival.heading.resembles(Meaning.LENGTH);
        if (contradictsTheCapacity()) {
            return isAMisspeltLength || SizeColumn.dimensionOf(rival).equals(around.dimension());
        }
        boolean isSure = size.means(Meaning.LENGTH) || isConfirmedByTheCapacity();
        return (table.isHidden(size) && !table.isHidden(rival) && rival.meaning() == size.meaning())
                || (isAMisspeltLength && suits(rival, around) && !isSure);
    }

    private boolean hasAClaim(Column rival) {
        if (size.means(Meaning.LENGTH)) {
            return rival.means(Meaning.UNKNOWN)
                    ? isTiny(size, around)
                            || (!size.heading.exact()
                                    && !size.heading.has(Meaning.CUT)
                                    && SizeColumn.claimsLength(rival))
                    : rival.means(Meaning.LENGTH)
                            && rival.heading.has(Meaning.BAR)
                            && !rival.heading.has(Meaning.STOCK)
                            && rival.largest() < around.capacity();
        }
        boolean isLarger = rival.largest() > size.largest()
                && (isTiny(size, around) || !rival.hasOnlyCountsUpTo(LARGEST_LIKELY_COUNT));
        return !isConfirmedByTheCapacity()
                && !rival.means(Meaning.CROSS_SIZE)
                && !rival.heading.has(Meaning.OF_A_COMPUTER)
                && (size.means(Meaning.CROSS_SIZE)
                        || (around.capacity() > 0 && (isLarger || SizeColumn.claimsLength(rival))));
    }

    /** A width has the unit of a length, and is no better for it. */
    private boolean isConfirmedByTheCapacity() {
        return !around.dimension().isEmpty()
                && around.dimension().equals(SizeColumn.dimensionOf(size))
                && !size.means(Meaning.CROSS_SIZE);
    }

    private boolean contradictsTheCapacity() {
        String dimension = SizeColumn.dimensionOf(size);
        return !around.dimension().isEmpty() && !dimension.isEmpty() && !dimension.equals(around.dimension());
    }
}
