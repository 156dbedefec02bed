#include "groups/weak_subgroup.h"

#include "evidence/group_links.h"
#include "tuning.h"

static uint32_t links_into(search *job, irls_node node, node_set set)
{
    irls_edges edges = view_edges(job->view, node);
    if (edges.degree > GROUP_HUB_DEGREE)
        return set.size - 1; /* not read, and never taken for weak */
    return (uint32_t)order_overlap(edges.neighbours, edges.degree, set.nodes, set.size);
}

irls_status drop_weak_subgroup(search *job, node_set *members)
{
    uint32_t *links = ARENA_NEW(job->memory, uint32_t, members->size);
    node_set weak = {ARENA_NEW(job->memory, uint32_t, members->size), 0};
    if (!links || !weak.nodes)
        return IRLS_NO_MEMORY;
    uint64_t all = 0, of_weak = 0, among_weak = 0;
    for (uint32_t i = 0; i < members->size; i++)
        all += links[i] = links_into(job, members->nodes[i], *members);
    for (uint32_t i = 0; i < members->size; i++)
        if ((double)links[i] * members->size < WEAK_LINKS * (double)all) {
            weak.nodes[weak.size++] = members->nodes[i];
            of_weak += links[i];
        }
    if (weak.size < LEAST_SUBGROUP)
        return IRLS_OK;
    for (uint32_t i = 0; i < job->seeds.size; i++)
        if (2 * links_into(job, job->seeds.nodes[i], weak) >=
            links_into(job, job->seeds.nodes[i], *members))
            return IRLS_OK;
    for (uint32_t i = 0; i < weak.size; i++)
        among_weak += links_into(job, weak.nodes[i], weak);
    if (2 * among_weak <= of_weak)
        return IRLS_OK;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < members->size; i++)
        if (!set_contains(weak, members->nodes[i]))
            members->nodes[kept++] = members->nodes[i];
    members->size = kept;
    return IRLS_OK;
}
