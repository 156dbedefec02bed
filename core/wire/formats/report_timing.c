#include "wire/formats/report_timing.h"

#include "base/base.h"
#include "base/calendar.h"
#include "base/zone.h"
#include "graph/aliases.h"
#include "wire/formats/report_cell.h"
#include "wire/markup.h"
#include "wire/timing.h"

enum { WIDTH = 680, LEFT = 140, ROLE_ROOM = 104, ROW = 15, MARK_HEIGHT = 9, AXIS_ROOM = 34 };
enum { MOST_ROWS = 40, NAME_CHARACTERS = 22, AXIS_LABELS = 5, RECORDS_PER_PAIR = 512 };

typedef struct {
    const findings_view *view;
    const irls_layer *layer;
    occasion_clock clock;
    const irls_member *rows[MOST_ROWS];
    uint32_t row_count;
    int64_t first, last; /* the times at its two ends */
    int right;
} timeline;

static bool is_episode(const timeline *figure)
{
    return figure->layer->basis == IRLS_BASIS_EPISODE;
}

/* The best members, and of a relay in the order in which its records flow. */
static void choose_rows(timeline *figure)
{
    const irls_layer *layer = figure->layer;
    figure->row_count = MIN(layer->size, MOST_ROWS);
    uint32_t row = 0;
    for (relay_part part = 0; part <= RELAY_NO_PART; part++)
        for (uint32_t i = 0; i < figure->row_count; i++)
            if (relay_first_part(&layer->timing, layer->members[i].node) == part)
                figure->rows[row++] = &layer->members[i];
}

/* An episode is shown with the quiet before and after it, as far as there are records to tell. */
static void choose_period(timeline *figure)
{
    const irls_timing *timing = &figure->layer->timing;
    int64_t start = timing->occasions[0].start, end = start;
    for (uint32_t i = 0; i < timing->occasion_count; i++)
        end = MAX(end, timing->occasions[i].end);
    int64_t length =
        MAX(end - start, figure->clock.unit_ms > 1 ? figure->clock.unit_ms : MS_PER_MINUTE);
    figure->first = start;
    figure->last = start + length;
    if (!is_episode(figure))
        return;
    const irls_graph_info *info = irls_graph_describe(figure->view->graph);
    const irls_filter *filter = &figure->view->asked->query.filter;
    int64_t earliest = filter->has_from ? MAX(filter->from, info->first_time) : info->first_time,
            latest = filter->has_to ? MIN(filter->to, info->last_time) : info->last_time;
    figure->first = MIN(start, MAX(start - 3 * length, earliest));
    figure->last = MAX(figure->last, MIN(end + 3 * length, latest));
}

static double x_of(const timeline *figure, int64_t time)
{
    return LEFT + (figure->right - LEFT) * (double)(time - figure->first) /
                      (double)(figure->last - figure->first);
}

static double y_of(uint32_t row)
{
    return ROW * (row + 0.5);
}

static void write_axis(FILE *out, const timeline *figure)
{
    int64_t length = figure->last - figure->first;
    uint32_t bottom = ROW * figure->row_count;
    int64_t unit = figure->clock.unit_ms, steps = MIN(AXIS_LABELS - 1, MAX(length / unit, 1));
    for (int64_t i = 0; i <= steps; i++) {
        int64_t time = figure->first + (length / steps * i + unit / 2) / unit * unit;
        clock_reading label = occasion_clock_read(&figure->clock, time);
        double x = x_of(figure, time);
        fprintf(out,
                "<path class=\"rule\" d=\"M%.1f 0V%u\"/>"
                "<text x=\"%.1f\" y=\"%u\" text-anchor=\"middle\">%s</text>",
                x, bottom + 4, x, bottom + 15, label.date);
        if (length < 14 * MS_PER_DAY)
            fprintf(out, "<text x=\"%.1f\" y=\"%u\" text-anchor=\"middle\">%s</text>", x,
                    bottom + 27, label.hour);
        putc('\n', out);
    }
}

static void write_row(FILE *out, const timeline *figure, uint32_t row)
{
    irls_node node = figure->rows[row]->node;
    double y = y_of(row);
    fprintf(out,
            "<path class=\"rule\" d=\"M%d %.1fH%d\"/>"
            "<text%s x=\"%d\" y=\"%.1f\" dy=\".35em\" text-anchor=\"end\">",
            LEFT, y, figure->right, is_seed(figure->view, node) ? " class=\"seed\"" : "", LEFT - 8,
            y);
    markup_clipped(out, shown_name(figure->view->graph, node), NAME_CHARACTERS);
    fputs("</text>", out);
    const char *role = relay_role(&figure->layer->timing, node);
    if (role)
        fprintf(out, "<text x=\"%d\" y=\"%.1f\" dy=\".35em\">%s</text>", figure->right + 8, y,
                role);
    putc('\n', out);
}

/* A mark is wide enough to see, and narrower where there are many. */
static void write_marks(FILE *out, const timeline *figure, const irls_occasion *occasion)
{
    double room = (double)(figure->right - LEFT) / figure->layer->timing.occasion_count,
           start = x_of(figure, occasion->start), end = x_of(figure, occasion->end),
           width = MAX(end - start, MIN(MAX(room / 3, 1), 4)), middle = (start + end) / 2;
    uint32_t top = MOST_ROWS, bottom = 0;
    for (uint32_t row = 0; row < figure->row_count; row++) {
        if (!took_part(occasion, figure->rows[row]->node))
            continue;
        top = MIN(top, row);
        bottom = row;
        fprintf(out, "<rect%s x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%d\"/>",
                is_episode(figure) ? " class=\"faint\"" : "", middle - width / 2,
                y_of(row) - MARK_HEIGHT / 2.0, width, MARK_HEIGHT);
    }
    if (top < bottom && !is_episode(figure))
        fprintf(out, "<path class=\"faint\" d=\"M%.1f %.1fV%.1f\"/>", middle, y_of(top),
                y_of(bottom));
    putc('\n', out);
}

/* A stroke wherever the row's member has a record with that of another. */
static void write_records(FILE *out, const timeline *figure, uint32_t row)
{
    const irls_graph *graph = figure->view->graph;
    irls_filter filter = figure->view->asked->query.filter;
    int64_t to = filter.has_to ? MIN(filter.to, figure->last + 1) : figure->last + 1;
    filter_set_period(&filter, (optional_time){true, figure->first}, (optional_time){true, to});
    bool is_drawn[WIDTH] = {false};
    fputs("<path class=\"record\" d=\"", out);
    pair_walk pair;
    for (uint32_t other = 0; other < figure->row_count; other++)
        for (pair_walk_begin(&pair, graph, &filter, figure->rows[row]->node,
                             figure->rows[other]->node);
             other != row && pair_walk_next(&pair);) {
            uint64_t count = pair.range.end - pair.range.first,
                     taken = MIN(count, RECORDS_PER_PAIR);
            for (uint64_t i = 0; i < taken; i++) {
                uint64_t record = pair.range.first + i * count / taken;
                if (!filter_passes(graph, &filter, record))
                    continue;
                int x = (int)(x_of(figure, stamp_time(record_stamp(graph, record))) + 0.5);
                if (!is_drawn[x])
                    fprintf(out, "M%d %.1fv%d", x, y_of(row) - MARK_HEIGHT / 2.0, MARK_HEIGHT);
                is_drawn[x] = true;
            }
        }
    fputs("\"/>\n", out);
}

static void write_caption(FILE *out, const timeline *figure)
{
    fputs(is_episode(figure)
              ? "<figcaption>The band is the episode. A stroke is a record with another member."
              : "<figcaption>A mark is an occasion that the member took part in.",
          out);
    if (!figure->clock.in_days && !zone_has_steps(figure->clock.zone))
        fprintf(out, " Times are in %s.", irls_zone_name(figure->clock.zone));
    if (figure->row_count < figure->layer->size)
        fprintf(out, " Only the best %u of the %u members are drawn.", figure->row_count,
                figure->layer->size);
    fputs("</figcaption>", out);
}

void write_timeline(FILE *out, const findings_view *view, uint32_t index)
{
    const irls_layer *layer = &view->answer->layers[index];
    const irls_timing *timing = &layer->timing;
    timeline figure = {view, layer, occasion_clock_of(view->graph, view->asked->zone, timing),
                       .right = WIDTH - (layer->basis == IRLS_BASIS_RELAY ? ROLE_ROOM : AXIS_ROOM)};
    choose_rows(&figure);
    choose_period(&figure);
    fprintf(out,
            "<figure><svg class=\"timeline\" role=\"img\" aria-label=\"The members against time\" "
            "viewBox=\"0 0 %d %u\">\n",
            WIDTH, ROW * figure.row_count + AXIS_ROOM);
    write_axis(out, &figure);
    for (uint32_t row = 0; row < figure.row_count; row++)
        write_row(out, &figure, row);
    fprintf(out, "<g class=\"l%u\">\n", index + 1);
    for (uint32_t i = 0; i < timing->occasion_count; i++)
        write_marks(out, &figure, &timing->occasions[i]);
    fputs("</g>\n", out);
    for (uint32_t row = 0; is_episode(&figure) && row < figure.row_count; row++)
        write_records(out, &figure, row);
    fputs("</svg>\n", out);
    write_caption(out, &figure);
    fputs("</figure>\n", out);
}

/* Whichever is shorter: those who took part, or those who did not. */
static void write_who(FILE *out, const irls_graph *graph, const irls_layer *layer,
                      const irls_occasion *occasion)
{
    bool names_absent = occasion->members.size > layer->size * 2 / 3;
    fputs(names_absent ? "all" : "", out);
    const char *joint = names_absent ? " but " : "";
    for (uint32_t i = 0; i < layer->size; i++)
        if (took_part(occasion, layer->members[i].node) != names_absent) {
            write_person(out, joint, graph, layer->members[i].node);
            joint = "; ";
        }
}

void write_occasions(FILE *out, const findings_view *view, const irls_layer *layer)
{
    const irls_timing *timing = &layer->timing;
    occasion_clock clock = occasion_clock_of(view->graph, view->asked->zone, timing);
    fputs("<table class=\"occasions\">\n<thead><tr><th scope=\"col\" class=\"n\">Occasion</th>"
          "<th scope=\"col\">First record</th><th scope=\"col\">Last record</th>"
          "<th scope=\"col\">Who took part</th></tr></thead>\n<tbody>\n",
          out);
    for (uint32_t i = 0; i < timing->occasion_count; i++) {
        const irls_occasion *occasion = &timing->occasions[i];
        fprintf(out,
                "<tr><td class=\"n\">%u</td><td class=\"when\">%s</td><td class=\"when\">%s</td>"
                "<td>",
                i + 1, occasion_clock_read(&clock, occasion->start).whole,
                occasion_clock_read(&clock, occasion->end).whole);
        write_who(out, view->graph, layer, occasion);
        fputs("</td></tr>\n", out);
    }
    fputs("</tbody></table>\n", out);
}
