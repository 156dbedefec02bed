/* Members stand on a ring, layer by layer, with their names pointing outwards. On paper nobody can
 * zoom or drag, and a ring never lets one name cover another. */
#include "wire/formats/drawing.h"

#include "base/base.h"
#include "wire/markup.h"

#include <math.h>
#include <stdlib.h>

/* More names than this, besides the seeds, are too small to read. It also bounds the work. */
enum { MOST_DRAWN = 120 };
enum { ONE_WAY_PERCENT = 90, LEAST_FOR_ARROW = 5 };
enum { RADIUS = 215, NAME_ROOM = 145, NAME_CHARACTERS = 22, LARGEST_FONT = 12 };

typedef struct {
    const findings_view *view;
    irls_answer drawn; /* the answer, with its layers cut short */
    roster people;
    double *angles;                  /* one for each of `people` */
    double middles[IRLS_MAX_LAYERS]; /* of each layer's arc; 0 if it has none */
    double font;
    bool flows_one_way;
} ring;

typedef struct {
    double x, y;
} point;

static point point_at(double angle, double radius)
{
    return (point){radius * cos(angle), radius * sin(angle)};
}

/* Deals the places out in turn, so that a small layer is whole beside a large one. */
static void cut_layers(irls_answer *drawn, const irls_answer *answer, uint32_t seeds)
{
    *drawn = *answer;
    for (uint32_t i = 0; i < answer->layer_count; i++) {
        drawn->layers[i].size = MIN(answer->layers[i].size, seeds);
        drawn->layers[i].wider.size = 0;
    }
    uint32_t left = MOST_DRAWN;
    for (uint32_t round = 0; round < MOST_DRAWN; round++)
        for (uint32_t i = 0; i < answer->layer_count && left > 0; i++)
            if (drawn->layers[i].size < answer->layers[i].size) {
                drawn->layers[i].size++;
                left--;
            }
}

static int compare_with_entry(const void *node, const void *entry)
{
    irls_node a = *(const irls_node *)node, b = ((const roster_entry *)entry)->node;
    return (a > b) - (a < b);
}

static const roster_entry *entry_of(const roster *people, irls_node node)
{
    return bsearch(&node, people->entries, people->count, sizeof *people->entries,
                   compare_with_entry);
}

/* The seeds come first, on the left, where a name lies level. A gap follows each arc. */
static void arrange(ring *figure)
{
    const roster *people = &figure->people;
    double step = 2 * M_PI / (double)(people->count + figure->drawn.layer_count + 1);
    size_t slot = 0;
    figure->font = fmin(LARGEST_FONT, 0.95 * step * RADIUS);
    for (size_t i = 0; i < people->count; i++)
        if (people->entries[i].is_seed)
            figure->angles[i] = M_PI + step * (double)slot++;
    for (uint32_t index = 0; index < figure->drawn.layer_count; index++) {
        const irls_layer *layer = &figure->drawn.layers[index];
        size_t first = ++slot;
        for (uint32_t i = 0; i < layer->size; i++) {
            const roster_entry *entry = entry_of(people, layer->members[i].node);
            if (entry && !entry->is_seed && !(entry->layers & ((1U << index) - 1)))
                figure->angles[entry - people->entries] = M_PI + step * (double)slot++;
        }
        if (slot > first)
            figure->middles[index] = M_PI + step * (double)(first + slot - 1) / 2;
    }
}

/* The layers that are cells, a bit for each. Their links are drawn last, and bold. */
static unsigned cell_layers(const irls_answer *answer)
{
    unsigned cells = 0;
    for (uint32_t i = answer->layer_count; i-- > 0;)
        cells = cells << 1 |
                (answer->layers[i].significant && answer->layers[i].basis != IRLS_BASIS_DENSE);
    return cells;
}

static bool is_one_way(const roster_edge *edge)
{
    uint64_t records = edge->forward + edge->backward;
    return edge->is_counted && records > 0 &&
           100 * MAX(edge->forward, edge->backward) >= ONE_WAY_PERCENT * records;
}

/* As payments do. */
static bool flows_one_way(const roster *people)
{
    size_t count = 0, one_way = 0;
    for (; roster_edge_at(people, count); count++)
        one_way += is_one_way(roster_edge_at(people, count));
    return 100 * one_way >= ONE_WAY_PERCENT * count;
}

/* A few calls go one way by chance, and arrows on them all would hide those that mean something. */
static bool has_arrow(const ring *figure, const roster_edge *edge)
{
    return is_one_way(edge) &&
           (figure->flows_one_way || edge->forward + edge->backward >= LEAST_FOR_ARROW ||
            edge->source->layers & edge->target->layers & cell_layers(&figure->drawn));
}

static bool has_any_arrow(const ring *figure)
{
    for (size_t i = 0; roster_edge_at(&figure->people, i); i++)
        if (has_arrow(figure, roster_edge_at(&figure->people, i)))
            return true;
    return false;
}

/* On the curve, short of its end, where the dots and the other links would hide it. It is no SVG
 * marker, since those need ids, and several reports may be joined into one page. */
static void write_arrow(FILE *out, int layer, point from, point control, point to)
{
    const double t = 0.7;
    point early = {from.x + t * (control.x - from.x), from.y + t * (control.y - from.y)},
          late = {control.x + t * (to.x - control.x), control.y + t * (to.y - control.y)};
    fprintf(out,
            "<polygon class=\"l%d\" points=\"5,0 -4,3 -4,-3\" "
            "transform=\"translate(%.1f %.1f) rotate(%.0f)\"/>\n",
            layer, early.x + t * (late.x - early.x), early.y + t * (late.y - early.y),
            atan2(late.y - early.y, late.x - early.x) * 180 / M_PI);
}

/* Near neighbours are joined close to the ring, and far ones through its middle. */
static void write_link(FILE *out, const ring *figure, const roster_edge *edge, unsigned common)
{
    double from = figure->angles[edge->source - figure->people.entries],
           to = figure->angles[edge->target - figure->people.entries];
    point a = point_at(from, RADIUS), b = point_at(to, RADIUS);
    double pull = 0.45 * (1 - hypot(a.x - b.x, a.y - b.y) / (2 * RADIUS));
    point control = {pull * (a.x + b.x), pull * (a.y + b.y)};
    int layer = common ? __builtin_ctz(common) + 1 : 0;
    bool is_forward = edge->forward > edge->backward;
    fprintf(out, "<path class=\"l%d\" d=\"M%.0f %.0fQ%.0f %.0f %.0f %.0f\"/>\n", layer, a.x, a.y,
            control.x, control.y, b.x, b.y);
    if (has_arrow(figure, edge))
        write_arrow(out, layer, is_forward ? a : b, control, is_forward ? b : a);
}

static void write_links(FILE *out, const ring *figure, bool of_cells)
{
    size_t count = figure->people.edges.length / sizeof(roster_edge);
    unsigned cells = cell_layers(&figure->drawn);
    fprintf(out, "<g class=\"links\" stroke-opacity=\"%.2f\"%s>\n",
            of_cells ? 1 : fmin(0.6, 8 / sqrt((double)count + 1)) / (cells ? 2 : 1),
            of_cells ? " stroke-width=\"1.8\"" : "");
    for (size_t i = 0; i < count; i++) {
        const roster_edge *edge = roster_edge_at(&figure->people, i);
        unsigned common = edge->source->layers & edge->target->layers;
        if (((common & cells) != 0) == of_cells)
            write_link(out, figure, edge, of_cells ? common & cells : common);
    }
    fputs("</g>\n", out);
}

/* A dot for each of its layers, of which the cut ones know only some. */
static void write_dots(FILE *out, const ring *figure, irls_node node, double angle)
{
    const roster_entry *entry = entry_of(&figure->view->people, node);
    double radius = RADIUS, size = 0.36 * figure->font;
    for (uint32_t i = 0; entry && i < figure->drawn.layer_count; i++) {
        if (!entry->member[i])
            continue;
        point centre = point_at(angle, radius);
        fprintf(out, "<circle class=\"l%u%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", i + 1,
                figure->drawn.layers[i].significant ? "" : " hollow", centre.x, centre.y, size);
        radius -= 2 * size + 2;
    }
}

static void write_name(FILE *out, const ring *figure, const roster_entry *entry, double angle)
{
    bool on_left = cos(angle) < 0; /* turned over, so as not to be upside down */
    fprintf(out, "<text%s transform=\"rotate(%.1f)\" x=\"%d\" dy=\".35em\" text-anchor=\"%s\">",
            entry->is_seed ? " class=\"seed\"" : "", angle * 180 / M_PI - (on_left ? 180 : 0),
            (on_left ? -1 : 1) * (RADIUS + 9), on_left ? "end" : "start");
    markup_clipped(out, shown_name(figure->view->graph, entry->node), NAME_CHARACTERS);
    fputs("</text>\n", out);
}

/* Numbers tell the layers apart on a printer without colour. */
static void write_numbers(FILE *out, const ring *figure)
{
    for (uint32_t i = 0; i < figure->drawn.layer_count; i++) {
        if (figure->middles[i] == 0)
            continue;
        point centre = point_at(figure->middles[i], RADIUS - 36);
        fprintf(out,
                "<g transform=\"translate(%.0f %.0f)\"><circle class=\"l%u\" r=\"11\"/>"
                "<text class=\"number\" dy=\".35em\">%u</text></g>\n",
                centre.x, centre.y, i + 1, i + 1);
    }
}

static void write_figure(FILE *out, const ring *figure)
{
    const roster *people = &figure->people;
    int half = RADIUS + NAME_ROOM;
    fprintf(out,
            "<figure><svg role=\"img\" aria-label=\"The members and their links\" "
            "viewBox=\"%d %d %d %d\" font-size=\"%.1f\">\n",
            -half, -half, 2 * half, 2 * half, figure->font);
    write_links(out, figure, false);
    if (cell_layers(&figure->drawn))
        write_links(out, figure, true);
    for (size_t i = 0; i < people->count; i++) {
        write_dots(out, figure, people->entries[i].node, figure->angles[i]);
        write_name(out, figure, &people->entries[i], figure->angles[i]);
    }
    write_numbers(out, figure);
    fputs(
        "</svg>\n<figcaption>Seeds are in bold. A member has a dot for each of their layers, "
        "hollow if it is tentative. Lines are links, grey between layers. Distance means nothing.",
        out);
    if (cell_layers(&figure->drawn))
        fputs(" The bold lines are the links of a cell.", out);
    if (has_any_arrow(figure))
        fprintf(out, " Along an arrow, at least %d%% of the records go that way.", ONE_WAY_PERCENT);
    if (people->count < figure->view->people.count)
        fprintf(out,
                " Only %zu of the %zu members are drawn, the best of each layer; the tables "
                "list them all.",
                people->count, figure->view->people.count);
    fputs("</figcaption></figure>\n", out);
}

bool write_drawing(FILE *out, const findings_view *view)
{
    const irls_query *query = &view->asked->query;
    ring figure = {.view = view};
    problem failure = {0}; /* only memory can fail: so few nodes stay under the limit on edges */
    cut_layers(&figure.drawn, view->answer, (uint32_t)query->seed_count);
    if (roster_build(&figure.people, view->graph, query, &figure.drawn, true, false, &failure))
        figure.angles = calloc(figure.people.count + 1, sizeof *figure.angles);
    bool ok = figure.angles != NULL;
    if (ok) {
        figure.flows_one_way = flows_one_way(&figure.people);
        arrange(&figure);
        write_figure(out, &figure);
    }
    free(figure.angles);
    roster_free(&figure.people);
    return ok;
}
