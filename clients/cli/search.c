#include "cli.h"

#include "wire/describe.h"
#include "wire/match.h"
#include "wire/value.h"

enum { USUAL_LIMIT = 20, MOST_SHOWN = 1000 };

typedef struct {
    irls_search page;
    bool as_json;
} search_job;

static json_t *page_json(const irls_graph *graph, const irls_search *page)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < page->count; i++) {
        irls_node node = page->nodes[i];
        json_t *object = value_with(node_json(graph, node), "degree",
                                    value_count(irls_graph_edges(graph, node).degree));
        list = value_append(list, with_match(object, graph, page->matches[i]));
    }
    return value_with(value_with(json_object(), "nodes", list), "more", json_boolean(page->more));
}

static void print_match(const irls_graph *graph, irls_node node, irls_match how)
{
    const char *label = irls_graph_label(graph, node);
    printf("%-9s  ", match_name(how));
    print_text(irls_graph_id(graph, node));
    if (label) {
        fputs("  ", stdout);
        print_text(label);
    }
    if (how.kind == IRLS_MATCH_ATTRIBUTE) {
        const char *value = irls_graph_attribute(graph, node, how.attribute).text;
        fputs("  ", stdout);
        print_text(irls_graph_attribute_name(graph, how.attribute));
        fputs(": ", stdout);
        print_text(value ? value : "");
    }
    putchar('\n');
}

static int print_matches(const irls_graph *graph, void *context)
{
    search_job *job = context;
    irls_search *page = &job->page;
    irls_graph_search(graph, page);
    if (page->gave_up)
        return failure("the text fits too many nodes; make it more specific");
    if (job->as_json)
        return print_json(page_json(graph, page));
    for (uint32_t i = 0; i < page->count; i++)
        print_match(graph, page->nodes[i], page->matches[i]);
    fflush(stdout);
    if (page->more || !page->count)
        print_message(page->more ? "More match than are shown; see --limit.\n"
                                 : "Nothing matches.\n");
    return EXIT_SUCCESS;
}

static int run(const command *self, int argc, char **argv)
{
    static irls_node nodes[MOST_SHOWN];
    static irls_match matches[MOST_SHOWN];
    search_job job = {.page = {.limit = USUAL_LIMIT,
                               .effort = SEARCH_EFFORT,
                               .nodes = nodes,
                               .forgiving = true,
                               .matches = matches}};
    const flag flags[] = {
        {"limit", "N", "show at most so many nodes (default 20)", .number = &job.page.limit},
        {"json", NULL, "print JSON", .on = &job.as_json},
        {0},
    };
    parse_flags(self, flags, argc, argv);
    if (job.page.limit < 1 || job.page.limit > MOST_SHOWN)
        return usage_error(self, "--limit must be from 1 to %d", MOST_SHOWN);
    job.page.text = argv[optind + 1];
    return with_graph(argv[optind], print_matches, &job);
}

const command search_command = {"search",
                                "FILE.irlg TEXT",
                                "Find nodes by id, by a name however spelled, or by an identifier",
                                "  irls search calls.irlg 'yousef alkarimi'\n"
                                "  irls search calls.irlg '07700 900123' --json\n",
                                2,
                                2,
                                run};
