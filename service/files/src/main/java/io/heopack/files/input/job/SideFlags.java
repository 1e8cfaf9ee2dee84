package io.heopack.files.input.job;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.text.Cell;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flags for bins that exist, for families and for offcuts, as they were typed. They override the file.
 *
 * @param drained the ids of the bins to empty
 * @param speeds of the workers of a balance
 * @param keepsGroups whether a group that all rows share must stay named, as it must for the stock that is left
 */
public record SideFlags(
        @Nullable String moveCost,
        List<String> drained,
        List<String> speeds,
        @Nullable String trim,
        @Nullable String minOffcut,
        @Nullable String setupSize,
        @Nullable String setupCost,
        boolean keepsGroups) {
    static final int SPEED_DECIMALS = 3;

    public static final SideFlags NONE = new SideFlags(null, List.of(), List.of(), null, null, null, null, false);

    /** The draft must have its bin types, unless there are speeds. */
    public void applyTo(JobDraft draft) {
        Numbers.ifGiven(FlagNames.MIN_OFFCUT, minOffcut, amount -> draft.minOffcut = amount);
        Numbers.ifGiven(FlagNames.TRIM, trim, amount -> draft.bins.forEach(bin -> bin.trim = amount));
        if (!draft.places.isEmpty()) {
            new CurrentPlaces(draft).apply();
        }
        Numbers.ifGiven(FlagNames.MOVE_COST, moveCost, amount -> chargeMoves(draft, Numbers.decimalOf(amount)));
        drained.forEach(id -> drain(draft, id));
        if (setupSize != null || setupCost != null) {
            setUpEachFamily(draft);
        }
    }

    /** Makes a worker of the one bin type for each speed. A capacity that is given is that of a worker of speed 1. */
    public void addWorkers(JobDraft draft, @Nullable Long balance) {
        if (speeds.isEmpty()) {
            return;
        }
        if (draft.bins.size() > 1 || (balance != null && balance != speeds.size())) {
            throw new UsageException(FlagNames.SPEEDS + " names each worker, so give it with one bin type at most, and "
                    + FlagNames.BALANCE + " " + speeds.size() + " or none.");
        }
        draft.balance(1);
        draft.speeds = speeds.stream().map(SideFlags::speedOf).toList();
        DraftBin worker = draft.bins.remove(0);
        IntStream.rangeClosed(1, speeds.size())
                .forEach(number -> draft.addCopyOf(worker).type.setId("" + number));
    }

    private static BigDecimal speedOf(String text) {
        if (!text.strip().matches("\\d{1,6}(\\.\\d{1,3})?") || new BigDecimal(text.strip()).signum() == 0) {
            throw new UsageException(FlagNames.SPEEDS + " has " + Cell.quoted(text)
                    + "; give numbers above 0 with up to three decimals, such as 1,1,2.5.");
        }
        return new BigDecimal(text.strip());
    }

    private static void chargeMoves(JobDraft draft, BigDecimal cost) {
        if (draft.bins.stream().allMatch(bin -> bin.type.getHolds().isEmpty()) && draft.places.isEmpty()) {
            throw draft.source.error("no piece is in a bin yet, so " + FlagNames.MOVE_COST
                    + " has nothing to charge; give " + FlagNames.CURRENT_COLUMN);
        }
        draft.rows.forEach(row -> row.moveCost = cost);
    }

    private static void drain(JobDraft draft, String id) {
        List<DraftBin> named =
                draft.bins.stream().filter(bin -> bin.type.getId().equals(id)).toList();
        if (named.isEmpty()) {
            throw draft.source.error("no bin is called " + Cell.quoted(id) + " for " + FlagNames.DRAIN + "; "
                    + CurrentPlaces.someNames(draft));
        }
        named.forEach(bin -> bin.type.setStock(0L));
    }

    private void setUpEachFamily(JobDraft draft) {
        Set<String> names =
                draft.families.stream().map(each -> each.family.getName()).collect(Collectors.toSet());
        Stream<String> ofRows = draft.rows.stream().map(row -> row.item.getFamily());
        ofRows.filter(name -> !name.isEmpty() && names.add(name)).forEach(draft::addFamily);
        if (names.isEmpty()) {
            throw draft.source.error("no row has a family to set up; give " + FlagNames.FAMILY_COLUMN);
        }
        Numbers.ifGiven(FlagNames.SETUP_SIZE, setupSize, size -> draft.families.forEach(each -> each.setupSize = size));
        Numbers.ifGiven(
                FlagNames.SETUP_COST,
                setupCost,
                cost -> draft.families.forEach(each -> each.setupCost = Numbers.decimalOf(cost)));
    }
}
