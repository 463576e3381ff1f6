/* What differs between two stored records: two versions of one, or two duplicates. */

#pragma once

#include "record/brv-record.h"

/* What a side has in place of a field's index. */
#define BRV_DIFF_ABSENT (-2)
#define BRV_DIFF_LEADER (-1)

typedef enum
{
  BRV_DIFF_SAME,
  BRV_DIFF_CHANGED,
  BRV_DIFF_ADDED,
  BRV_DIFF_REMOVED,
} BrvDiffKind;

/* Bytes of a field's contents, or of the leader, that make up whole letters with their marks. */
typedef struct
{
  gsize start;
  gsize length;
} BrvDiffRange;

typedef struct
{
  int field;
  GArray *ranges; /* Of BrvDiffRange, in order, in a changed row: what the other side lacks. Else
                     NULL. */
} BrvDiffSide;

typedef struct
{
  BrvDiffKind kind;
  BrvDiffSide before;
  BrvDiffSide after;
} BrvDiffRow;

/* A new array of BrvDiffRow, which owns their ranges: the leaders, whose lengths and addresses are
 * not compared, and then every field of both records in order. */
GArray *brv_diff_records (const BrvRecord *before, const BrvRecord *after);
