package io.heopack.files.input.roles;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Meaning;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.table.Vocabulary;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.input.text.Line;
import io.heopack.files.input.text.Role;
import io.heopack.files.units.Amount;
import io.heopack.files.units.Unit;
import io.heopack.support.FlagNames;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Finds the rows that add up others, by their words and by their numbers. Where only one says so, it may ask. */
final class Totals {
    static final String REASON = "total";

    /** Sums that were printed with few digits, as du prints them, are this far off. */
    private static final double ROUGH = 0.1;

    private static final double ROUNDED = 0.005;
    private static final double EXACT = 1e-9;
    private static final int FEWEST_IN_A_BARE_LIST = 3;
    private static final int SMALLEST_BARE_TOTAL = 100;
    private static final int LONGEST_LABEL = 40;

    private final Table table;
    private final InputFile source;
    private final boolean hasIds;
    private final boolean hasQuantities;
    private final Map<String, Double> factors = new HashMap<>();
    private final Sums all = new Sums();
    private Sums block = new Sums();

    private static final class Sums {
        int rows;
        double sizes;
        double loads;
        double largest;
        long pieces;

        void add(double size, long quantity) {
            rows++;
            sizes += size;
            loads += size * quantity;
            largest = Math.max(largest, size);
            pieces += quantity;
        }

        boolean match(double size, double tolerance) {
            return rows > 0
                    && (Math.abs(size - sizes) <= tolerance * size || Math.abs(size - loads) <= tolerance * size);
        }
    }

    Totals(Table table) {
        this.table = table;
        source = table.source;
        hasIds = table.has(Role.ID)
                && table.rows.size() - table.get(Role.ID).texts().count() <= table.rows.size() / 2;
        hasQuantities = table.has(Role.QUANTITY);
    }

    /** Takes them out of the table. There is a size for each of its rows. */
    void dropBy(List<Amount> sizes) {
        Iterator<Amount> each = sizes.iterator();
        Line last = table.rows.isEmpty() ? null : table.rows.get(table.rows.size() - 1);
        table.drop(row -> isTotal(row, each.next(), row.equals(last)) ? REASON : null);
    }

    static boolean isWord(String text) {
        return Vocabulary.is(Meaning.TOTAL, text);
    }

    /** Whether a short cell has such a word, among others. */
    static boolean isNamedIn(Line row) {
        return row.filled()
                .anyMatch(text ->
                        text.length() <= LONGEST_LABEL && Vocabulary.occurs(Meaning.TOTAL, Vocabulary.fold(text)));
    }

    /** Says whether the next row is a total, and if it is not, counts it in. An empty quantity is -1. */
    private boolean isTotal(Line row, Amount amount, boolean last) {
        String count = hasQuantities ? table.get(Role.QUANTITY).text(row) : "1";
        long quantity = count.isEmpty() ? -1 : Math.max(0, Numbers.countIn(count));
        double size = amount.roughly()
                * factors.computeIfAbsent(
                        amount.unit(), unit -> Unit.named(unit).factor().doubleValue());
        // A total is no smaller than its parts, which spares most rows a look at their words.
        boolean total = !source.isKept(row)
                && (last || size >= block.largest || quantity >= block.pieces)
                && judge(row, size, quantity, table.get(Role.ID).text(row), last);
        if (total) {
            block = new Sums();
        } else {
            all.add(size, Math.max(1, quantity));
            block.add(size, Math.max(1, quantity));
        }
        return total;
    }

    private boolean judge(Line row, double size, long quantity, String id, boolean last) {
        boolean piecesMatch = hasQuantities && (quantity < 0 || quantity == all.pieces || quantity == block.pieces);
        if (isWord(id)
                || (id.isEmpty() && row.filled().anyMatch(Totals::isWord))
                || (id.equals(".") && (last || addsUp(size, ROUGH)))) {
            return piecesMatch || addsUp(size, EXACT) || roughlyAddsUp(size, last) || ask(row, FlagNames.KEEP_LINE);
        }
        if (!addsUp(size, quantity < 0 ? ROUNDED : EXACT)) {
            return false;
        }
        if (isNamedIn(row)) {
            // After a single piece, an equal one whose name only holds such a word is as likely.
            return block.rows > 1 || quantity < 0 || block.pieces > 1 || ask(row, FlagNames.KEEP_LINE);
        }
        if (!addsUp(size, EXACT) || all.rows < 2 || !id.isEmpty() || (block.rows == 1 && !all.match(size, EXACT))) {
            return false;
        }
        if (hasIds) {
            return piecesMatch || ask(row, FlagNames.SKIP_LINE);
        }
        return (hasQuantities ? piecesMatch : last && all.rows >= FEWEST_IN_A_BARE_LIST && size >= SMALLEST_BARE_TOTAL)
                && (quantity < 0 || ask(row, FlagNames.SKIP_LINE));
    }

    private boolean addsUp(double size, double tolerance) {
        return all.match(size, tolerance) || block.match(size, tolerance);
    }

    /** A row that is called a total may count rows that are not here, or be rounded. One that is less than the others together may be a piece. */
    private boolean roughlyAddsUp(double size, boolean last) {
        return addsUp(size, ROUGH) || (last && size >= all.sizes);
    }

    private boolean ask(Line row, String likeliest) {
        throw source.skipOrKeep(row.number, row.quoted() + " could be a total or a piece", likeliest);
    }
}
