/*
 * Includes code_saturne's headers, if its version is one that the adapter was written for. Other versions could compile
 * and still give wrong results, for example by never calling the mass source.
 *
 * The headers have no version number, so a version is recognised by a header that first appeared in it.
 */
#ifndef SIMOOM_SATURNE_VERSION_H
#define SIMOOM_SATURNE_VERSION_H

#if __has_include("base/cs_array_2dspan.h") || __has_include("cs_array_2dspan.h")
#error "Simoom's adapter is written for code_saturne 6.0 and 8.0 to 8.3, but this is 9.0 or later."
#elif __has_include("cs_time_table.h")
#define SIMOOM_SATURNE_VERSION 8
#elif __has_include("cs_cell_to_vertex.h")
#error "Simoom's adapter is written for code_saturne 6.0 and 8.0 to 8.3, but this is a version from 6.1 to 7.3."
#elif __has_include("cs_vof.h")
#define SIMOOM_SATURNE_VERSION 6
#else
#error "Simoom's adapter is written for code_saturne 6.0 and 8.0 to 8.3, but the headers are older or missing."
#endif

#ifdef SIMOOM_SATURNE_VERSION
#include "cs_headers.h"
#else
/* A missing file stops the compiler at once, so that hundreds of later errors do not hide the one above. */
#include "this version of code_saturne is not supported"
#endif

#endif
