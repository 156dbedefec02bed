#include "import/columns/direction.h"

#include "base/base.h"
#include "import/table/amount.h"
#include "import/table/letters.h"

#include <ctype.h>

static row_way way_of_word(const char *word)
{
    if (names_among("in incoming inbound inward inc received receive recv rcvd inbox missed mt mtc "
                    "smsmt mtsms smt smsin callin terminating terminated credit credited cr crdt "
                    "deposit eingehend eingang ankommend empfangen verpasst haben gutschrift "
                    "entrant entrante recu manque recibido recibida perdida abono entrata "
                    "ricevuto ricevuta accredito entrada recebida recebido credito inkomend bij "
                    "przychodzace",
                    word))
        return WAY_IN;
    return names_among("out outgoing outbound outward sent send dialed dialled placed outbox mo "
                       "moc smsmo mosms smo smsout callout originating originated debit debited "
                       "dr db dbit withdrawal ausgehend ausgang abgehend gesendet soll lastschrift "
                       "belastung sortant sortante emis envoye saliente enviado enviada cargo "
                       "uscita uscente inviato inviata addebito saida efetuada debito uitgaand af "
                       "wychodzace",
                       word)
               ? WAY_OUT
               : WAY_UNKNOWN;
}

/* By the first word that tells, as in "SMS-MT" or "mtCall". Letters tell only under a title that
 * says what they are. */
static row_way way_of_cell(const char *cell, bool is_titled)
{
    if (is_titled && cell[0] && !cell[1])
        return strchr("IiCcHhTt+", cell[0]) ? WAY_IN
               : strchr("OoDdSs-", cell[0]) ? WAY_OUT
                                            : WAY_UNKNOWN;
    while (*cell) {
        char word[16];
        size_t length = 0;
        while (length + 1 < sizeof word && (word[length] = letters_next(&cell))) {
            length++;
            if (islower((unsigned char)cell[-1]) && isupper((unsigned char)*cell))
                break;
        }
        word[length] = '\0';
        row_way way = length ? way_of_word(word) : WAY_UNKNOWN;
        if (way)
            return way;
        cell += length == 0;
    }
    return WAY_UNKNOWN;
}

/* Of a column such as "is_incoming". */
static row_way way_of_flag(const char *cell, row_way if_set)
{
    return names_among("1 true t yes y", cell)   ? if_set
           : names_among("0 false f no n", cell) ? if_set == WAY_IN ? WAY_OUT : WAY_IN
                                                 : WAY_UNKNOWN;
}

static row_way read_way(const layout *columns, const record *row)
{
    const char *cell = record_field(row, columns->direction);
    switch (columns->way_shown) {
    case BY_WORDS:
    case BY_LETTERS:
        return way_of_cell(cell, columns->way_shown == BY_LETTERS);
    case BY_INWARD_FLAG:
    case BY_OUTWARD_FLAG:
        return way_of_flag(cell, columns->way_shown == BY_INWARD_FLAG ? WAY_IN : WAY_OUT);
    case BY_SIGN:
        return amount_sign(cell) > 0 ? WAY_IN : WAY_OUT;
    case BY_MINUS:
        return amount_sign(cell) < 0 ? WAY_IN : WAY_OUT;
    case BY_CREDIT:
        return amount_sign(cell) ? WAY_IN : WAY_OUT;
    }
    return WAY_UNKNOWN;
}

row_way direction_of(const layout *columns, const record *row, known_ways *known)
{
    const char *cell = record_field(row, columns->direction);
    for (size_t i = 0; i < known->count; i++)
        if (!strcmp(known->cells[i].text, cell))
            return known->cells[i].way;
    row_way way = read_way(columns, row);
    size_t size = strlen(cell) + 1;
    if (columns->way_shown < BY_SIGN && known->count < COUNT_OF(known->cells) &&
        size <= sizeof known->cells->text) {
        memcpy(known->cells[known->count].text, cell, size);
        known->cells[known->count++].way = way;
    }
    return way;
}

static row_way way_in_head(const table_facts *facts, const layout *columns, size_t row)
{
    return read_way(columns, &facts->rows->head[facts->rows->head_taken + row]);
}

typedef struct {
    size_t rows[WAY_IN + 1];
} way_counts;

static way_counts count_ways(const table_facts *facts, const layout *columns)
{
    way_counts counts = {0};
    for (size_t row = 0; row < facts->row_count; row++)
        counts.rows[way_in_head(facts, columns, row)]++;
    return counts;
}

/* Takes the column if its words tell the way of most rows, or of some if they are kinds. */
static bool try_words(const table_facts *facts, layout *columns, size_t index, bool is_given)
{
    const column_facts *column = &facts->columns[index];
    bool is_titled = is_given || names_direction(column->title);
    row_way flagged = names_hold("fromme", column->title) ? WAY_OUT : way_of_cell(column->title, 0);
    layout trial = *columns;
    trial.direction = index;
    trial.way_shown = flagged == WAY_IN ? BY_INWARD_FLAG : BY_OUTWARD_FLAG;
    if (!flagged || count_ways(facts, &trial).rows[WAY_UNKNOWN] > 0) {
        trial.way_shown = is_titled ? BY_LETTERS : BY_WORDS;
        way_counts counts = count_ways(facts, &trial);
        size_t told = counts.rows[WAY_IN] + counts.rows[WAY_OUT];
        bool is_kind = names_kind(column->title) && counts.rows[WAY_IN] && counts.rows[WAY_OUT];
        if (told == 0 || (!is_titled && !is_kind && 10 * told < 8 * facts->row_count))
            return false;
    }
    *columns = trial;
    return true;
}

static bool find_words(const table_facts *facts, layout *columns, bool only_titled)
{
    for (size_t i = 0; i < facts->count; i++) {
        const column_facts *column = &facts->columns[i];
        bool may_tell = only_titled ? names_direction(column->title)
                                    : column->distinct <= 24 &&
                                          !names_hold("card method payment account description "
                                                      "text body subject memo name state country",
                                                      column->title) &&
                                          (column->numbers == 0 || !names_money(column->title));
        if (may_tell && (!layout_uses(columns, i) || i == columns->kind) &&
            try_words(facts, columns, i, false))
            return true;
    }
    return false;
}

static bool find_credits(const table_facts *facts, layout *columns)
{
    for (size_t debit = 0; debit < facts->count; debit++)
        for (size_t credit = 0; names_debit(facts->columns[debit].title) && credit < facts->count;
             credit++)
            if (facts_are_debit_and_credit(facts, debit, credit)) {
                columns->direction = credit;
                columns->debit = debit;
                columns->way_shown = BY_CREDIT;
                return true;
            }
    return false;
}

static bool has_sign(const table_facts *facts, size_t column, int sign)
{
    for (size_t row = 0; row < facts->row_count; row++)
        if (amount_sign(facts_cell(facts, row, column)) == sign)
            return true;
    return false;
}

static bool find_signs(const table_facts *facts, layout *columns, int sign)
{
    for (size_t i = 0; i < facts->count; i++)
        if (names_money(facts->columns[i].title) && has_sign(facts, i, sign)) {
            columns->direction = i;
            columns->way_shown = BY_SIGN;
            return true;
        }
    return false;
}

/* From the surest sign to the weakest. Amounts that are all positive tell only beside a balance. */
static bool find_direction(const table_facts *facts, layout *columns, bool is_statement)
{
    if (find_words(facts, columns, true) || find_credits(facts, columns))
        return true;
    bool has_words = find_words(facts, columns, false), has_balance = false;
    if (!is_statement || (has_words && count_ways(facts, columns).rows[WAY_UNKNOWN] == 0))
        return has_words;
    for (size_t i = 0; i < facts->count; i++)
        has_balance |= names_balance(facts->columns[i].title);
    return find_signs(facts, columns, -1) || has_words ||
           (has_balance && find_signs(facts, columns, 1));
}

/* Whether someone is the source of rows that go both ways, while sources are seldom targets. */
static bool sources_are_holders(const table_facts *facts, const layout *columns)
{
    if (facts_share_in(facts, columns->target, columns->source) > 0.1)
        return false;
    const uint64_t *sources = facts->columns[columns->source].hashes;
    row_way ways[HEAD_ROWS];
    for (size_t row = 0; row < facts->row_count; row++) {
        ways[row] = way_in_head(facts, columns, row);
        for (size_t above = 0; ways[row] && above < row; above++)
            if (sources[above] == sources[row] && ways[above] && ways[above] != ways[row])
                return true;
    }
    return false;
}

static irls_status take_given(builder *build, const table_facts *facts, layout *columns,
                              bool ends_have_roles)
{
    const char *given = build->options->direction;
    size_t index = names_find(columns->header, columns->width, given);
    if (index >= facts->count)
        return REJECT(build, "--direction: there is no column \"%s\"", given);
    if (try_words(facts, columns, index, true) ||
        (find_credits(facts, columns) && (columns->direction == index || columns->debit == index)))
        return IRLS_OK;
    if (!has_sign(facts, index, -1) && !names_money(facts->columns[index].title))
        return REJECT(build,
                      "--direction: \"%s\" holds neither signed amounts nor words such as "
                      "incoming and outgoing, MTC and MOC, or credit and debit",
                      given);
    columns->direction = index;
    columns->debit = NO_COLUMN;
    columns->way_shown = ends_have_roles ? BY_MINUS : BY_SIGN;
    return IRLS_OK;
}

irls_status direction_choose(builder *build, const table_facts *facts, layout *columns)
{
    const irls_import_options *options = build->options;
    if (options->direction && !strcmp(options->direction, "none"))
        return IRLS_OK;
    const column_facts *source = &facts->columns[columns->source],
                       *target = &facts->columns[columns->target];
    bool source_is_other = names_other_party(source->title),
         target_is_other = names_other_party(target->title);
    /* A caller is the caller on an incoming row too. */
    bool have_roles = end_name_is_end(&source->name) && end_name_is_end(&target->name);
    if (options->direction) {
        TRY(take_given(build, facts, columns, have_roles));
    } else if (!find_direction(facts, columns, !have_roles && source_is_other != target_is_other)) {
        size_t titled = columns->header ? names_best(columns->header, names_direction) : NO_COLUMN;
        if (titled != NO_COLUMN && !have_roles)
            builder_warn(build, "no row was turned round: the values of %s do not say which way",
                         layout_name(columns, titled).text);
        return IRLS_OK;
    } else if (have_roles || !columns->header) {
        bool has_holder = sources_are_holders(facts, columns);
        if (!has_holder || end_name_is_actor(&source->name)) {
            if (has_holder)
                builder_warn(build,
                             "%s is the same on rows that go in and out; --direction turns "
                             "round those that go in",
                             layout_name(columns, columns->source).text);
            columns->direction = NO_COLUMN;
            return IRLS_OK;
        }
    }
    bool target_is_holder = source_is_other != target_is_other
                                ? source_is_other
                                : !options->source && target->distinct == 1 && source->distinct > 1;
    if (target_is_holder && !have_roles) {
        size_t holder = columns->target;
        columns->target = columns->source;
        columns->source = holder;
    }
    return IRLS_OK;
}
