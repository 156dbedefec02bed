/* The dashboard and the OpenAPI document, built into the program. */
#include "routes/routes.h"

#include <string.h>

#define SCRIPT "text/javascript; charset=utf-8"

/* The Makefile makes this object depend on the files, and defines D3_PATH. */
#define ASSETS(X)                                                                                  \
    X(page, "/", "text/html; charset=utf-8", "clients/web/index.html")                             \
    X(style, "/static/style.css", "text/css; charset=utf-8", "clients/web/style.css")              \
    X(icon, "/static/icon.svg", "image/svg+xml", "clients/web/icon.svg")                           \
    X(d3, "/static/d3.js", SCRIPT, D3_PATH)                                                        \
    X(activity, "/static/activity.js", SCRIPT, "clients/web/activity.js")                          \
    X(api, "/static/api.js", SCRIPT, "clients/web/api.js")                                         \
    X(app, "/static/app.js", SCRIPT, "clients/web/app.js")                                         \
    X(cards, "/static/cards.js", SCRIPT, "clients/web/cards.js")                                   \
    X(case, "/static/case.js", SCRIPT, "clients/web/case.js")                                      \
    X(changes, "/static/changes.js", SCRIPT, "clients/web/changes.js")                             \
    X(dom, "/static/dom.js", SCRIPT, "clients/web/dom.js")                                         \
    X(download, "/static/download.js", SCRIPT, "clients/web/download.js")                          \
    X(evidence, "/static/evidence.js", SCRIPT, "clients/web/evidence.js")                          \
    X(expand, "/static/expand.js", SCRIPT, "clients/web/expand.js")                                \
    X(filter, "/static/filter.js", SCRIPT, "clients/web/filter.js")                                \
    X(groups, "/static/groups.js", SCRIPT, "clients/web/groups.js")                                \
    X(history, "/static/history.js", SCRIPT, "clients/web/history.js")                             \
    X(matrix, "/static/matrix.js", SCRIPT, "clients/web/matrix.js")                                \
    X(network, "/static/network.js", SCRIPT, "clients/web/network.js")                             \
    X(occasions, "/static/occasions.js", SCRIPT, "clients/web/occasions.js")                       \
    X(overview, "/static/overview.js", SCRIPT, "clients/web/overview.js")                          \
    X(parts, "/static/parts.js", SCRIPT, "clients/web/parts.js")                                   \
    X(paths, "/static/paths.js", SCRIPT, "clients/web/paths.js")                                   \
    X(person, "/static/person.js", SCRIPT, "clients/web/person.js")                                \
    X(pins, "/static/pins.js", SCRIPT, "clients/web/pins.js")                                      \
    X(records, "/static/records.js", SCRIPT, "clients/web/records.js")                             \
    X(report, "/static/report.js", SCRIPT, "clients/web/report.js")                                \
    X(same, "/static/same.js", SCRIPT, "clients/web/same.js")                                      \
    X(search, "/static/search.js", SCRIPT, "clients/web/search.js")                                \
    X(similar, "/static/similar.js", SCRIPT, "clients/web/similar.js")                             \
    X(status, "/static/status.js", SCRIPT, "clients/web/status.js")                                \
    X(table, "/static/table.js", SCRIPT, "clients/web/table.js")                                   \
    X(time, "/static/time.js", SCRIPT, "clients/web/time.js")                                      \
    X(timeline, "/static/timeline.js", SCRIPT, "clients/web/timeline.js")                          \
    X(url, "/static/url.js", SCRIPT, "clients/web/url.js")                                         \
    X(view, "/static/view.js", SCRIPT, "clients/web/view.js")                                      \
    X(watchlist, "/static/watchlist.js", SCRIPT, "clients/web/watchlist.js")                       \
    X(openapi, "/openapi.json", "application/json", "server/openapi.json")

#define EMBED(name, path, type, file)                                                              \
    __asm__(".pushsection .rodata\nasset_" #name ": .incbin \"" file "\"\n.byte 0\n.popsection");  \
    extern const char asset_##name[] __attribute__((visibility("hidden")));
ASSETS(EMBED)

#define ENTRY(name, path, type, file) {path, type, asset_##name},
static const struct {
    const char *path, *type, *text;
} assets[] = {ASSETS(ENTRY)};

void handle_asset(exchange *call)
{
    for (size_t i = 0; i < sizeof assets / sizeof *assets; i++)
        if (!strcmp(assets[i].path, call->path)) {
            exchange_reply(call, assets[i].type,
                           MHD_create_response_from_buffer(strlen(assets[i].text),
                                                           (void *)assets[i].text,
                                                           MHD_RESPMEM_PERSISTENT));
            return;
        }
    problem_set(&call->failure, PROBLEM_NO_ROUTE, "there is no such file");
}
