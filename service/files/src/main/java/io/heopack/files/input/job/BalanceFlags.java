package io.heopack.files.input.job;

import io.heopack.avro.Objective;
import io.heopack.engine.Problem;
import io.heopack.files.input.numbers.Numbers;
import io.heopack.files.input.table.Heading;
import io.heopack.files.input.text.Cell;
import io.heopack.files.units.Amount;
import io.heopack.support.FlagNames;
import io.heopack.support.UsageException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flags of a balance, as they were typed. They override the file.
 *
 * @param isAsked whether {@code --balance} was given, with or without a count
 * @param resources those to balance, by their headings
 */
public record BalanceFlags(
        boolean isAsked,
        @Nullable Long count,
        List<String> resources,
        @Nullable String evenEnough) {
    public static final BalanceFlags NONE = new BalanceFlags(false, null, List.of(), null);

    private static final BigDecimal EVEN = BigDecimal.valueOf(1_000_000);

    boolean makeABalance() {
        return isAsked || !resources.isEmpty();
    }

    /** Makes the draft a balance, and gives each of its bin types a stock. */
    public void countBins(JobDraft draft) {
        if (!makeABalance() || !draft.speeds.isEmpty()) {
            return;
        }
        boolean isOneType = draft.bins.size() <= 1
                && draft.bins.stream()
                        .allMatch(bin -> count != null || (bin.type.getId().isEmpty() && bin.type.getStock() == null));
        if (isOneType) {
            draft.balance(count != null ? count : namedPlaces(draft));
        } else {
            useListedBins(draft);
        }
        if (!draft.isRequest && draft.bins.stream().anyMatch(bin -> bin.cost != null)) {
            draft.bins.forEach(bin -> bin.cost = null);
            draft.source.report.remark("the bins' costs play no part in a balance");
        }
    }

    /** The draft must have all its resources. */
    public void applyTo(JobDraft draft) {
        if (!resources.isEmpty()) {
            draft.request.setBalanced(
                    resources.stream().map(name -> resourceCalled(name, draft)).toList());
        }
        if (evenEnough != null) {
            draft.evenEnough = draft.request.getBalanced().isEmpty()
                    ? Numbers.ofFlag(FlagNames.EVEN_ENOUGH, evenEnough)
                    : Amount.of(millionths(evenEnough.strip()), 0);
        }
    }

    private static long namedPlaces(JobDraft draft) {
        long named = draft.places.stream()
                .map(JobDraft.Place::bin)
                .filter(bin -> !bin.isEmpty())
                .distinct()
                .count();
        if (named == 0) {
            throw new UsageException("A balance needs its bins. Give their number after " + FlagNames.BALANCE
                    + ", or list them with " + FlagNames.BINS + ".");
        }
        return named;
    }

    /** A type without a stock is one bin. */
    private void useListedBins(JobDraft draft) {
        draft.request.setObjective(Objective.BALANCE);
        draft.bins.forEach(bin -> bin.type.setStock(Objects.requireNonNullElse(bin.type.getStock(), 1L)));
        long listed = draft.bins.stream().mapToLong(bin -> bin.type.getStock()).sum();
        if (count != null && count != listed) {
            throw new UsageException(FlagNames.BALANCE + " is " + count + ", but " + listed
                    + " bins are listed. Leave the number out, or give each type its stock.");
        }
    }

    /** A name that nothing has stays as it is, and the request's check then lists those that there are. */
    private static String resourceCalled(String name, JobDraft draft) {
        String words = Heading.of(name).words();
        String ofSizes = Heading.of(draft.sizeHeading).words();
        if (words.equals(Problem.SIZE) || (!words.isEmpty() && words.equals(ofSizes))) {
            return Problem.SIZE;
        }
        Stream<String> alike = draft.resources().stream()
                .filter(each -> Heading.of(each).words().equals(words));
        return draft.resources().contains(name) ? name : alike.findFirst().orElse(name);
    }

    private static BigDecimal millionths(String text) {
        BigDecimal share = text.matches("\\d{1,9}(\\.\\d{1,4})? ?%")
                ? new BigDecimal(text.replace("%", "").strip()).movePointRight(4)
                : text.matches("\\d{1,15}") ? new BigDecimal(text) : BigDecimal.ZERO;
        if (share.compareTo(EVEN) < 0) {
            throw new UsageException(FlagNames.EVEN_ENOUGH + " is " + Cell.quoted(text)
                    + "; give a share of 100% or more, such as 110%, or the same in millionths, such as 1100000.");
        }
        return share;
    }
}
