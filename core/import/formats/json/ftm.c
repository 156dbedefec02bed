/* FollowTheMoney, as Aleph and OpenSanctions write it. Things and the relations between them are
 * all entities, with a schema and a list of values per property. */
#include "base/base.h"
#include "import/formats/edge_set.h"
#include "import/formats/json/shapes.h"
#include "import/formats/named_stamp.h"
#include "import/table/list.h"

#include <inttypes.h>

enum { MOST_PAIRS = 1 << 20, MOST_STAND_INS = 3 };

typedef struct {
    const char *property;
    const char *stand_ins[MOST_STAND_INS]; /* for a party that is known only by these */
} ftm_end;

typedef struct {
    const char *schema;
    ftm_end source, target;
} ftm_relation;

static const ftm_relation relations[] = {
    {"Associate", {"person", {0}}, {"associate", {0}}},
    {"Call", {"caller", {"callerNumber"}}, {"receiver", {"receiverNumber"}}},
    {"ContractAward", {"contract", {0}}, {"supplier", {0}}},
    {"Control", {"controller", {0}}, {"controlled", {0}}},
    {"CourtCaseParty", {"party", {0}}, {"case", {0}}},
    {"Debt", {"debtor", {0}}, {"creditor", {0}}},
    {"Directorship", {"director", {0}}, {"organization", {0}}},
    {"Documentation", {"document", {0}}, {"entity", {0}}},
    {"Email", {"emitters", {"from"}}, {"recipients", {"to", "cc", "bcc"}}},
    {"Employment", {"employee", {0}}, {"employer", {0}}},
    {"Family", {"person", {0}}, {"relative", {0}}},
    {"Membership", {"member", {0}}, {"organization", {0}}},
    {"Message", {"sender", {"senderAccount"}}, {"recipients", {"recipientAccount"}}},
    {"Occupancy", {"holder", {0}}, {"post", {0}}},
    {"Ownership", {"owner", {0}}, {"asset", {0}}},
    {"Payment", {"payer", {"payerAccount"}}, {"beneficiary", {"beneficiaryAccount"}}},
    {"ProjectParticipant", {"participant", {0}}, {"project", {0}}},
    {"Representation", {"agent", {0}}, {"client", {0}}},
    {"Succession", {"predecessor", {0}}, {"successor", {0}}},
    {"UnknownLink", {"subject", {0}}, {"object", {0}}},
};

/* Remarks on a thing, which are neither nodes nor edges. */
static const char *const remarks[] = {"Identification", "Mention",  "Note",    "Page",
                                      "Passport",       "Sanction", "Similar", "TaxRoll"};
static const char *const labels[] = {"name", "title", "full", "fileName", "iban", "accountNumber"};

/* Those that things can share. Most others are prose, or differ for each. */
static const char *const traits[] = {"country", "jurisdiction", "nationality", "citizenship",
                                     "gender",  "legalForm",    "sector",      "status",
                                     "topics",  "position",     "birthDate",   "incorporationDate"};

typedef struct {
    builder *build;
    interner edges;
    buffer sources, targets; /* uint32_t */
    buffer value_text;
    named_stamp stamp;
    uint64_t remarks, incomplete;
} ftm;

bool is_ftm_entity(const json_t *value)
{
    return json_is_string(json_object_get(value, "schema")) &&
           json_is_object(json_object_get(value, "properties"));
}

/* A property's values are a list, but some writers leave a single one bare. */
static json_t *value_at(json_t *values, size_t index)
{
    return json_is_array(values) ? json_array_get(values, index) : index == 0 ? values : NULL;
}

static irls_status add_party(ftm *file, const char *id, buffer *parties)
{
    uint32_t node;
    TRY(builder_node(file->build, id, &node));
    return builder_hold(file->build, parties, &node, sizeof node);
}

static irls_status add_parties(ftm *file, json_t *values, bool are_addresses, buffer *parties)
{
    json_t *value;
    for (size_t i = 0; (value = value_at(values, i)); i++) {
        TRY(json_as_text(file->build, node_link_id(value, "id"), &file->value_text));
        const char *rest = buffer_text(&file->value_text);
        if (*rest && !are_addresses)
            TRY(add_party(file, rest, parties));
        for (list_item address; are_addresses && list_next_address(&rest, &address);)
            TRY(add_party(file, address.text, parties));
    }
    return IRLS_OK;
}

static irls_status find_parties(ftm *file, const json_t *properties, const ftm_end *end,
                                bool is_mail, buffer *parties)
{
    parties->length = 0;
    TRY(add_parties(file, json_object_get(properties, end->property), false, parties));
    bool is_known = parties->length > 0;
    for (size_t i = 0; !is_known && i < MOST_STAND_INS && end->stand_ins[i]; i++)
        TRY(add_parties(file, json_object_get(properties, end->stand_ins[i]), is_mail, parties));
    return IRLS_OK;
}

static irls_status offer_property(ftm *file, const json_t *properties, const char *property,
                                  const char *name)
{
    json_t *value;
    for (size_t i = 0; (value = value_at(json_object_get(properties, property), i)); i++) {
        TRY(json_as_text(file->build, value, &file->value_text));
        TRY(named_stamp_offer(file->build, &file->stamp, name, buffer_text(&file->value_text)));
    }
    return IRLS_OK;
}

/* Its other dates are those of the paperwork, such as retrievedAt. */
static irls_status read_stamp(ftm *file, const json_t *properties, const char *schema)
{
    static const char *const dates[] = {"date", "startDate", "authoredAt"};
    const char *time = file->build->options->time, *kind = file->build->options->kind;
    if (time)
        TRY(offer_property(file, properties, time, time));
    for (size_t i = 0; !time && i < COUNT_OF(dates); i++)
        TRY(offer_property(file, properties, dates[i], "date"));
    TRY(kind ? offer_property(file, properties, kind, kind)
             : named_stamp_offer(file->build, &file->stamp, "type", schema));
    return named_stamp_set(file->build, &file->stamp);
}

static irls_status read_relation(ftm *file, const char *id, const json_t *properties,
                                 const ftm_relation *relation)
{
    builder *build = file->build;
    bool is_mail = !strcmp(relation->schema, "Email");
    TRY(find_parties(file, properties, &relation->source, is_mail, &file->sources));
    TRY(find_parties(file, properties, &relation->target, is_mail, &file->targets));
    size_t width = file->targets.length / sizeof(uint32_t);
    size_t pairs = file->sources.length / sizeof(uint32_t) * width;
    if (pairs > MOST_PAIRS)
        return REJECT(build, "an entity links more pairs than the limit of %d", MOST_PAIRS);
    file->incomplete += pairs == 0;
    TRY(read_stamp(file, properties, relation->schema));
    const char *wanted = build->options->weight;
    TRY(json_as_text(build, wanted ? value_at(json_object_get(properties, wanted), 0) : NULL,
                     &file->value_text));
    const char *weight = file->value_text.length ? file->value_text.bytes : NULL;
    build->weights_found |= weight != NULL;
    for (size_t i = 0; i < pairs; i++) {
        uint32_t a = ((const uint32_t *)file->sources.bytes)[i / width];
        uint32_t b = ((const uint32_t *)file->targets.bytes)[i % width];
        /* Until a file is aggregated, it may state an entity many times. */
        TRY(id ? edge_set_once(build, &file->edges, a, b, id, weight)
               : builder_edge_as_written(build, a, b, weight, '.'));
    }
    return IRLS_OK;
}

static irls_status read_thing(ftm *file, const json_t *entity, const char *schema)
{
    builder *build = file->build;
    json_t *properties = json_object_get(entity, "properties"), *values;
    const char *key;
    json_object_foreach (properties, key, values)
        if (is_ftm_entity(value_at(values, 0)))
            return REJECT(build, "entities are nested in this one; use the export that has one "
                                 "entity a line, such as entities.ftm.json");
    uint32_t node;
    TRY(json_as_text(build, json_object_get(entity, "id"), &file->value_text));
    TRY(builder_node(build, buffer_text(&file->value_text), &node));
    TRY(builder_attribute(build, node, "type", schema));
    const char *label = json_string_value(json_object_get(entity, "caption"));
    for (size_t i = 0; !label && i < COUNT_OF(labels); i++)
        label = json_string_value(value_at(json_object_get(properties, labels[i]), 0));
    TRY(builder_attribute(build, node, FORMAT_LABEL, label ? label : ""));
    for (size_t i = 0; i < COUNT_OF(traits); i++) {
        TRY(json_as_text(build, json_object_get(properties, traits[i]), &file->value_text));
        TRY(builder_attribute(build, node, traits[i], buffer_text(&file->value_text)));
    }
    return IRLS_OK;
}

static irls_status read_entity(ftm *file, const json_t *entity)
{
    const char *schema = json_string_value(json_object_get(entity, "schema"));
    if (!schema)
        return SKIP_OR_REJECT(file->build, "a FollowTheMoney entity has no schema");
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        if (!strcmp(schema, relations[i].schema))
            return read_relation(file, json_string_value(json_object_get(entity, "id")),
                                 json_object_get(entity, "properties"), &relations[i]);
    for (size_t i = 0; i < COUNT_OF(remarks); i++)
        if (!strcmp(schema, remarks[i])) {
            file->remarks++;
            return IRLS_OK;
        }
    return read_thing(file, entity, schema);
}

irls_status read_ftm(json_stream *stream)
{
    builder *build = stream->build;
    ftm file = {.build = build, .stamp.has_no_steps = true};
    builder_note(build, "  format: FollowTheMoney entities");
    irls_status status = IRLS_OK;
    while (status == IRLS_OK && stream->value) {
        status = read_entity(&file, stream->value);
        if (status == IRLS_OK)
            status = json_stream_next(stream);
    }
    if (file.remarks)
        builder_note(build, "  sanctions, passports and such, not used: %" PRIu64, file.remarks);
    if (file.incomplete)
        builder_warn(build,
                     "relations that lack a party, and give no edge: %" PRIu64
                     "; if the file holds fragments, join them with ftm aggregate",
                     file.incomplete);
    named_stamp_finish(build, &file.stamp);
    interner_free(&file.edges);
    buffer_free(&file.sources);
    buffer_free(&file.targets);
    buffer_free(&file.value_text);
    return status;
}
