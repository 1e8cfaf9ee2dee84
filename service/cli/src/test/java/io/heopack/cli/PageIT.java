package io.heopack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.avro.PackingRequest;
import io.heopack.avro.StopReason;
import io.heopack.server.Server;
import io.heopack.testkit.External;
import io.heopack.testkit.Harness;
import io.heopack.testkit.Routes;
import io.heopack.testkit.TestKafka;
import io.heopack.testkit.WithHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;

/** In Chromium. It leaves pictures of the page and the plan in target. */
@Tag("slow")
class PageIT extends WithHarness {
    private static final String HOSTILE = "<img src=x onerror=document.title='owned'>\"/ style=\"x";
    private static final Path EXAMPLES = External.ROOT.resolve("examples");

    @TempDir
    Path folder;

    private Server server;
    private Browser browser;

    @Test
    void aJobIsSentSeenToImproveAndCancelled() throws Exception {
        open("heopack.http.token=s3cret");
        PackingRequest request = Harness.endless(HOSTILE).build();
        request.getItems().forEach(item -> item.setId(item.getSize() % 7 == 0 ? HOSTILE : ""));
        request.getBinTypes().get(0).setId(HOSTILE);

        enterToken("s3cret");
        browser.until(() -> browser.element("cuts").isDisplayed());
        browser.element("cuts").click();
        browser.awaitText("job", "Proven: no plan costs less.");
        assertThat(browser.first(".bin i").getSize().getWidth())
                .as("a piece, drawn to scale")
                .isGreaterThan(100);

        browser.send(Routes.toJson(request));
        browser.until(() -> browser.textOf("job").contains("RUNNING")
                && browser.first("path.cost").getDomAttribute("d").split("V", -1).length > 3);
        browser.awaitText("jobs", HOSTILE);
        browser.element("cancel").click();
        browser.awaitText("job", "FEASIBLE", "It was cancelled");

        assertThat(kafka.results(2).get(1).getStopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(browser.first("#job h1").getText()).startsWith(HOSTILE);
        assertThat(browser.driver.findElements(By.tagName("img"))).isEmpty();
        assertThat(browser.driver.getTitle()).isEqualTo("heopack");
        assertThat(browser.driver.getCurrentUrl()).doesNotContain("s3cret");
        assertThat(browser.driver.manage().logs().get("browser").getAll())
                .allMatch(entry -> entry.getMessage().contains("401"));
    }

    @Test
    void anyOfFiveHundredJobsIsFoundByIdStatusOrPage() throws Exception {
        open();
        kafka.sendEasy("job", 500);
        kafka.send("junk", "not a request".getBytes(UTF_8));
        kafka.results(500);
        browser.until(() ->
                browser.listedIds().contains("junk") && browser.listedIds().contains("job-499"));
        assertThat(browser.textOf("place")).isEqualTo("1 to 50, and more");
        assertThat(browser.first("#jobs time").getText()).containsPattern("\\d:\\d\\d");

        browser.element("older").click();
        browser.awaitText("place", "51 to 100");
        assertThat(browser.listedIds()).contains("job-420").doesNotContain("job-499");

        browser.element("search").sendKeys("job-120\n");
        browser.awaitText("job", "job-120", "OPTIMAL");
        browser.until(() -> browser.listedIds().equals(List.of("job-120")));

        browser.element("search").clear();
        browser.first("option[value=DEAD_LETTER]").click();
        browser.until(() -> browser.listedIds().equals(List.of("junk")));
    }

    @Test
    void anErrorIsInTheTerminalsWords() {
        open();
        submit("long", EXAMPLES.resolve("cuts.csv"), "--capacity", 2000, "--kerf", 3.2);

        browser.awaitText("job", "REJECTED", "the size of 'jamb' is 2150; the largest capacity is 2000,");
    }

    @Test
    void aResourceIsShownInItsOwnUnit() throws Exception {
        open();
        submit(
                "crates",
                Files.writeString(folder.resolve("crates.csv"), "name,size,qty,weight (kg)\ncrate,1,2,18.5\n"),
                "--capacity",
                10,
                "--limit",
                "weight (kg)=40");

        browser.awaitText("job", "37 of 40 kg");
    }

    @Test
    void anIdThatIsSentAgainShowsItsNewPlan() throws Exception {
        open();
        kafka.send(Harness.easy("again"));
        show("again");
        browser.awaitText("job", "OPTIMAL", "2 bins");

        kafka.send(Harness.request("again", 1, LongStream.of(1, 1, 1)).build());
        browser.awaitText("job", "OPTIMAL", "3 bins");
    }

    @Test
    void anIdThatIsSentAgainLeavesItsRunningJobInSight() throws Exception {
        open();
        kafka.send(Harness.endless("twice").build());
        show("twice");
        browser.awaitText("job", "RUNNING");

        kafka.send(Harness.easy("twice"));

        browser.awaitText("job", "OPTIMAL", "2 bins");
        browser.until(() ->
                browser.element("earlier").isDisplayed() && browser.listedIds().equals(List.of("twice", "twice")));
        assertThat(browser.first(".chart .values").getText()).doesNotContainPattern("\\d\\d");
        browser.element("cancel").click();
        browser.until(() ->
                !browser.element("earlier").isDisplayed() && browser.listedIds().equals(List.of("twice")));
    }

    @Test
    void aTenantIsNamedAndLeavesNothingBehind() throws Exception {
        open(
                "heopack.http.token=service",
                "heopack.tenants.cutting.token=saw",
                "heopack.tenants.cutting.max-budget=2s",
                kafka.keep(TestKafka.harness()).asTenant("cutting"),
                "heopack.tenants.freight.token=van",
                kafka.keep(TestKafka.harness()).asTenant("freight"));
        enterToken("service");
        browser.awaitText("trouble", "belongs to no tenant");
        enterToken("saw");
        browser.awaitText("tenant", "cutting");

        browser.element("hard").click();
        browser.awaitText("job", "FEASIBLE");
        String first = browser.driver.getWindowHandle();
        String link = browser.element("plan").getDomProperty("href");
        browser.driver.switchTo().newWindow(WindowType.TAB).get(link);
        enterToken("saw");
        browser.awaitText("job", "FEASIBLE");
        browser.driver.close();
        browser.driver.switchTo().window(first);

        browser.element("leave").click();
        assertThat(browser.textOf("jobs") + browser.textOf("job") + browser.textOf("tenant"))
                .isEmpty();
        enterToken("van");
        browser.awaitText("tenant", "freight");
        assertThat(browser.textOf("jobs") + browser.textOf("job")).isEmpty();
    }

    @Test
    void enterOpensTheIdThatWasTypedAndAReloadKeepsWhatWasTyped() throws Exception {
        open();
        kafka.send(Harness.easy("order-38"));
        browser.element("search").sendKeys("order-3");
        browser.until(() -> browser.listedIds().equals(List.of("order-38")));
        browser.element("search").sendKeys("\n");
        assertThat(browser.driver.getCurrentUrl()).endsWith("#order-3");
        browser.first("#editor summary").click();
        browser.element("json").sendKeys("my own");

        browser.driver.navigate().refresh();

        browser.until(() -> browser.element("json").isDisplayed());
        assertThat(browser.element("json").getDomProperty("value")).contains("my own");
        assertThat(browser.element("search").getDomProperty("value")).isEqualTo("order-3");
    }

    @Test
    void aServiceThatTakesCallsAndSaysNothingDoesNotLookHealthy() {
        open();
        browser.awaitText("none", "None has run");

        browser.driver.executeCdpCommand("Fetch.enable", Map.of());
        browser.awaitText("trouble", "does not answer", "out of date");

        browser.driver.executeCdpCommand("Fetch.disable", Map.of());
        browser.until(() -> browser.textOf("trouble").isEmpty());
    }

    @Test
    void aLongPlanLinksToAllOfItself() throws Exception {
        open();
        kafka.send(
                Harness.request("long", 1_000, LongStream.rangeClosed(501, 750)).build());
        show("long");
        browser.until(() -> browser.textOf("job").contains("OPTIMAL")
                && browser.element("plan").isDisplayed());

        Routes routes = new Routes(server.uri());
        assertThat(routes.get(browser.element("csv").getDomProperty("href"))
                        .body()
                        .lines())
                .hasSize(251);
        assertThat(routes.get(browser.element("result").getDomProperty("href"))
                        .json()
                        .path("patterns"))
                .hasSize(250);
        browser.driver.get(browser.element("plan").getDomProperty("href"));
        assertThat(browser.driver.findElements(By.cssSelector(".bin"))).hasSize(250);
    }

    @Test
    void aTokenThatNoHeaderCanHoldIsJustWrong() {
        open("heopack.http.token=s3cret");

        enterToken("s3cret\u201d");
        browser.awaitText("trouble", "That is not the token");
        browser.driver.navigate().refresh();
        enterToken("s3cret");

        browser.until(() -> browser.element("cuts").isDisplayed());
        assertThat(browser.element("login").isDisplayed()).isFalse();
    }

    @Test
    void aRowFarDownComesIntoViewAndKeepsTheFocusWhileJobsArrive() {
        open();
        browser.becomeAPhone();
        kafka.sendEasy("old", 50);
        browser.until(() -> browser.listedIds().size() == 50);

        browser.first("a[href='#old-3']").click();
        browser.awaitText("job", "old-3", "OPTIMAL");
        assertThat(Double.parseDouble(
                        browser.script("return document.querySelector('#job h1').getBoundingClientRect().top")))
                .isBetween(0.0, 800.0);

        browser.script("document.querySelector('a[href=\"#old-4\"]').focus()");
        kafka.sendEasy("new", 60);
        browser.until(() -> browser.listedIds().contains("new-59"));
        assertThat(browser.script("return document.activeElement.hash")).isEqualTo("#old-4");
    }

    @Test
    void thePageSaysWhatIsTrueNow() {
        open();
        new Actions(browser.driver).doubleClick(browser.element("cuts")).perform();
        browser.awaitText("job", "OPTIMAL");
        assertThat(kafka.read(kafka.topics.requests(), 1)).hasSize(1);

        browser.send("{\"items\": 7}");
        browser.awaitText("refusal", "items");
        assertThat(browser.textOf("job")).isEmpty();

        int port = server.uri().getPort();
        server.close();
        browser.awaitText("trouble", "does not answer");
        browser.element("cuts").click();
        browser.awaitText("refusal", "does not answer");
        start("micronaut.server.port=" + port);
        browser.until(() -> (browser.textOf("trouble") + browser.textOf("refusal")).isEmpty());
    }

    @Test
    void aPlanIsReadableOnAPhone() throws Exception {
        open();
        kafka.sendEasy("order", 6);
        submit("windows", EXAMPLES.resolve("cuts.csv"), "--bins", EXAMPLES.resolve("stock.csv"), "--kerf", 3.2);
        browser.until(() -> browser.textOf("job").contains("OPTIMAL")
                && browser.element("plan").isDisplayed());
        assertThat(browser.textOf("job"))
                .containsPattern("whole numbers only: its cost of 5925 is 592.50, and a size of 1000 is 100");
        browser.savePicture("page");
        browser.becomeAPhone();

        browser.script("document.getElementById('main').scrollIntoView()");
        assertReadable("page-narrow");
        browser.driver.get(browser.element("plan").getDomProperty("href"));
        assertReadable("plan-narrow");
        browser.script("document.querySelector('td').textContent = 'W'.repeat(60)");
        assertReadable("plan-narrow-with-a-wide-table");
        assertThat(
                        browser.script(
                                "const table = document.querySelector('table'); table.scrollLeft = 50; return table.scrollLeft"))
                .as("how far the table scrolls by itself")
                .isEqualTo("50");
        assertThat(browser.first("table").getCssValue("background-attachment"))
                .as("the shadow at an edge where a table goes on")
                .isEqualTo("local, local, scroll, scroll");
    }

    private void assertReadable(String picture) throws IOException {
        browser.savePicture(picture);
        assertThat(browser.script("return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .as("sideways scrolling")
                .isEqualTo("0");
        assertThat(Double.parseDouble(browser.script("""
                const texts = [...document.body.querySelectorAll('*')].filter(part => part.checkVisibility()
                    && [...part.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim()));
                return Math.min(...texts.map(part => parseFloat(getComputedStyle(part).fontSize) * (part.getScreenCTM?.().a ?? 1)));
                """)))
                .as("the smallest text, in pixels")
                .isGreaterThanOrEqualTo(10);
    }

    private void start(String... settings) {
        server = kafka.keep(Server.start(kafka.settings(settings)));
        Harness.awaitReady(server::trouble);
    }

    private void open(String... settings) {
        External.assumeTools();
        start(settings);
        browser = kafka.keep(new Browser(server.uri()));
    }

    private void enterToken(String token) {
        browser.until(() -> browser.element("token").isDisplayed());
        browser.element("token").sendKeys(token + "\n");
    }

    private void show(String id) {
        browser.until(() -> browser.listedIds().contains(id));
        browser.first("a[href='#" + id + "']").click();
    }

    /** Submits a file as a user does, and opens its job. */
    private void submit(String id, Path file, Object... flags) {
        Command.run(Stream.concat(
                        Stream.of(
                                "submit",
                                file,
                                "--id",
                                id,
                                "--bootstrap-servers",
                                kafka.address,
                                "--set",
                                "heopack.topics.prefix=" + kafka.topics.prefix()),
                        Stream.of(flags))
                .toArray());
        show(id);
    }
}
