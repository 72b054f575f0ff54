/* Signed errors as bar charts, with the permitted band behind them. */
#include "base/memory.h"
#include "reports/figures.h"
#include "reports/html.h"

#include <stdlib.h>

enum { WIDTH = 252, TOP = 16, FLOOR = 96, HEIGHT = 116, WIDEST_REACH = 4 };

/* The outermost bars take in all errors beyond them. */
static uint64_t bar_count(const Figures *figures, int error, int reach) {
    uint64_t count = figures_at(figures, error);
    for (int size = reach + 1; abs(error) == reach && size <= LARGEST_ERROR; size++)
        count += figures_at(figures, error < 0 ? -size : size);
    return count;
}

static void put_bar(FILE *out, const Figures *figures, int error, int reach, unsigned tolerance) {
    double pitch = (double)WIDTH / (2 * reach + 1), middle = pitch * (error + reach + 0.5);
    uint64_t count = bar_count(figures, error, reach);
    bool gathered = abs(error) == reach && figures->worst > (unsigned)reach;
    fprintf(out, "<text x=\"%.1f\" y=\"%d\">%s%s%d</text>", middle, HEIGHT - 4,
            !gathered   ? ""
            : error < 0 ? "&le;"
                        : "&ge;",
            error < 0   ? "&minus;"
            : error > 0 ? "+"
                        : "",
            abs(error));
    if (count == 0)
        return;
    /* However rare an error is, its bar shows. */
    double height = GREATER((double)(FLOOR - TOP) * (double)count / (double)figures->count, 1.5);
    fprintf(out,
            "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" "
            "height=\"%.1f\"><title>%s</title></rect>",
            (unsigned)abs(error) > tolerance ? "beyond" : "bar", middle - pitch * 0.3,
            FLOOR - height, pitch * 0.6, height, text_count(count).text);
    fprintf(out, "<text class=\"share\" x=\"%.1f\" y=\"%.1f\">", middle, FLOOR - height - 3);
    html_put(out, "", text_share(count, figures->count).text, "</text>");
}

static void put_chart(FILE *out, const Figures *figures, const char *channel, unsigned tolerance) {
    int reach = (int)LESSER(GREATER(GREATER(figures->worst, tolerance + 1), 2), WIDEST_REACH);
    double pitch = (double)WIDTH / (2 * reach + 1),
           band = LESSER(pitch * (2 * tolerance + 1), WIDTH);
    fprintf(out,
            "<figure><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Errors in %s, the "
            "largest %u\">",
            WIDTH, HEIGHT, channel, figures->worst);
    fprintf(out, "<rect class=\"band\" x=\"%.1f\" y=\"0.5\" width=\"%.1f\" height=\"%d\"/>",
            (WIDTH - band) / 2, band, FLOOR);
    fprintf(out, "<path class=\"axis\" d=\"M0 %d.5H%d\"/>", FLOOR, WIDTH);
    for (int error = -reach; error <= reach; error++)
        put_bar(out, figures, error, reach, tolerance);
    fprintf(out, "</svg><figcaption><b>%s</b>: largest %u%s, bias %+.3f</figcaption></figure>\n",
            channel, figures->worst, figures->worst > tolerance ? " (beyond)" : "",
            figures_bias(figures));
}

static void put_charts(FILE *out, const json_t *result, const char *formula, const char *format) {
    if (figures_of(result, formula, format, NULL).count == 0)
        return;
    fprintf(out, "<h4>%s%s%s</h4><div class=\"charts\">\n", formula, format ? ", " : "",
            format ? format : "");
    for (size_t c = 0; c < SHOWN_CHANNELS; c++) {
        Figures figures = figures_of(result, formula, format, shown_channels[c]);
        if (figures.count > 0)
            put_chart(out, &figures, shown_channels[c], result_tolerance(result));
    }
    fputs("</div>\n", out);
}

void html_histograms(FILE *out, const json_t *result) {
    if (figures_of(result, NULL, NULL, NULL).count == 0)
        return;
    fputs("<h2>Signed errors</h2>\n<p>Got minus expected, by formula, over all direct-colour "
          "destinations. The dashed box is the permitted band.</p>\n",
          out);
    for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
        put_charts(out, result, formula_name(formula), NULL);
    fputs("<details><summary>By destination format</summary>\n", out);
    for (Formula formula = 0; formula < FORMULA_COUNT; formula++)
        for (Format format = 0; format < BLENDCHECK_FORMAT_COUNT; format++)
            put_charts(out, result, formula_name(formula), format_name(format));
    fputs("</details>\n", out);
}
