package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.Instance;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The sizes of an instance's costs, for steering.
 *
 * @param step a small cost of a move, a set-up or a penalty; 0 if only bins cost anything
 * @param ofABin what one bin's volume is worth, and at least 1
 */
record CostScale(double step, double ofABin) {
    private static final int SAMPLES = 200;

    static CostScale of(Instance instance) {

        long[] steps = Stream.of(
                        sample(instance.holdings().entryCount(), instance.holdings()::savedCost),
                        sample(instance.families().count(), instance.families()::setupCost),
                        sample(
                                instance.classCount(),
                                item -> instance.classes().isOptional(item)
                                        ? instance.classes().penalty(item)
                                        : 0))
                .flatMapToLong(costs -> costs)
                .filter(cost -> cost > 0)
                .sorted()
                .toArray();
        double step = steps.length == 0 ? 0 : (double) steps[steps.length / 3];
        return new CostScale(
                step,
                Math.max(
                        1,
                        Math.max(
                                4 * step,
                                sample(instance.typeCount(), instance::cost)
                                        .average()
                                        .orElse(0))));
    }

    private static LongStream sample(int count, IntToLongFunction costOf) {
        return IntStream.iterate(0, at -> at < count, at -> at + 1 + count / SAMPLES)
                .mapToLong(costOf);
    }
}
