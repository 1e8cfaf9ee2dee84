package io.heopack.testkit;

import static java.util.Objects.requireNonNull;

import io.heopack.support.Threads;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.DescribeProducersResponseData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.protocol.MessageUtil;
import org.jspecify.annotations.Nullable;

/**
 * Stands between clients and one broker on loopback, and spoils their traffic on demand. It knows Kafka's framing, so
 * it can pick out one kind of request. A message that it loses takes its connection with it, as it would on a real
 * network.
 */
public final class KafkaProxy implements AutoCloseable {
    /** A reply starts with its number, and an empty list of tags. */
    private static final int FLEXIBLE_HEADER_BYTES = 5;

    private final ServerSocket entrance;
    private final int brokerPort;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Map<String, Set<String>> clientsByText = new ConcurrentHashMap<>();
    private volatile Set<ApiKeys> lostRequests = Set.of();
    private volatile Set<ApiKeys> lostReplies = Set.of();
    private volatile @Nullable String lostTopicId;
    private volatile CompletableFuture<Void> lagging = CompletableFuture.completedFuture(null);
    private volatile CompletableFuture<Void> flowing = CompletableFuture.completedFuture(null);

    public KafkaProxy(int brokerPort) {
        this.brokerPort = brokerPort;
        try {
            entrance = new ServerSocket(0, 200, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Threads.named("proxy").newThread(this::accept).start();
    }

    public String address() {
        return "127.0.0.1:" + entrance.getLocalPort();
    }

    /** Closes every connection. New ones work. */
    public void cut() {
        sockets.forEach(this::hangUp);
    }

    /** Holds all traffic until {@link #heal}, and closes nothing. */
    public void stall() {
        flowing = new CompletableFuture<>();
    }

    public void loseRequests(ApiKeys... kinds) {
        lostRequests = Set.of(kinds);
    }

    /** The broker acts on these requests, but the client never learns of it. */
    public void loseReplies(ApiKeys... kinds) {
        lostReplies = Set.of(kinds);
    }

    /** Loses every fetch that names the topic, until the result is closed. */
    public AutoCloseable loseFetchesOf(Uuid topic) {
        lostTopicId = asText(ByteBuffer.allocate(16)
                .putLong(topic.getMostSignificantBits())
                .putLong(topic.getLeastSignificantBits())
                .flip());
        return this::heal;
    }

    /** Describes the producers once as a replica does that has their records, but not yet the markers. The result completes when it has. */
    public CompletableFuture<Void> lagOnce() {
        lagging = new CompletableFuture<>();
        return lagging;
    }

    /** The ids of the clients whose short requests hold the text, from now on. */
    public Set<String> clientsThatSend(String text) {
        return clientsByText.computeIfAbsent(text, unused -> ConcurrentHashMap.newKeySet());
    }

    public void heal() {
        lostTopicId = null;
        lostRequests = Set.of();
        lostReplies = Set.of();
        flowing.complete(null);
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        heal();
        cut();
    }

    private void accept() {
        while (!entrance.isClosed()) {
            try {
                link(entrance.accept());
            } catch (IOException closed) {
                // The loop's condition says whether that was the end.
            }
        }
    }

    private void link(Socket client) {
        try {
            Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
            sockets.addAll(List.of(client, broker));
            Map<Integer, ApiKeys> asked = new ConcurrentHashMap<>();
            pump(client, broker, request -> {
                ApiKeys kind = ApiKeys.forId(request.getShort(0));
                asked.put(request.getInt(4), kind);
                clientsByText.forEach((text, clients) -> {
                    if (request.limit() < 4_096 && asText(request.duplicate()).contains(text)) {
                        clients.add(asText(request.slice(10, request.getShort(8))));
                    }
                });
                String topicId = lostTopicId;
                return !lostRequests.contains(kind)
                        && !(kind == ApiKeys.FETCH
                                && topicId != null
                                && asText(request).contains(topicId));
            });
            pump(broker, client, reply -> {
                ApiKeys kind = requireNonNull(asked.remove(reply.getInt(0)));
                if (kind == ApiKeys.DESCRIBE_PRODUCERS && lagging.complete(null)) {
                    reopenTransactions(reply.slice(FLEXIBLE_HEADER_BYTES, reply.limit() - FLEXIBLE_HEADER_BYTES));
                }
                return !lostReplies.contains(kind);
            });
        } catch (IOException brokerIsDown) {
            hangUp(client);
        }
    }

    private void pump(Socket from, Socket to, Predicate<ByteBuffer> passes) throws IOException {
        to.setTcpNoDelay(true);
        DataInputStream in = new DataInputStream(new java.io.BufferedInputStream(from.getInputStream()));
        OutputStream out = to.getOutputStream();
        Runnable copying = () -> {
            try {
                for (ByteBuffer frame = read(in); passes.test(frame.slice(4, frame.limit() - 4)); frame = read(in)) {
                    flowing.join();
                    out.write(frame.array(), frame.arrayOffset(), frame.limit());
                }
            } catch (IOException hungUp) {
                // The other side is told below.
            }
            flowing.join();
            List.of(from, to).forEach(this::hangUp);
        };
        Threads.named("proxy").newThread(copying).start();
    }

    /** An offset has a fixed width, so the reply is changed where it lies. */
    private static void reopenTransactions(ByteBuffer body) {
        short version = 0;
        var reply = new DescribeProducersResponseData(new ByteBufferAccessor(body.duplicate()), version);
        reply.topics().stream()
                .flatMap(topic -> topic.partitions().stream())
                .flatMap(partition -> partition.activeProducers().stream())
                .forEach(producer -> producer.setCurrentTxnStartOffset(0));
        body.put(MessageUtil.toByteBufferAccessor(reply, version).buffer());
    }

    private static ByteBuffer read(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] frame = new byte[4 + length];
        in.readFully(frame, 4, length);
        return ByteBuffer.wrap(frame).putInt(0, length);
    }

    private void hangUp(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String asText(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes).toString();
    }
}
