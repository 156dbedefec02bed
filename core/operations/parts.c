#include "operations/parts.h"

bool run_detect(operation_run *run)
{
    run->has_answer = RUN_OK(run, irls_detect(run->workspace, run->graph, &run->asked->query,
                                              &run->answer, &run->error));
    return run->has_answer;
}

irls_inquiry run_inquiry(const operation_run *run)
{
    const irls_query *query = &run->asked->query;
    return (irls_inquiry){query->filter,  query->profile,     query->should_stop,
                          query->context, run->asked->spread, run->asked->progress};
}

bool run_is_overdue(const operation_run *run)
{
    const irls_query *query = &run->asked->query;
    return query->should_stop && query->should_stop(query->context);
}

bool run_contacts(operation_run *run, irls_node node, irls_edges *edges, bool *exact)
{
    return RUN_OK(run, irls_contacts(run->workspace, run->graph, &run->asked->query.filter, node,
                                     edges, exact ? exact : &(bool){0}, &run->error));
}

json_t *counted_node_json(const irls_graph *graph, irls_node node, uint32_t degree)
{
    return value_with(node_json(graph, node), "degree", value_count(degree));
}

json_t *found_group_json(const irls_graph *graph, const irls_found_group *group)
{
    json_t *object =
        value_with(json_object(), "seed", value_text(irls_graph_id(graph, group->seed)));
    object = value_with(object, "layer", value_count(group->layer));
    object = value_with(object, "size", value_count(group->members.size));
    return value_with(object, "members",
                      nodes_json(graph, group->members.nodes, group->members.size));
}

json_t *found_groups_json(const irls_graph *graph, irls_found_groups groups)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < groups.count; i++)
        list = value_append(list, found_group_json(graph, &groups.items[i]));
    return list;
}

json_t *with_sources(json_t *object, const operation_run *run)
{
    const irls_query *query = &run->asked->query;
    object = with_filter(object, run->graph, run->asked);
    if (query->profile)
        object = value_with(object, "profile", profile_json(query->profile));
    return value_with(object, "graph", identity_json(run->graph));
}

json_t *with_page(json_t *object, const request *asked, bool more)
{
    object = value_with(object, "offset", value_count(asked->offset));
    object = value_with(object, "limit", value_count(asked->limit));
    return value_with(object, "next_offset",
                      more ? value_count((uint64_t)asked->offset + asked->limit) : json_null());
}

bool run_read_page(operation_run *run, page_reader *read, irls_links *page)
{
    const request *asked = run->asked;
    page->offset = asked->offset;
    page->limit = asked->limit;
    page->text = asked->text && asked->text[0] ? asked->text : NULL;
    if (!RUN_OK(run, read(run->graph, &asked->query.filter, page, &run->error)))
        return false;
    run->has_more = page->offset + page->count < page->total;
    return true;
}

json_t *with_records_page(json_t *object, const operation_run *run, const irls_links *page)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < page->count; i++)
        list = value_append(list, record_json(run->graph, run->asked->zone, &page->records[i]));
    object = value_with(value_with(object, "records", list), "total", value_count(page->total));
    if (page->text)
        object = value_with(object, "q", value_text(page->text));
    return with_page(with_filter(object, run->graph, run->asked), run->asked, run->has_more);
}
