package io.heopack.loadtest.rig;

import io.heopack.avro.BinType;
import io.heopack.avro.PackedItem;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.PackingResult;
import io.heopack.avro.Pattern;
import io.heopack.avro.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks a result against its request as a caller would, with none of the engine's code. */
public final class Verifier {
    private Verifier() {}

    /** The first fault; null if there is none. Too little stock passes only for a request that limits all its stock. */
    public static @Nullable String faultOf(PackingRequest request, PackingResult result) {
        if (result.getError() != null) {
            boolean shortOfStock = result.getStatus() == Status.INFEASIBLE || result.getStatus() == Status.NO_SOLUTION;
            return shortOfStock && request.getBinTypes().stream().allMatch(type -> type.getStock() != null)
                    ? null
                    : result.getStatus() + ": " + result.getError().getMessage();
        }
        long[] packed = new long[request.getItems().size()];
        long[] used = new long[request.getBinTypes().size()];
        for (Pattern pattern : result.getPatterns()) {
            long load = 0;
            long pieces = 0;
            for (PackedItem item : pattern.getItems()) {
                load += request.getItems().get(item.getIndex()).getSize() * item.getQuantity();
                pieces += item.getQuantity();
                packed[item.getIndex()] += item.getQuantity() * pattern.getCount();
            }
            used[pattern.getBinType()] += pattern.getCount();
            if (load != pattern.getLoad()
                    || load + (pieces - 1) * request.getKerf()
                            > request.getBinTypes().get(pattern.getBinType()).getCapacity()) {
                return "a bin is overloaded, or its load is misreported";
            }
        }
        for (int row = 0; row < packed.length; row++) {
            if (packed[row] != request.getItems().get(row).getQuantity()) {
                return "row " + row + " is not packed exactly";
            }
        }
        return faultOfTotals(request, result, used);
    }

    private static @Nullable String faultOfTotals(PackingRequest request, PackingResult result, long[] used) {
        long cost = 0;
        for (int t = 0; t < used.length; t++) {
            BinType type = request.getBinTypes().get(t);
            if (type.getStock() != null && used[t] > type.getStock()) {
                return "the stock of type " + t + " is exceeded";
            }
            cost += used[t] * (type.getCost() != null ? type.getCost() : used.length == 1 ? 1 : type.getCapacity());
        }
        boolean agrees = cost == result.getCost()
                && Arrays.stream(used).sum() == result.getBinCount()
                && result.getLowerBound() <= cost
                && (result.getStatus() == Status.OPTIMAL) == (result.getLowerBound() == cost);
        return agrees ? null : "the totals or the status do not match the patterns";
    }
}
