/* The list of servers, and what is sent to them. No server is contacted. */

#include <yaz/cql.h>
#include <yaz/pquery.h>

#include "brv-test.h"
#include "remote/brv-isbn-list.h"
#include "remote/brv-server-query.h"

static char *
translate (const char *address, const char *text)
{
  g_autoptr (BrvServer) server = brv_server_new (address);

  return brv_server_translate_query (server, text, NULL);
}

static void
test_queries (void)
{
  static const char *const cases[][3] = {
    { "a b", "@and @attr 1=1016 \"a\" @attr 1=1016 \"b\"", "\"a\" and \"b\"" },
    { "Title:“a b”*", "@attr 1=4 @attr 4=1 @attr 5=1 \"a b\"", "dc.title=\"a b*\"" },
    { "-c id:a id:b OR id:d",
      "@not @and @attr 1=12 \"a\" @or @attr 1=12 \"b\" @attr 1=12 \"d\" @attr 1=1016 \"c\"",
      "rec.id=\"a\" and (rec.id=\"b\" or rec.id=\"d\") not \"c\"" },
    { "year:1990..", "@attr 1=31 @attr 2=4 \"1990\"", "dc.date>=\"1990\"" },
    { "080442957x", "@or @attr 1=7 \"9780804429573\" @attr 1=7 \"080442957X\"",
      "bath.isbn=\"9780804429573\" or bath.isbn=\"080442957X\"" },
    { "a*b?^\\ : \033", "@attr 1=1016 \"a*b?^\\\\\"", "\"a\\*b\\?\\^\\\\\"" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *pqf = translate ("localhost:210", cases[i][0]);
      g_autofree char *cql = translate ("http://localhost/", cases[i][0]);

      g_assert_cmpstr (pqf, ==, cases[i][1]);
      g_assert_cmpstr (cql, ==, cases[i][2]);
    }
}

/* libyaz's own parsers must see one term, whatever is in it. */
static void
test_words_stay_words (void)
{
  static const char *const words[] = { "@or",    "@attr", "{a}", "a\\", "and",
                                       "sortby", "a=b",   "(a)", "a/b", ">a" };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    {
      g_autofree char *pqf = translate ("localhost:210", words[i]);
      g_autofree char *cql = translate ("http://localhost/", words[i]);
      ODR memory = odr_createmem (ODR_ENCODE);
      Z_RPNStructure *rpn = p_query_rpn (memory, pqf)->RPNStructure;
      const Odr_oct *term = rpn->u.simple->u.attributesPlusTerm->term->u.general;
      CQL_parser parser = cql_parser_create ();

      g_assert_cmpint (rpn->which, ==, Z_RPNStructure_simple);
      g_assert_cmpmem (term->buf, term->len, words[i], strlen (words[i]));
      g_assert_cmpint (cql_parser_string (parser, cql), ==, 0);
      g_assert_cmpint (cql_parser_result (parser)->which, ==, CQL_NODE_ST);
      g_assert_cmpstr (cql_parser_result (parser)->u.st.index, ==, "cql.serverChoice");
      cql_parser_destroy (parser);
      odr_destroy (memory);
    }
}

static void
test_one_index (void)
{
  g_autofree char *text = brv_query_text_for_index ("title", "OR -a author:b \"c d\" e*");
  g_autofree char *cql = translate ("http://localhost/", text);

  g_assert_cmpstr (
      cql, ==,
      "dc.title=\"OR\" and dc.title=\"-a\" and dc.title=\"author:b\" and dc.title=\"c d\" and dc.title=\"e*\"");
}

static void
test_isbn_list (void)
{
  g_auto (GStrv) unsound = NULL;
  g_auto (GStrv) sound = brv_isbn_list_parse (
      "ISBN 0-306-40615-2 (pbk)\r\n9780306406157,979–10–90636–07–1\t0306406153 12345", &unsound);

  g_assert_cmpstrv (sound, ((const char *[]){ "9780306406157", "9791090636071", NULL }));
  g_assert_cmpstrv (unsound, ((const char *[]){ "0306406153", NULL }));
}

static void
test_presets (void)
{
  g_autoptr (GPtrArray) servers = brv_servers_load (NULL);

  g_assert_cmpuint (servers->len, ==, 4);
  for (guint i = 0; i < servers->len; i++)
    {
      const BrvServer *server = servers->pdata[i];

      g_assert_true (brv_server_verify (server, NULL));
      g_assert_false (server->is_chosen);
    }
}

static void
test_list_is_kept_without_passwords (void)
{
  g_autoptr (GPtrArray) servers = brv_servers_load (NULL);
  g_autoptr (GPtrArray) loaded = NULL;
  g_autofree char *path = g_build_filename (g_get_user_config_dir (), "breve", "servers.ini", NULL);
  g_autofree char *text = NULL;
  BrvServer *server = brv_server_new ("localhost:210");

  brv_server_set (&server->name, "Łódź [1]\nname=x");
  brv_server_set (&server->password, "sesame");
  server->is_chosen = TRUE;
  g_ptr_array_set_size (servers, 0);
  g_ptr_array_add (servers, server);
  g_assert_true (brv_servers_save (servers, NULL));

  loaded = brv_servers_load (NULL);
  g_assert_cmpuint (loaded->len, ==, 1);
  g_assert_true (brv_servers_find (loaded, "ŁÓDŹ [1]\nname=x")->is_chosen);
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_null (strstr (text, "sesame"));
}

int
main (int argc, char **argv)
{
  brv_test_init (&argc, &argv);
  g_test_add_func ("/server/queries", test_queries);
  g_test_add_func ("/server/words-stay-words", test_words_stay_words);
  g_test_add_func ("/server/one-index", test_one_index);
  g_test_add_func ("/server/isbn-list", test_isbn_list);
  g_test_add_func ("/server/presets", test_presets);
  g_test_add_func ("/server/list-is-kept-without-passwords", test_list_is_kept_without_passwords);
  return g_test_run ();
}
