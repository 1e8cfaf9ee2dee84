package io.heopack.engine.rule;

import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.IntTable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The families that matter, by class. Immutable once an instance holds it. */
public final class Families {
    /** The family of a class that has none, or one without a set-up and without a limit. It has no set-up. */
    public static final int NONE = -1;

    static final Families EMPTY = new Families(new int[0], new long[0], new long[0], Integer.MAX_VALUE);

    final long[] setupCosts;
    final long[] setupSizes;
    private final int[] familyOfClass;
    private final int mostPerBin;

    /** The classes of each family, after those that have none. */
    private final IntLists members;

    /** Takes over the arrays. */
    public Families(int[] familyOfClass, long[] setupSizes, long[] setupCosts, int mostPerBin) {
        this.familyOfClass = familyOfClass;
        this.setupSizes = setupSizes;
        this.setupCosts = setupCosts;
        this.mostPerBin = mostPerBin < setupSizes.length ? mostPerBin : Integer.MAX_VALUE;
        members = IntLists.positionsBy(
                Arrays.stream(familyOfClass).map(family -> family + 1).toArray(), setupSizes.length + 1);
    }

    Families among(int[] items) {
        return count() == 0
                ? EMPTY
                : new Families(
                        Arrays.stream(items).map(this::of).toArray(),
                        setupSizes.clone(),
                        setupCosts.clone(),
                        mostPerBin);
    }

    Families withCostsTimes(long factor) {
        return new Families(
                familyOfClass,
                setupSizes,
                Arrays.stream(setupCosts).map(cost -> cost * factor).toArray(),
                mostPerBin);
    }

    public int count() {
        return setupSizes.length;
    }

    public int of(int item) {
        return setupSizes.length == 0 ? NONE : familyOfClass[item];
    }

    /** The family's classes, in ascending order. */
    public IntStream classesOf(int family) {
        return Arrays.stream(members.toArray(family + 1));
    }

    /** One of the family's classes. */
    public int anyClassOf(int family, SplittableRandom random) {
        return members.value(random.nextInt(members.start(family + 1), members.end(family + 1)));
    }

    /** Adds something up over the different families of the classes in that part of the array. */
    public long sum(int[] items, int from, int to, IntToLongFunction ofFamily) {
        if (count() == 0) {
            return 0;
        }
        IntTable seen = new IntTable();
        long sum = 0;
        for (int at = from; at < to; at++) {
            int family = of(items[at]);
            sum += family != NONE && seen.add(family, 1) == 1 ? ofFamily.applyAsLong(family) : 0;
        }
        return sum;
    }

    public long setupSize(int family) {
        return family == NONE ? 0 : setupSizes[family];
    }

    public long setupCost(int family) {
        return family == NONE ? 0 : setupCosts[family];
    }

    /** The most families in a bin; {@link Integer#MAX_VALUE} if that cannot bind. */
    public int mostPerBin() {
        return mostPerBin;
    }

    public boolean areLimited() {
        return mostPerBin != Integer.MAX_VALUE;
    }
}
