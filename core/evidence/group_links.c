#include "evidence/group_links.h"

/* Beyond this many nodes in reach of one group, further ones are not counted. */
enum { MOST_COUNTED = 1 << 18, FIRST_GUESS_DEGREE = 128, ZEROED_AHEAD = 1024 };

irls_status group_init(search *job, group_links *group)
{
    uint32_t capacity = (uint32_t)MIN(job->graph->header.nodes + 1, MOST_COUNTED);
    *group = (group_links){.job = job};
    group->links = ARENA_NEW(job->memory, float, capacity);
    group->entries = ARENA_NEW(job->memory, linked_node, capacity);
    group->members.nodes = ARENA_NEW(job->memory, uint32_t, capacity);
    return group->links && group->entries && group->members.nodes &&
                   node_map_init_within(&group->map, job->memory, capacity,
                                        job->graph->header.nodes)
               ? IRLS_OK
               : IRLS_NO_MEMORY;
}

static void make_room(group_links *group, uint32_t more)
{
    node_map *map = &group->map;
    node_map_reserve(map, more);
    if (map->count + more <= group->zeroed || group->zeroed == map->capacity)
        return;
    uint32_t stretch = MIN(more + ZEROED_AHEAD, map->capacity - group->zeroed);
    memset(group->links + group->zeroed, 0, stretch * sizeof *group->links);
    memset(group->entries + group->zeroed, 0, stretch * sizeof *group->entries);
    group->zeroed += stretch;
}

static void spread(group_links *group, uint32_t member, float sign)
{
    irls_edges edges = view_edges(group->job->view, group->map.nodes[member]);
    group->volume += (double)sign * edges.degree;
    group->edges_read += edges.degree;
    make_room(group, edges.degree);
    uint32_t numbers[NODE_STRETCH];
    for (uint32_t first = 0; first < edges.degree; first += NODE_STRETCH) {
        uint32_t count = MIN(edges.degree - first, NODE_STRETCH);
        bool all = node_map_add_all(&group->map, edges.neighbours + first, count, numbers);
        for (uint32_t i = 0; i < count; i++)
            if (all || numbers[i] != NODE_ABSENT)
                group->links[numbers[i]] += sign;
    }
}

static void count_anchor(group_links *group, float sign)
{
    const ego *anchor = group->anchor;
    make_room(group, anchor->neighbours.count);
    for (uint32_t i = 0; i < anchor->neighbours.count; i++) {
        uint32_t number = node_map_add(&group->map, anchor->neighbours.nodes[i]);
        if (number != NODE_ABSENT)
            group->links[number] += sign * (float)anchor->links[i];
    }
}

irls_status group_start(group_links *group, node_set nodes, const ego *anchor)
{
    node_map_clear(&group->map, nodes.size * FIRST_GUESS_DEGREE);
    group->zeroed = 0;
    make_room(group, nodes.size);
    group->members.size = 0;
    group->volume = 0;
    fetch_rows(&group->job->view->disk, nodes.nodes, NULL, nodes.size);
    for (uint32_t i = 0; i < nodes.size; i++) {
        uint32_t number = node_map_add(&group->map, nodes.nodes[i]);
        if (number == NODE_ABSENT)
            continue;
        graph_prefetch_edges(group->job->graph, nodes.nodes[i]);
        if (!group->entries[number].is_member && group_allows(group, number)) {
            group->entries[number].is_member = true;
            group->members.nodes[group->members.size++] = number;
        }
    }
    for (uint32_t i = 0; i < group->members.size; i++)
        spread(group, group->members.nodes[i], 1);
    group->anchor = anchor;
    if (anchor)
        count_anchor(group, 1);
    return search_poll(group->job);
}

void group_admit(group_links *group, uint32_t number)
{
    group->entries[number].is_member = true;
    group->members.nodes[group->members.size++] = number;
    spread(group, number, 1);
}

void group_list(const group_links *group, node_set *members)
{
    members->size = group->members.size;
    for (uint32_t i = 0; i < members->size; i++)
        members->nodes[i] = group->map.nodes[group->members.nodes[i]];
}

double group_inner_links(const group_links *group)
{
    double inner = 0;
    for (uint32_t i = 0; i < group->members.size; i++)
        inner += group->links[group->members.nodes[i]];
    return inner;
}

irls_status group_become(group_links *group, node_set numbers)
{
    linked_node *entries = group->entries;
    node_set *members = &group->members;
    fetch_rows(&group->job->view->disk, group->map.nodes, numbers.nodes, numbers.size);
    for (uint32_t i = 0; i < numbers.size; i++)
        if (!entries[numbers.nodes[i]].is_member)
            graph_prefetch_edges(group->job->graph, group->map.nodes[numbers.nodes[i]]);
    for (uint32_t i = 0; i < numbers.size; i++)
        if (!entries[numbers.nodes[i]].is_member)
            spread(group, numbers.nodes[i], 1);
    for (uint32_t i = 0; i < members->size; i++)
        entries[members->nodes[i]].is_member = false;
    for (uint32_t i = 0; i < numbers.size; i++)
        entries[numbers.nodes[i]].is_member = true;
    for (uint32_t i = 0; i < members->size; i++)
        if (!entries[members->nodes[i]].is_member)
            spread(group, members->nodes[i], -1);
    memcpy(members->nodes, numbers.nodes, numbers.size * sizeof *numbers.nodes);
    members->size = numbers.size;
    return search_poll(group->job);
}

irls_status group_move_to(group_links *group, node_set nodes)
{
    uint32_t staying = 0;
    for (uint32_t i = 0; i < nodes.size; i++) {
        uint32_t number = node_map_find(&group->map, nodes.nodes[i]);
        staying += number != NODE_ABSENT && group->entries[number].is_member;
    }
    if (staying <= 2 * (group->members.size - staying))
        return group_start(group, nodes, NULL);
    node_set numbers = {ARENA_NEW(group->job->memory, uint32_t, nodes.size), nodes.size};
    if (!numbers.nodes)
        return IRLS_NO_MEMORY;
    make_room(group, nodes.size);
    if (!node_map_add_all(&group->map, nodes.nodes, nodes.size, numbers.nodes))
        return group_start(group, nodes, NULL);
    if (group->anchor)
        count_anchor(group, -1);
    group->anchor = NULL;
    return group_become(group, numbers);
}
