package io.heopack.files.input.job;

import io.heopack.files.input.numbers.Numbers;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line adds to a file's job, as it was typed. It overrides the file.
 *
 * @param bins each {@code CAPACITY[:COST[:STOCK[:ID]]]}
 * @param limits the amount of each further resource
 */
public record JobFlags(
        @Nullable String capacity,
        List<String> bins,
        @Nullable String binsFile,
        @Nullable String kerf,
        BalanceFlags balance,
        Map<String, String> limits,
        boolean packWhatFits,
        @Nullable String warmStart,
        SideFlags side) {
    public static final JobFlags NONE =
            new JobFlags(null, List.of(), null, null, BalanceFlags.NONE, Map.of(), false, null, SideFlags.NONE);

    /** Whether a file without bin types will do. */
    public boolean givesBins() {
        return capacity != null
                || !bins.isEmpty()
                || binsFile != null
                || balance.makeABalance()
                || !side.speeds().isEmpty();
    }

    /** The types of {@code --capacity} and {@code --bin}. */
    public List<DraftBin> binTypes() {
        if (capacity == null) {
            return bins.stream().map(JobFlags::binOf).toList();
        }
        if (!bins.isEmpty() || binsFile != null) {
            throw new UsageException("Give either " + FlagNames.CAPACITY + " or bin types, not both.");
        }
        return List.of(new DraftBin(Numbers.ofFlag(FlagNames.CAPACITY, capacity)));
    }

    private static DraftBin binOf(String text) {
        List<String> parts = new ArrayList<>(List.of(text.split(":", 4)));
        parts.addAll(List.of("", "", ""));
        if (!parts.get(2).matches("\\d{0,18}")) {
            throw new UsageException(FlagNames.BIN + " " + text + ": the stock must be a whole number.");
        }
        DraftBin bin = new DraftBin(Numbers.ofFlag(FlagNames.BIN, parts.get(0)));
        bin.cost = parts.get(1).isEmpty() ? null : Numbers.decimalOf(Numbers.ofFlag(FlagNames.BIN, parts.get(1)));
        bin.type.setStock(parts.get(2).isEmpty() ? null : Long.valueOf(parts.get(2)));
        bin.type.setId(parts.get(3));
        return bin;
    }
}
