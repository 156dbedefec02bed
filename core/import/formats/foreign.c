#include "import/formats/foreign.h"

#include "base/base.h"
#include "graph/format.h"

#define PANDAS(call)                                                                               \
    "convert it: python3 -c \"import pandas; pandas." call ".to_csv('out.csv', index=False)\""
#define OFFICE "convert it: soffice --headless --convert-to xlsx FILE"
#define GEPHI "open it in Gephi, and export it as GraphML"

typedef struct {
    const char *name;
    const char *endings;
    const char *marks[4]; /* how it may start */
    const char *remedy;
} foreign_format;

/* A table may start with "PAR1" or be named .xls, so these count only for what is no text. */
static const foreign_format binaries[] = {
    {"Parquet", "parquet pq", {"PAR1"}, PANDAS("read_parquet('FILE')")},
    {"Arrow or Feather", "arrow feather", {"ARROW1", "FEA1"}, PANDAS("read_feather('FILE')")},
    {"ORC", "orc", {"ORC"}, PANDAS("read_orc('FILE')")},
    {"Avro", "avro", {"Obj\x01"}, "convert it: fastavro FILE > out.jsonl"},
    {"an SQLite database",
     "sqlite sqlite3",
     {"SQLite format 3"},
     "export a table: sqlite3 -header -csv FILE 'select * from TABLE' > out.csv"},
    {"an Access database", "mdb accdb", {0}, "export a table: mdb-export FILE TABLE > out.csv"},
    {"an i2 Analyst's Notebook chart",
     "anb",
     {0},
     "in Analyst's Notebook, copy its list of links into a spreadsheet"},
    {"an Outlook mailbox",
     "pst ost",
     {"!BDN"},
     "convert it to mbox: readpst FILE; or export its mail from Outlook as CSV"},
    {"an Outlook message", "msg", {0}, "convert it: msgconvert FILE"},
    {"a packet capture (pcap)",
     "pcap pcapng cap",
     {"\xd4\xc3\xb2\xa1\x02", "\x4d\x3c\xb2\xa1\x02", "\n\r\r\n"},
     "import the conn.log that this writes: zeek -r FILE"},
    {"a Windows event log", "evtx", {"ElfFile"}, "save it from the Event Viewer as CSV"},
    {"an irlsd graph file",
     "irlg",
     {FORMAT_MAGIC},
     "add to it with irls update, or list its edges with irls export"},
    {"an old Excel workbook (.xls), or another Office file of that age",
     "xls",
     {"\xd0\xcf\x11\xe0\xa1\xb1\x1a"},
     OFFICE},
    {"a Python pickle",
     "pkl pickle gpickle",
     {"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"},
     "if you trust it, as loading runs its code, " PANDAS("read_pickle('FILE')")},
    {"R data (.RData)",
     "rdata rda",
     {"RDX2\n", "RDX3\n"},
     "convert it: Rscript -e \"write.csv(get(load('FILE')[1]), 'out.csv', row.names=FALSE)\""},
    {"R data (.rds)",
     "rds",
     {"X\n"},
     "convert it: Rscript -e \"write.csv(readRDS('FILE'), 'out.csv', row.names=FALSE)\""},
    {"MATLAB data",
     "mat",
     {"MATLAB "},
     "convert a matrix: python3 -c \"import scipy.io as s; s.mmwrite('out.mtx', "
     "s.loadmat('FILE')['NAME'])\""},
    {"HDF5", "h5 hdf5", {"\x89HDF\r\n"}, PANDAS("read_hdf('FILE')")},
    {"a NumPy array",
     "npy",
     {"\x93NUMPY"},
     "convert a matrix: python3 -c \"import numpy, scipy.io; scipy.io.mmwrite('out.mtx', "
     "numpy.load('FILE'))\""},
    {"Stata data", "dta", {"<stata_dta>"}, PANDAS("read_stata('FILE')")},
    {"SPSS data", "sav", {"$FL2", "$FL3"}, PANDAS("read_spss('FILE')")},
    {"SAS data", "sas7bdat", {0}, PANDAS("read_sas('FILE')")},
    {"a UCINET data set", "##h ##d", {0}, "export it from UCINET as DL"},
    {"a 7-Zip or RAR archive", "7z rar", {"7z\xbc\xaf", "Rar!\x1a"}, "unpack it: 7z x FILE"},
};

/* These may pass for text, and no table starts as they do. */
static const foreign_format documents[] = {
    {"PDF", "", {"%PDF-"}, "extract its table, and check the result: pdftotext -layout FILE"},
};

static const foreign_format texts[] = {
    {"GDF", "", {"nodedef>"}, GEPHI},
    {"Netdraw's VNA", "", {"*node data", "*tie data", "*node properties"}, GEPHI},
    {"Tulip's TLP", "", {"(tlp "}, GEPHI},
    {"RDF Turtle",
     "",
     {"@prefix "},
     "select its links as CSV: arq --data FILE --results csv QUERY"},
    {"a vCard address book", "", {"BEGIN:VCARD"}, "export it as CSV, and give that to --nodes"},
    {"an iCalendar file",
     "",
     {"BEGIN:VCALENDAR"},
     "write a table with the organiser, an attendee and the time in each row"},
    {"a web server's log (W3C)",
     "",
     {"#Software: Microsoft", "#Version: 1.0\n#", "#Version: 1.0\r\n#"},
     "make its #Fields line the header, and remove the other lines that start with #"},
    {"a LINE chat export", "", {"[LINE] "}, CHAT_REMEDY},
    {"an SQL dump",
     "",
     {"-- MySQL dump", "--\n-- PostgreSQL database dump", "PRAGMA foreign_keys"},
     "load it into its database, and export a table as CSV"},
};

static const foreign_format archives[] = {
    {"a Numbers spreadsheet", "numbers", {0}, OFFICE},
    {"a Gephi project", "gephi", {0}, GEPHI},
    {"a Cytoscape session", "cys", {0}, "open it in Cytoscape, and export it as GraphML"},
    {"a Maltego graph", "mtgl", {0}, "open it in Maltego, and export it as a table"},
};

/* The length of the name without one of the endings, or `length` if it has none of them. */
static size_t without_ending(const char *name, size_t length, const char *endings)
{
    while (*endings) {
        size_t size = strcspn(endings, " ");
        if (length > size && name[length - size - 1] == '.' &&
            !strncasecmp(name + length - size, endings, size))
            return length - size - 1;
        endings += size + (endings[size] == ' ');
    }
    return length;
}

static bool name_has_ending(const char *name, const char *endings)
{
    size_t length = without_ending(name, strlen(name), "gz bz2 xz zst");
    return without_ending(name, length, endings) < length;
}

bool has_ending(const input *source, const char *endings)
{
    const char *member = source->outer ? source->outer->member : NULL;
    return name_has_ending(member ? member : source->name, endings);
}

/* The first bytes have been decoded as far as they would go, perhaps as a legacy encoding. A byte
 * beyond ASCII has then become some longer character. */
static bool has_mark(const text *reader, const char *mark)
{
    const char *decoded = buffer_text(&reader->window);
    for (; *mark && *decoded; mark++) {
        bool is_recoded = reader->converting && *mark & *decoded & 0x80;
        if (*decoded++ != *mark && !is_recoded)
            return false;
        while (is_recoded && (*decoded & 0xc0) == 0x80)
            decoded++;
    }
    size_t rest = strlen(mark);
    return rest == 0 || (reader->raw.length >= rest && !memcmp(reader->raw.bytes, mark, rest));
}

static bool is_marked(const text *reader, const foreign_format *kind, bool beyond_ascii_only)
{
    for (size_t i = 0; i < COUNT_OF(kind->marks) && kind->marks[i]; i++)
        if ((!beyond_ascii_only || (reader->converting && kind->marks[i][0] & 0x80)) &&
            has_mark(reader, kind->marks[i]))
            return true;
    return false;
}

static irls_status refuse(builder *build, const foreign_format *kind)
{
    return REJECT(build, "this is %s, which is not supported; %s", kind->name, kind->remedy);
}

irls_status refuse_lookalike(builder *build, const char *name, const char *remedy)
{
    return REJECT(
        build,
        "this looks like %s, which is not supported; %s. If it is an edge list, use --format edges",
        name, remedy);
}

irls_status refuse_foreign_archive(builder *build, const input *source)
{
    for (size_t i = 0; i < COUNT_OF(archives); i++)
        if (has_ending(source, archives[i].endings))
            return refuse(build, &archives[i]);
    return IRLS_OK;
}

irls_status refuse_foreign_file(builder *build, const text *reader, bool is_text)
{
    for (size_t i = 0; i < COUNT_OF(documents); i++)
        if (is_marked(reader, &documents[i], false))
            return refuse(build, &documents[i]);
    /* A file that starts with whole lines is more likely text in the wrong encoding. */
    bool trusts_name = !is_text && !strchr(buffer_text(&reader->window), '\n');
    for (size_t i = 0; i < COUNT_OF(binaries); i++)
        if (is_marked(reader, &binaries[i], is_text) ||
            (trusts_name && has_ending(reader->source, binaries[i].endings)))
            return refuse(build, &binaries[i]);
    return IRLS_OK;
}

irls_status refuse_foreign_text(builder *build, const char *head)
{
    for (const foreign_format *kind = texts; kind < texts + COUNT_OF(texts); kind++)
        for (size_t i = 0; i < COUNT_OF(kind->marks) && kind->marks[i]; i++)
            if (begins(head, kind->marks[i]))
                return refuse_lookalike(build, kind->name, kind->remedy);
    return IRLS_OK;
}
