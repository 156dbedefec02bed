/* The report's style sheet, and the policy that allows it and nothing else. */
#ifndef IRLS_WIRE_REPORT_STYLE_H
#define IRLS_WIRE_REPORT_STYLE_H

/* The hash is that of report_style. After a change, test_report.py fails and gives the new one. */
#define REPORT_POLICY                                                                              \
    "default-src 'none'; style-src 'sha256-QT7Ny2VjhAZQK5SOfvluD01MF4UHdwru39QW0w1/VJE='; "        \
    "base-uri 'none'; form-action 'none'"

extern const char report_style[];

#endif
