/* Prints the table of operations as JSON, for the tests that hold each door to it. */
#include "operations/operation.h"

static json_t *field_json(const field *which)
{
    json_t *choices = json_array();
    for (const char *const *each = which->choices; each && *each; each++)
        json_array_append_new(choices, json_string(*each));
    return json_pack("{sI sI sI so sb sb sb}", "least", (json_int_t)which->least, "most",
                     (json_int_t)which->most, "usual", (json_int_t)which->usual, "choices", choices,
                     "operand", which->is_operand, "required",
                     which->type == FIELD_ID && !which->is_optional, "incidental",
                     which->is_incidental);
}

int main(void)
{
    json_t *table = json_object();
    for (const operation *const *each = operations; *each; each++) {
        const operation *which = *each;
        json_t *fields = json_object();
        for (size_t i = 0; operation_field(which, i); i++)
            json_object_set_new(fields, operation_field(which, i)->name,
                                field_json(operation_field(which, i)));
        json_object_set_new(table, which->name,
                            json_pack("{ss ss sb sb ss so}", "path", which->path, "command",
                                      which->command, "get", which->flags & BY_GET, "post",
                                      which->flags & BY_POST, "formats", operation_formats(which),
                                      "fields", fields));
    }
    int status = json_dumpf(table, stdout, 0);
    json_decref(table);
    return status != 0;
}
