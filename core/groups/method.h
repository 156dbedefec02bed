/* The default method. */
#ifndef IRLS_METHOD_H
#define IRLS_METHOD_H

#include "sample/findings.h"

method_function method_irls;

#endif
