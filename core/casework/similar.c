/* Whose contacts resemble a node's: the cosine between the two sets, in which a contact counts for
 * less the more contacts it has itself. */
#include "casework/inquiry.h"

enum {
    MOST_CONTACTS = 4096, /* of one node that are compared, and of a contact that are followed */
    EDGE_BUDGET = 200000,
    SHORTLIST = 100,
    NORM_PROBES = 128
};

typedef struct {
    inquiry *job;
    graph_view others;
    node_map contacts;
    double *worth; /* of each contact, squared */
    double norm;   /* their sum */
} comparer;

/* By its whole degree, which is the same for both periods. */
static double worth_of(inquiry *job, irls_node contact)
{
    double nodes = (double)job->graph->header.nodes - job->asked->filter.same_count;
    return pow(log1p(nodes / (view_whole_edges(&job->view, contact).degree + 1.0)), 2);
}

static irls_status weigh_contacts(comparer *like, irls_node node)
{
    inquiry *job = like->job;
    irls_edges edges = view_edges(&job->view, node);
    uint32_t taken = MIN(edges.degree, MOST_CONTACTS);
    like->worth = ARENA_NEW(job->memory, double, taken);
    if (!like->worth || !node_map_init(&like->contacts, job->memory, taken))
        return IRLS_NO_MEMORY;
    node_map_clear(&like->contacts, taken);
    for (uint32_t i = 0; i < taken; i++) {
        irls_node contact = edges.neighbours[spaced(i, taken, edges.degree)];
        like->norm += like->worth[node_map_add(&like->contacts, contact)] = worth_of(job, contact);
    }
    return IRLS_OK;
}

/* The nodes with most worth in common, found through the rarest contacts first. */
static irls_status make_shortlist(comparer *like, irls_node node, node_set *shortlist)
{
    inquiry *job = like->job;
    uint32_t capacity = (uint32_t)MIN(job->graph->header.nodes, EDGE_BUDGET),
             count = like->contacts.count;
    uint32_t *order = ARENA_NEW(job->memory, uint32_t, count);
    double *common = ARENA_NEW(job->memory, double, capacity);
    node_map met;
    if (!order || !common || !node_map_init(&met, job->memory, capacity))
        return IRLS_NO_MEMORY;
    order_top(like->worth, count, count, order);
    for (uint32_t i = 0, read = 0; i < count; i++) {
        irls_node contact = like->contacts.nodes[order[i]];
        read += MIN(view_whole_edges(&job->view, contact).degree, EDGE_BUDGET + 1);
        if (read > EDGE_BUDGET)
            break;
        TRY(inquiry_poll(job));
        irls_edges edges = view_edges(&like->others, contact);
        node_map_reserve(&met, edges.degree);
        for (uint32_t j = 0; j < edges.degree; j++) {
            uint32_t known = met.count, number = edges.neighbours[j] == node
                                                     ? NODE_ABSENT
                                                     : node_map_add(&met, edges.neighbours[j]);
            if (number != NODE_ABSENT)
                common[number] = (number == known ? 0 : common[number]) + like->worth[order[i]];
        }
    }
    /* Or hubs, which have something in common with everybody, would fill the list. */
    for (uint32_t i = 0; i < met.count; i++)
        common[i] /= sqrt(MAX(view_whole_edges(&job->view, met.nodes[i]).degree, count));
    shortlist->size = order_top(common, met.count, shortlist->size, shortlist->nodes);
    for (uint32_t i = 0; i < shortlist->size; i++)
        shortlist->nodes[i] = met.nodes[shortlist->nodes[i]];
    return IRLS_OK;
}

static irls_status compare(comparer *like, irls_node node, irls_node other, irls_look_alike *result)
{
    inquiry *job = like->job;
    irls_edges edges = view_edges(&like->others, other);
    irls_node *shared = ARENA_NEW(job->memory, irls_node, MIN(like->contacts.count, edges.degree));
    if (!shared)
        return IRLS_NO_MEMORY;
    *result = (irls_look_alike){.node = other, .degree = edges.degree, .shared = {shared, 0}};
    double common = 0, norm = 0;
    for (uint32_t i = 0; i < like->contacts.count && result->shared.size < edges.degree; i++)
        if (order_contains(edges.neighbours, edges.degree, like->contacts.nodes[i])) {
            shared[result->shared.size++] = like->contacts.nodes[i];
            common += like->worth[i];
        }
    for (uint32_t i = 0, probes = MIN(edges.degree, NORM_PROBES); i < probes; i++)
        norm += worth_of(job, edges.neighbours[spaced(i, probes, edges.degree)]) * edges.degree /
                probes;
    result->similarity = common > 0 ? MIN(common / sqrt(like->norm * norm), 1) : 0;
    result->linked = order_contains(edges.neighbours, edges.degree, node) ||
                     node_map_find(&like->contacts, other) != NODE_ABSENT;
    return IRLS_OK;
}

static irls_status find_alike(inquiry *job, irls_resemblance *result)
{
    comparer like = {.job = job};
    if (result->limit < 1 || result->limit > IRLS_MAX_ALIKE)
        return FAIL(job->error, IRLS_BAD_QUERY, "limit must be 1 to %d", IRLS_MAX_ALIKE);
    /* Who is who does not depend on the period. */
    result->node = irls_filter_resolve(&job->asked->filter, result->node);
    result->others.same_count = job->asked->filter.same_count;
    memcpy(result->others.same, job->asked->filter.same, sizeof result->others.same);
    TRY(irls_filter_check(job->graph, &result->others, job->error));
    node_set shortlist = {(uint32_t[SHORTLIST + IRLS_MAX_ALIKE]){0}, SHORTLIST + result->limit};
    irls_look_alike *all = ARENA_NEW(job->memory, irls_look_alike, shortlist.size),
                    *best = ARENA_NEW(job->memory, irls_look_alike, result->limit);
    if (!all || !best ||
        !view_open_rows(&like.others, job->graph, (node_set){0}, &result->others, job->memory))
        return IRLS_NO_MEMORY;
    TRY(weigh_contacts(&like, result->node));
    TRY(make_shortlist(&like, result->node, &shortlist));
    order_ascending(shortlist.nodes, shortlist.size);
    double similarities[SHORTLIST + IRLS_MAX_ALIKE];
    uint32_t top[IRLS_MAX_ALIKE];
    for (uint32_t i = 0; i < shortlist.size; i++) {
        TRY(compare(&like, result->node, shortlist.nodes[i], &all[i]));
        similarities[i] = (float)all[i].similarity;
    }
    result->degree = view_degree(&job->view, result->node);
    result->items = best;
    result->count = order_top(similarities, shortlist.size, result->limit, top);
    for (uint32_t i = 0; i < result->count; i++)
        best[i] = all[top[i]];
    return like.others.out_of_memory ? IRLS_NO_MEMORY : IRLS_OK;
}

irls_status irls_similar(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_resemblance *result, irls_error *error)
{
    inquiry job;
    irls_status status = inquiry_begin(&job, workspace, graph, asked, &result->node, 1, error);
    return inquiry_end(&job, status == IRLS_OK ? find_alike(&job, result) : status);
}
