package io.heopack.loadtest.faults;

import static java.util.Objects.requireNonNull;

import io.heopack.loadtest.rig.Cluster;
import io.heopack.loadtest.rig.Rig;
import io.heopack.loadtest.rig.Service;
import io.heopack.support.UsageException;
import io.heopack.testkit.JavaProcess;
import io.heopack.testkit.KafkaNode;
import io.heopack.testkit.KafkaProxy;
import io.heopack.testkit.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.protocol.ApiKeys;

/** The service's instances, the brokers and the network between them, and the things that can happen to them. */
final class Deployment {
    private static final int MOST_INSTANCES = 3;
    private static final int CUTS = 10;

    /**
     * Past the session timeout of 8 s, the transaction timeout of 5 s and the 10 s after which a commit is in doubt.
     */
    private static final Duration FREEZE = Duration.ofSeconds(11);

    /** An embedded broker adds two to those of the instances, and stock brokers add the rest. */
    enum Fault {
        KILL,
        FREEZE,
        TERMINATE,
        SCALE_UP,
        SCALE_DOWN,
        BROKER_RESTART,
        BROKER_KILL,
        ROLLING_RESTART,
        LEADER_KILL,
        GROUP_COORDINATOR_KILL,
        TRANSACTION_COORDINATOR_KILL,
        CUT,
        STALL,
        LOST_REPLIES
    }

    private final Rig rig;
    private final SplittableRandom random;
    private final List<Service> instances = new ArrayList<>();

    Deployment(Rig rig, SplittableRandom random) {
        this.rig = rig;
        this.random = random;
        add();
        add();
        awaitReady();
    }

    /** Shuffled rounds of every kind of fault, so that a short schedule has them all too. */
    List<Fault> schedule(int count, Set<Fault> only) {
        List<Fault> schedule = new ArrayList<>();
        while (schedule.size() < count) {
            List<Fault> round = new ArrayList<>(List.of(Fault.values()));
            Fault last = rig.cluster() != null
                    ? Fault.LOST_REPLIES
                    : rig.ownsBroker() ? Fault.BROKER_KILL : Fault.SCALE_DOWN;
            round.retainAll(EnumSet.range(Fault.KILL, last));
            round.retainAll(only);
            if (round.isEmpty()) {
                throw new UsageException("Those faults need --brokers.");
            }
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
            case ROLLING_RESTART -> cluster().nodes().forEach(node -> restart(node, JavaProcess::terminate));
            case LEADER_KILL ->
                restart(
                        cluster()
                                .leaderOf(pick(List.of(
                                        rig.topics().results(),
                                        rig.topics().requests(),
                                        rig.topics().best()))),
                        JavaProcess::close);
            case GROUP_COORDINATOR_KILL ->
                restart(cluster().groupCoordinator(rig.topics().prefix()), JavaProcess::close);
            case TRANSACTION_COORDINATOR_KILL ->
                restart(cluster().transactionCoordinator(rig.topics().prefix()), JavaProcess::close);
            case CUT -> cutRepeatedly();
            case STALL ->
                spoil(
                        random.nextBoolean()
                                ? cluster().proxies()
                                : List.of(pick(cluster().proxies())),
                        KafkaProxy::stall);
            case LOST_REPLIES ->
                loseReplies(
                        pick(List.of(ApiKeys.END_TXN, ApiKeys.END_TXN, ApiKeys.PRODUCE, ApiKeys.TXN_OFFSET_COMMIT)));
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
        if (rig.ownsBroker()) {
            ending.accept(rig.broker());
            rig.startBroker();
        } else {
            restart(pick(cluster().nodes()), ending);
        }
    }

    private void restart(KafkaNode node, Consumer<JavaProcess> ending) {
        ending.accept(node.process());
        node.restart();
        cluster().awaitHealth();
    }

    private void cutRepeatedly() {
        for (int cut = 0; cut < CUTS; cut++) {
            cluster().proxies().forEach(KafkaProxy::cut);
            Waiting.untilTime(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(random.nextLong(50, 500)));
        }
    }

    private void loseReplies(ApiKeys kind) {
        spoil(cluster().proxies(), proxy -> proxy.loseReplies(kind));
    }

    private void spoil(List<KafkaProxy> proxies, Consumer<KafkaProxy> spoiling) {
        proxies.forEach(spoiling);
        Waiting.untilTime(System.nanoTime() + FREEZE.toNanos());
        proxies.forEach(KafkaProxy::heal);
    }

    private Cluster cluster() {
        return requireNonNull(rig.cluster());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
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
