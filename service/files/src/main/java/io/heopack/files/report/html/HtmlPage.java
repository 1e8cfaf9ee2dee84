package io.heopack.files.report.html;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.WriterOutput;
import io.heopack.files.report.plan.Solved;
import io.heopack.support.Printable;
import io.heopack.support.Resources;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results as one self-contained page, with no scripts, to work from on a screen or on paper. Its templates are in src/main/jte. */
public final class HtmlPage {
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);

    private HtmlPage() {}

    public static void write(List<Solved> jobs, Writer out) {
        render("page.jte", jobs, out);
    }

    public static String style() {
        return Resources.text(HtmlPage.class, "page.css");
    }

    public static String percent(double part, double whole, int decimals) {
        return BigDecimal.valueOf(whole == 0 ? 0 : 100 * part / whole)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                + "%";
    }

    /** The templates escape every text for its place. Control characters are spelt out besides. */
    static void render(String template, Object model, Writer out) {
        try {
            TEMPLATES.render(template, model, new OwaspHtmlTemplateOutput(new WriterOutput(out)) {
                @Override
                public void writeUserContent(@Nullable String text) {
                    super.writeUserContent(text == null ? null : Printable.of(text));
                }
            });
        } catch (TemplateException e) {
            // A writer may refuse more text, and its caller must hear that in its own terms.
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
