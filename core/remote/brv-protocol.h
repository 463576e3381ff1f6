/* How Z39.50 and SRU tell of their failures. */

#pragma once

#include "base/brv-report.h"

typedef enum
{
  BRV_FAILURE_UNREACHABLE,
  BRV_FAILURE_SILENT,
  BRV_FAILURE_CUT,
  BRV_FAILURE_GARBLED,
  BRV_FAILURE_LOGIN,
  BRV_FAILURE_UNTRUSTED,
  BRV_FAILURE_DIAGNOSTIC,
  BRV_FAILURE_BUSY,
} BrvFailure;

/* Sets @error and returns FALSE. @detail may be NULL, and may be the server's own words. */
gboolean brv_protocol_fail (BrvFailure failure, const char *detail, GError **error);

/* "Unsupported Use attribute: 1016", from the server's own words. @details may be NULL. The
 * caller frees it. */
char *brv_protocol_describe_diagnostic (const char *message, const char *details);
