package io.heopack.files.input.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.heopack.avro.BinType;
import io.heopack.avro.Family;
import io.heopack.avro.Item;
import io.heopack.avro.PackingRequest;
import io.heopack.avro.Pattern;
import io.heopack.files.input.job.DraftBin;
import io.heopack.files.input.job.DraftFamily;
import io.heopack.files.input.job.DraftRow;
import io.heopack.files.input.job.JobDraft;
import io.heopack.files.input.table.Table;
import io.heopack.files.input.text.Cell;
import io.heopack.files.input.text.InputFile;
import io.heopack.files.units.Amount;
import io.heopack.schemas.Json;
import io.heopack.schemas.MessageType;
import io.heopack.schemas.WrongFieldException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads plain JSON: one value, one a line, or an array of them. In a request, sizes and costs may have decimals. */
public final class JsonReader {
    private static final java.util.regex.Pattern START = java.util.regex.Pattern.compile("\\s*(\\{|\\[\\s*[{\\d\\]])");
    private static final ObjectMapper TREES = new ObjectMapper(Json.factory().copy())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private final InputFile source;
    /** The decimals that have been read. A message holds each one's place here. */
    private final List<BigDecimal> decimals = new ArrayList<>();

    /** A value of the file, and whether it is an element of an array. */
    private record Value(JsonNode node, int line, boolean inList) {
        JsonNode field(String name) {
            return node.properties().stream()
                    .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(TREES.nullNode());
        }

        /** A map of names to sizes may have "items" as a name. */
        boolean isRequest() {
            boolean hasItsLists =
                    Stream.of(field("binTypes"), field("items")).anyMatch(each -> !each.isNull() && !each.isNumber());
            return node.isObject() && (node.isEmpty() || !field("requestId").isNull() || hasItsLists);
        }
    }

    public JsonReader(InputFile source) {
        this.source = source;
    }

    public static boolean mayRead(InputFile source) {
        return source.hasExtension("jsonl?|ndjson")
                || START.matcher(source.text()).lookingAt();
    }

    /** Each request is a job, and whatever else the file holds is one table. */
    public List<JobDraft> jobs(Function<Table, JobDraft> itemsOf) {
        List<JobDraft> drafts = new ArrayList<>();
        Table table = table(request -> drafts.add(draftOf(request)));
        if (table != null) {
            drafts.add(itemsOf.apply(table));
        }
        if (drafts.isEmpty()) {
            throw source.error("it holds no request");
        }
        return drafts;
    }

    /** Null if the file has no records. */
    public @Nullable Table tableOfBins() {
        return table(request -> {
            throw source.error(request.line(), "it is a request; give a list of bin types");
        });
    }

    private @Nullable Table table(Consumer<Value> requests) {
        JsonTable table = new JsonTable(source);
        // An object that stands alone may wrap the pieces, so it is held back until it is known to be the only value.
        List<Value> alone = new ArrayList<>();
        forEachValue(value -> {
            alone.forEach(first -> table.add(first.node(), first.line(), false));
            alone.clear();
            if (value.isRequest()) {
                requests.accept(value);
            } else if (table.isEmpty() && value.node().isObject() && !value.inList()) {
                alone.add(value);
            } else {
                table.add(value.node(), value.line(), value.inList());
            }
        });
        alone.forEach(only -> unwrap(only, table));
        return table.isEmpty() ? null : table.toTable();
    }

    /** The patterns of the file's one result. Its other fields play no part. */
    public List<JobDraft.Start> patternsOfResult() {
        List<List<JobDraft.Start>> found = new ArrayList<>();
        forEachValue(value -> {
            if (value.field("patterns").isNull()) {
                throw source.error(value.line(), "patterns is missing");
            }
            JsonNode alone = TREES.createObjectNode().set("patterns", value.field("patterns"));
            found.add(startsOf(read(MessageType.RESULT, alone, value.line()).getPatterns()));
        });
        if (found.size() != 1) {
            throw source.error("a warm start needs one result, and this holds " + found.size());
        }
        return found.get(0);
    }

    private void unwrap(Value value, JsonTable table) {
        NestedJson nested = new NestedJson(source, value.node());
        Map<String, JsonNode> columns = nested.columns();
        Optional<JsonPointer> collection = columns.isEmpty() ? nested.collection() : Optional.empty();
        if (!columns.isEmpty()) {
            nested.reportUnused(columns.keySet());
            table.addColumns(columns, value.line());
        } else if (collection.isPresent()) {
            if (!collection.get().matches()) {
                source.report.use("list " + Cell.quoted(NestedJson.nameOf(collection.get())));
                nested.reportUnused(Set.of(collection.get().getMatchingProperty()));
            }
            addMembers(collection.get(), table);
        } else if (table.isAMap(value.node())) {
            addMembers(JsonPointer.empty(), table);
        } else {
            table.add(value.node(), value.line(), false);
        }
    }

    /** Parses the text again, since a tree does not know the lines of its nodes. */
    private void addMembers(JsonPointer collection, JsonTable table) {
        try (JsonParser parser = TREES.createParser(source.text())) {
            JsonToken token = parser.nextToken();
            while (!token.isStructStart()
                    || !parser.getParsingContext().pathAsPointer().equals(collection)) {
                token = parser.nextToken();
            }
            for (token = parser.nextValue(); !token.isStructEnd(); token = parser.nextValue()) {
                String name = parser.currentName();
                int line = parser.currentTokenLocation().getLineNr();
                JsonNode member = TREES.readTree(parser);
                if (parser.getParsingContext().inArray()) {
                    table.add(member, line, true);
                } else {
                    table.addNamed(name, member, line);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void forEachValue(Consumer<Value> action) {
        try (JsonParser parser = TREES.createParser(source.text())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    int line = parser.currentTokenLocation().getLineNr();
                    JsonStreamContext own = parser.getParsingContext();
                    boolean inList = (token.isStructStart() ? own.getParent() : own).inArray();
                    if (inList && !token.isStructStart() && own.getNestingDepth() > 1) {
                        String fix = "; give numbers, or records with names for their fields";
                        throw source.error(line, "it has lists within a list" + fix);
                    }
                    action.accept(new Value(TREES.readTree(parser), line, inList));
                }
            }
        } catch (IOException e) {
            String cause = "this is not valid JSON: " + Json.describe(e);
            throw e instanceof JsonProcessingException json && json.getLocation() != null
                    ? source.error(json.getLocation().getLineNr(), cause)
                    : source.error(cause);
        }
    }

    private <T extends SpecificRecord> T read(MessageType<T> type, JsonNode node, int line) {
        decimals.clear();
        try (JsonParser tokens = node.traverse()) {
            return Json.read(type, tokens, value -> {
                decimals.add(value);
                return decimals.size() - 1L;
            });
        } catch (WrongFieldException e) {
            throw source.error(line, String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JobDraft draftOf(Value value) {
        int line = value.line();
        PackingRequest request = read(MessageType.REQUEST, value.node(), line);
        JobDraft draft = new JobDraft(source, request);
        draft.statesBins = !value.field("binTypes").isNull();
        draft.kerf = amount(request.getKerf(), line);
        draft.minOffcut = amount(request.getMinOffcut(), line);
        draft.evenEnough = amount(request.getEvenEnough(), line);
        for (Family family : request.getFamilies()) {
            DraftFamily given = draft.addFamily(family.getName());
            given.setupSize = amount(family.getSetupSize(), line);
            given.setupCost = decimals.get((int) family.getSetupCost());
            given.family.setTogether(family.getTogether());
        }
        draft.warmStart = startsOf(request.getInitialSolution());
        for (Item item : request.getItems()) {
            DraftRow row = new DraftRow(amount(item.getSize(), line), item);
            row.resources = amounts(item.getUses(), line);
            row.penalty = decimalOrNone(item.getPenalty());
            row.moveCost = decimals.get((int) item.getMoveCost());
            draft.rows.add(row);
        }
        for (BinType type : request.getBinTypes()) {
            DraftBin bin = new DraftBin(amount(type.getCapacity(), line), type);
            bin.resources = amounts(type.getLimits(), line);
            bin.cost = decimalOrNone(type.getCost());
            bin.trim = amount(type.getTrim(), line);
            draft.bins.add(bin);
        }
        if (value.field("requestId").isNull()) {
            request.setRequestId(source.stem());
        }
        return draft;
    }

    private List<JobDraft.Start> startsOf(List<Pattern> patterns) {
        return patterns.stream()
                .map(each -> new JobDraft.Start(
                        each.getBinType(), each.getCount(), decimals.get((int) each.getLoad()), each.getItems()))
                .toList();
    }

    private Map<String, Amount> amounts(Map<String, Long> places, int line) {
        return places.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, each -> amount(each.getValue(), line)));
    }

    private Amount amount(long place, int line) {
        return Amount.of(decimals.get((int) place), line);
    }

    private @Nullable BigDecimal decimalOrNone(@Nullable Long place) {
        return place == null ? null : decimals.get(place.intValue());
    }
}
