package io.heopack.loadtest.instances;

import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Held;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Short requests that tempt the work around the search to pass over all pairs of something. Each grows with one number. */
public enum LopsidedJobs {
    /** One bin is drained into that many bins of one piece. */
    MANY_MOVES(1_000_000_000) {
        @Override
        void fill(PackingRequest request, int size) {
            request.getItems().add(item(1).setQuantity(size).build());
            request.getBinTypes()
                    .add(existing(size, List.of(held(0, size))).setStock(0L).build());
            request.getBinTypes().add(type(1).build());
        }
    },
    /** Each existing bin has a piece that is allowed only there, and one more piece has no room. */
    ONE_TOO_MANY(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            OWN_BINS.fill(request, size);
            request.getItems().add(item(6).setAllowed(List.of(id(size - 1))).build());
        }
    },
    /** Each existing bin has a piece that is allowed only there. */
    OWN_BINS(70_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                request.getItems().add(item(6).setAllowed(List.of(id(at))).build());
                request.getBinTypes()
                        .add(existing(10, List.of(held(at, 1)))
                                .setTags(List.of(id(at)))
                                .build());
            }
        }
    },
    /** Two full bins must exchange all their pieces. */
    SWAP(2_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int side = 0; side < 2; side++) {
                List<Held> holds = new ArrayList<>();
                for (int at = 0; at < size; at++) {
                    holds.add(held(request.getItems().size(), 1));
                    request.getItems()
                            .add(item(1).setAllowed(List.of(id(1 - side))).build());
                }
                request.getBinTypes()
                        .add(existing(size, holds).setTags(List.of(id(side))).build());
            }
        }
    },
    /** Each row allows every other type by a common tag, and one more by its id. */
    TAG_AND_ID(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                request.getItems()
                        .add(item(3 + at % 5)
                                .setAllowed(List.of("common", id(at)))
                                .build());
                request.getBinTypes()
                        .add(type(10).setStock(1L)
                                .setTags(at % 2 == 0 ? List.of("common", id(at)) : List.of(id(at)))
                                .build());
            }
        }
    },
    /** Each optional row lies just beyond the types, whose sizes rise as their memory falls. */
    MISFITS(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                request.getItems()
                        .add(item(1 + at)
                                .setUses(memory(size - at + 1))
                                .setPenalty(1L)
                                .build());
                request.getBinTypes()
                        .add(type(1 + at).setLimits(memory(size - at)).build());
            }
        }
    },
    /** Each row fits exactly one of those types, far from that of the row before. */
    ONE_FIT(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                long fit = at * 7_919L % size;
                request.getItems().add(item(1 + fit).setUses(memory(size - fit)).build());
                request.getBinTypes()
                        .add(type(1 + at).setLimits(memory(size - at)).build());
            }
        }
    },
    /** Each row is a group, and has a type of its own. */
    OWN_GROUPS(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                request.getItems().add(item(3).setQuantity(4).setGroup(id(at)).build());
                request.getBinTypes().add(type(10).setGroup(id(at)).build());
            }
        }
    },
    /** Each family stays together, and only the last of the types has room for one. */
    WHOLE_FAMILIES(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                request.getFamilies()
                        .add(Family.newBuilder()
                                .setName(id(at))
                                .setTogether(true)
                                .build());
                request.getItems()
                        .add(item(size).setQuantity(2).setFamily(id(at)).build());
                request.getBinTypes().add(type(size + at + 1).build());
            }
        }
    },
    /** One row names every other type by its id, and has a piece for each. */
    MANY_IDS(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            List<String> ids =
                    IntStream.range(0, size / 2).mapToObj(at -> id(2 * at)).toList();
            request.getItems()
                    .add(item(6).setQuantity(ids.size()).setAllowed(ids).build());
            for (int at = 0; at < size; at++) {
                request.getBinTypes()
                        .add(type(10).setStock(1L).setTags(List.of(id(at))).build());
            }
        }
    },
    /** One row is in every existing bin, and in a conflict of its own with each other row. */
    MANY_LISTS(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            request.getItems().add(item(6).setQuantity(size).build());
            request.setConflicts(IntStream.rangeClosed(1, size)
                    .mapToObj(row -> List.of(0, row))
                    .toList());
            for (int at = 1; at < size; at++) {
                request.getBinTypes().add(existing(10, List.of(held(0, 1))).build());
            }
            request.getBinTypes().add(type(10).build());
            request.getItems().addAll(Collections.nCopies(size, item(1).build()));
        }
    },
    /** Two rows take turns in the existing bins, and stand together in a conflict with each further row. A drained bin has a piece for each of those bins. */
    SHARED_LISTS(10_000) {
        @Override
        void fill(PackingRequest request, int size) {
            request.getItems()
                    .addAll(Collections.nCopies(2, item(6).setQuantity(size / 2).build()));
            request.setConflicts(IntStream.range(2, size + 2)
                    .mapToObj(row -> List.of(0, 1, row))
                    .toList());
            for (int at = 1; at < size; at++) {
                request.getBinTypes().add(existing(10, List.of(held(at % 2, 1))).build());
            }
            request.getItems().addAll(Collections.nCopies(size, item(1).build()));
            request.getItems().add(item(4).setQuantity(size).build());
            request.getBinTypes()
                    .add(existing(4L * size, List.of(held(size + 2, size)))
                            .setStock(0L)
                            .build());
            request.getBinTypes().add(type(10).build());
        }
    },

    /** Each row must spread over two zones, and the last row has only one. */
    FEW_ZONES(20_000) {
        @Override
        void fill(PackingRequest request, int size) {
            for (int at = 0; at < size; at++) {
                request.getItems()
                        .add(item(1).setQuantity(2)
                                .setMaxPerZone(1)
                                .setAllowed(List.of(id(at), id(at + 1)))
                                .build());
                request.getBinTypes()
                        .add(type(10).setZone(id(at)).setTags(List.of(id(at))).build());
            }
        }
    };

    public final int usualSize;

    LopsidedJobs(int usualSize) {
        this.usualSize = usualSize;
    }

    public PackingRequest request(int size, Duration budget) {
        PackingRequest request = PackingRequest.newBuilder()
                .setRequestId(name())
                .setItems(new ArrayList<>())
                .setBinTypes(new ArrayList<>())
                .setFamilies(new ArrayList<>())
                .setTimeBudgetMs(budget.toMillis())
                .setSeed(1L)
                .build();
        fill(request, size);
        return request;
    }

    abstract void fill(PackingRequest request, int size);

    private static Item.Builder item(long size) {
        return Item.newBuilder().setSize(size);
    }

    private static BinType.Builder type(long capacity) {
        return BinType.newBuilder().setCapacity(capacity).setCost(1L);
    }

    private static BinType.Builder existing(long capacity, List<Held> holds) {
        return type(capacity).setStock(1L).setHolds(holds);
    }

    private static Held held(int row, long quantity) {
        return Held.newBuilder().setIndex(row).setQuantity(quantity).build();
    }

    private static Map<String, Long> memory(long amount) {
        return Map.of("memory", amount);
    }

    private static String id(int number) {
        return "n" + number;
    }
}
