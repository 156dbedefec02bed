/* The seeds' communities. */
#include "base/clock.h"
#include "operations/parts.h"
#include "wire/formats/render.h"

static char *write_answer(operation_run *run)
{
    if (!run_detect(run))
        return NULL;
    double start = clock_ms();
    char *text = render_answer(run->graph, run->asked, &run->answer, run->failure);
    run->encode_ms = clock_ms() - start;
    return text;
}

const operation communities_operation = {
    .name = "communities",
    .summary = "Find a seed's communities",
    .path = "/v1/communities",
    .command = "query",
    .usage = "FILE.irlg --seed ID [--layers N] [--json]",
    .examples =
        "  irls query town.irlg --seed ada.quillby --layers auto\n"
        "  irls query calls.irlg --seed 997 --exclude 100,101 --format csv > groups.csv\n"
        "  irls query town.irlg --seed ada.quillby --format html --case 24/117 > report.html\n",
    .flags = BY_GET | BY_POST | TAKES_QUERY | USES_PROFILE | IS_CACHED,
    .write = write_answer,
};
