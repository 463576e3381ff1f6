/* Writes COUNT distinct MARC 21 records in MARC-8 to standard output, the same ones every time.
 * Their words and names are made of syllables, and are as unevenly common as real ones. */

#include <math.h>
#include <stdio.h>

#include "record/brv-record.h"

#define N_WORDS 1000000
#define N_NAMES 3000000
#define N_SUBJECTS 50000

static GRand *dice;

/* Zipf's law: a rank is drawn in inverse proportion to itself. */
static guint
draw_rank (guint count)
{
  return (guint) pow (count, g_rand_double (dice)) - 1;
}

static void
append_word (GString *out, guint rank, gboolean is_capital)
{
  static const char *const commonest[] = { "the", "of", "and", "history", "in", "de", "la", "new" };
  static const char *const onsets[] = { "b", "c", "d",  "f",  "g",  "h",  "j", "k",
                                        "l", "m", "n",  "p",  "r",  "s",  "t", "v",
                                        "w", "z", "st", "tr", "ch", "pl", "gr" };
  static const char *const rimes[] = { "a",  "e",  "i",  "o",  "u",  "an", "er", "in", "or", "us",
                                       "el", "ia", "ou", "at", "es", "on", "al", "it", "um" };
  /* Acute, grave, diaeresis and macron, in MARC-8. */
  static const char marks[] = "\xE2\xE1\xE8\xE5";
  gsize start = out->len;

  if (rank < G_N_ELEMENTS (commonest))
    g_string_append (out, commonest[rank]);
  else
    for (guint rest = rank; rest > 0; rest /= G_N_ELEMENTS (onsets) * G_N_ELEMENTS (rimes))
      {
        g_string_append (out, onsets[rest % G_N_ELEMENTS (onsets)]);
        if (rest == rank && rank % 31 == 0)
          g_string_append_c (out, marks[rank % 4]);
        g_string_append (out, rimes[rest / G_N_ELEMENTS (onsets) % G_N_ELEMENTS (rimes)]);
      }
  if (is_capital)
    out->str[start] = g_ascii_toupper (out->str[start]);
}

static void
append_words (GString *out, int most)
{
  for (int i = 0, count = g_rand_int_range (dice, (most + 3) / 4, most + 1); i < count; i++)
    append_word (g_string_append (out, i > 0 ? " " : ""), draw_rank (N_WORDS), i == 0);
}

static void
append_name (GString *out)
{
  guint rank = draw_rank (N_NAMES);

  append_word (out, 500 + rank / 3, TRUE);
  append_word (g_string_append (out, ", "), 500 + rank % 997, TRUE);
  g_string_append_printf (out, ",\037d%u-", 1800 + rank % 190);
}

/* In a pattern, "$" is the delimiter, "%" starts a part that varies, and the rest is itself. */
static void
append_field (GString *out, const char *pattern, guint number, int year)
{
  for (const char *at = pattern; *at != 0; at++)
    switch (*at == '%' ? *++at : 0)
      {
      case 'i':
        g_string_append_printf (out, "%09u", (guint) ((guint64) number * 7919 % 1000000000));
        break;
      case 'd':
        g_string_append_printf (out, "%d", g_rand_int_range (dice, 100, 1000));
        break;
      case 'y':
        g_string_append_printf (out, "%d", year);
        break;
      case 'n':
        append_name (out);
        break;
      case 's':
        append_word (out, 500 + draw_rank (N_SUBJECTS), TRUE);
        break;
      case 'w':
        append_words (out, 3);
        break;
      case 'W':
        append_words (out, 8);
        break;
      case 'T':
        append_words (out, 80);
        break;
      default:
        g_string_append_c (out, *at == '$' ? BRV_DELIMITER : *at);
      }
  g_string_append_c (out, BRV_FIELD_TERMINATOR);
}

static void
write_record (guint number)
{
  static const struct
  {
    const char *tag;
    int percent;
    const char *pattern;
  } fields[] = {
    { "001", 100, "b%i" },
    { "005", 100, "20%d%d%d%d.0" },
    { "008", 100, "%d%ds%y    xx            000 0 eng d" },
    { "020", 60, "  $a979%i0" },
    { "035", 100, "  $a(Local) %d%d%d" },
    { "040", 100, "  $aXX$beng$cXX" },
    { "050", 80, " 4$aPN%d$b.B%d %y" },
    { "100", 80, "1 $a%n" },
    { "245", 100, "10$a%W :$b%W /$c%w." },
    { "260", 100, "  $a%s :$b%w,$c%y." },
    { "300", 100, "  $a%d p. :$bill. ;$c24 cm." },
    { "490", 30, "0 $a%W ;$v%d" },
    { "500", 60, "  $a%W." },
    { "504", 50, "  $aIncludes bibliographical references and index." },
    { "520", 30, "  $a%T." },
    { "650", 90, " 0$a%s$x%s." },
    { "650", 50, " 0$a%s$z%s." },
    { "700", 40, "1 $a%n" },
    { "856", 20, "40$uhttps://example.org/%i" },
    { "999", 100, "  $aPN%d .B%d$wLC$iX%i$lSTACKS$mMAIN$tBOOK" },
  };
  g_autoptr (GString) directory = g_string_new (NULL);
  g_autoptr (GString) data = g_string_new (NULL);
  int year = 2025 - (int) draw_rank (500);

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      gsize start = data->len;

      if (g_rand_int_range (dice, 0, 100) >= fields[i].percent)
        continue;
      append_field (data, fields[i].pattern, number, year);
      g_string_append_printf (directory, "%s%04zu%05zu", fields[i].tag, data->len - start, start);
    }
  printf ("%05zunam  22%05zu a 4500%s\036%s\035", directory->len + data->len + BRV_LEADER_SIZE + 2,
          directory->len + BRV_LEADER_SIZE + 1, directory->str, data->str);
}

int
main (int argc, char **argv)
{
  guint64 count = 0;

  if (argc != 2 || !g_ascii_string_to_unsigned (argv[1], 10, 1, G_MAXINT, &count, NULL))
    {
      g_printerr ("Usage: %s COUNT\n", argv[0]);
      return 2;
    }
  dice = g_rand_new_with_seed (5426);
  for (guint number = 1; number <= count; number++)
    write_record (number);
  g_rand_free (dice);
  return fflush (stdout) != 0;
}
