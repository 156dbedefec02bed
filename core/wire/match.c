#include "wire/match.h"

#include "wire/value.h"

const char *match_name(irls_match how)
{
    static const char *const names[] = {[IRLS_MATCH_EXACT] = "exact",
                                        [IRLS_MATCH_NEAR] = "near",
                                        [IRLS_MATCH_ATTRIBUTE] = "attribute"};
    return names[how.kind];
}

json_t *with_match(json_t *node, const irls_graph *graph, irls_match how)
{
    node = value_with(node, "match", json_string(match_name(how)));
    node = value_with(node, "near", json_boolean(how.kind == IRLS_MATCH_NEAR));
    if (how.kind != IRLS_MATCH_ATTRIBUTE)
        return node;
    return value_with(node, "attribute",
                      value_text(irls_graph_attribute_name(graph, how.attribute)));
}
