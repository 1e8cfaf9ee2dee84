package io.heopack.engine.load;

import io.heopack.engine.BinType;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import io.heopack.engine.support.Saturating;
import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * One balanced resource of a problem, in the caller's terms.
 *
 * @param total what all pieces to pack use of it
 * @param allLimits the sum of the limits of all bins in stock
 */
public record FairShare(Problem problem, String resource, long total, BigInteger allLimits) {
    /** The cost of a load that is just its fair share. */
    public static final long EVEN = 1_000_000;

    public static FairShare of(Problem problem, String resource) {
        long total = IntStream.range(0, problem.rowCount())
                .mapToLong(row -> Saturating.multiply(useOf(problem, resource, row), problem.quantityToPack(row)))
                .reduce(0, Saturating::add);
        BigInteger limits = IntStream.range(0, problem.binTypes().size())
                .mapToObj(type -> BigInteger.valueOf(limitOf(problem, resource, type))
                        .multiply(BigInteger.valueOf(problem.stock(type))))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return new FairShare(problem, resource, total, limits);
    }

    public long limit(int type) {
        return limitOf(problem, resource, type);
    }

    /** A bin that has none of the resource has no share of it, and counts for nothing. */
    long costOf(PackedBins bins) {
        long load = 0;
        for (Pieces pieces : bins.items()) {
            load = Saturating.add(load, Saturating.multiply(useOf(problem, resource, pieces.row()), pieces.quantity()));
        }
        BigInteger divisor = BigInteger.valueOf(total).multiply(BigInteger.valueOf(limit(bins.binType())));
        return divisor.signum() == 0
                ? 0
                : allLimits
                        .multiply(BigInteger.valueOf(load))
                        .multiply(BigInteger.valueOf(EVEN))
                        .add(divisor)
                        .subtract(BigInteger.ONE)
                        .divide(divisor)
                        .min(BigInteger.valueOf(Long.MAX_VALUE))
                        .longValueExact();
    }

    public static long useOf(Problem problem, String resource, int row) {
        return resource.equals(Problem.SIZE) ? problem.size(row) : problem.use(row, resource);
    }

    public static long limitOf(Problem problem, String resource, int type) {
        BinType bin = problem.binTypes().get(type);
        return resource.equals(Problem.SIZE) ? bin.capacity() : bin.limit(resource);
    }
}
