-- What is derived from the records that are not deleted. It can be dropped and rebuilt.

DROP TABLE IF EXISTS entries;
DROP TABLE IF EXISTS vocabulary;
DROP TABLE IF EXISTS occurrences;
DROP TABLE IF EXISTS terms;

-- brv-index.c adds an index for each order, and one for the identifier.
CREATE TABLE entries (
  record INTEGER PRIMARY KEY,
  identifier BLOB,
  title BLOB,
  author BLOB,
  year INTEGER,
  changed_at INTEGER,
  last_version INTEGER -- Tells apart the changes of one second.
);

-- The text arrives folded, so any SQLite can read this without a tokenizer of ours.
CREATE VIRTUAL TABLE terms USING fts5 (
  title, author, subject, other,
  content = '', columnsize = 0, tokenize = "ascii tokenchars ':_'"
);
CREATE VIRTUAL TABLE vocabulary USING fts5vocab (terms, row);
CREATE VIRTUAL TABLE occurrences USING fts5vocab (terms, instance);

-- Large segments, merged sixteen at a time and not bit by bit, let an import of a million records
-- merge each term about once.
INSERT INTO terms (terms, rank) VALUES ('hashsize', 8388608);
INSERT INTO terms (terms, rank) VALUES ('automerge', 0);
INSERT INTO terms (terms, rank) VALUES ('crisismerge', 16);
