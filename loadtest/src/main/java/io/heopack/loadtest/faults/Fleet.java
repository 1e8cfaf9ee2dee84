package io.heopack.loadtest.faults;

import io.heopack.loadtest.rig.JavaProcess;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.Service;
import io.heopack.loadtest.rig.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The service's instances and the broker, and the things that can happen to them. */
final class Fleet {
    private static final int MOST_INSTANCES = 3;

    /** Past the session timeout of 8 s and the transaction timeout of 5 s. */
    private static final Duration FREEZE = Duration.ofSeconds(11);

    enum Fault {
        KILL,
        FREEZE,
        TERMINATE,
        SCALE_UP,
        SCALE_DOWN,
        BROKER_RESTART,
        BROKER_KILL
    }

    private final Rig rig;
    private final SplittableRandom random;
    private final List<Service> instances = new ArrayList<>();

    Fleet(Rig rig, SplittableRandom random) {
        this.rig = rig;
        this.random = random;
        add();
        add();
        awaitReady();
    }

    /** Shuffled rounds of every kind of fault, so that a short schedule has them all too. */
    List<Fault> schedule(int count) {
        List<Fault> schedule = new ArrayList<>();
        while (schedule.size() < count) {
            List<Fault> round = new ArrayList<>(List.of(Fault.values()));
            round.removeIf(fault -> !rig.ownsBroker() && fault.name().startsWith("BROKER"));
            Collections.shuffle(round, new Random(random.nextLong()));
            schedule.addAll(round);
        }
        return schedule.subList(0, count);
    }

    /** Causes the fault, and returns once all instances are ready again. */
    void suffer(Fault fault) {
        switch (fault) {
            case KILL -> replaceOne(JavaProcess::close);
            case TERMINATE -> replaceOne(JavaProcess::terminate);
            case FREEZE -> freezeOne();
            case SCALE_UP -> scale(instances.size() < MOST_INSTANCES);
            case SCALE_DOWN -> scale(instances.size() == 1);
            case BROKER_RESTART -> restartBroker(JavaProcess::terminate);
            case BROKER_KILL -> restartBroker(JavaProcess::close);
        }
        awaitReady();
    }

    private void scale(boolean up) {
        if (up) {
            add();
        } else {
            takeOne().process().terminate();
        }
    }

    private void replaceOne(Consumer<JavaProcess> ending) {
        ending.accept(takeOne().process());
        add();
    }

    private void freezeOne() {
        JavaProcess process = instances.get(random.nextInt(instances.size())).process();
        process.freeze();
        Waiting.untilTime(System.nanoTime() + FREEZE.toNanos());
        process.thaw();
    }

    private void restartBroker(Consumer<JavaProcess> ending) {
        ending.accept(rig.broker());
        rig.startBroker();
    }

    private Service takeOne() {
        return instances.remove(random.nextInt(instances.size()));
    }

    private void add() {
        instances.add(rig.startService("heopack.shutdown-grace=1s"));
    }

    private void awaitReady() {
        instances.forEach(Service::awaitReady);
    }
}
