-- Catalogue format version 2. docs/contributing/catalogue-format.md explains it.

CREATE TABLE batches (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  title TEXT NOT NULL,
  made_at INTEGER NOT NULL,
  n_added INTEGER NOT NULL DEFAULT 0,
  n_changed INTEGER NOT NULL DEFAULT 0,
  n_skipped INTEGER NOT NULL DEFAULT 0,
  is_undone INTEGER NOT NULL DEFAULT 0
);

CREATE TABLE records (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  batch INTEGER,
  revision INTEGER NOT NULL DEFAULT 1,
  added_at INTEGER NOT NULL,
  deleted_at INTEGER,
  flavour TEXT NOT NULL,
  origin INTEGER NOT NULL,
  leader BLOB NOT NULL,
  fields BLOB NOT NULL,
  verbatim BLOB
);
CREATE INDEX records_by_batch ON records (batch);
CREATE INDEX records_in_bin ON records (deleted_at) WHERE deleted_at IS NOT NULL;

CREATE TABLE versions (
  id INTEGER PRIMARY KEY,
  record INTEGER NOT NULL,
  batch INTEGER,
  is_undo INTEGER NOT NULL DEFAULT 0,
  replaced_at INTEGER NOT NULL,
  flavour TEXT NOT NULL,
  origin INTEGER NOT NULL,
  leader BLOB NOT NULL,
  fields BLOB NOT NULL,
  verbatim BLOB
);
CREATE INDEX versions_by_record ON versions (record);
CREATE INDEX versions_by_batch ON versions (batch) WHERE batch IS NOT NULL;

CREATE TABLE problems (
  id INTEGER PRIMARY KEY,
  batch INTEGER NOT NULL,
  file TEXT,
  position INTEGER,
  record INTEGER,
  tag TEXT,
  subfield TEXT,
  severity INTEGER NOT NULL,
  rule TEXT NOT NULL,
  message TEXT NOT NULL
);
CREATE INDEX problems_by_batch ON problems (batch);

CREATE TABLE originals (
  id INTEGER PRIMARY KEY,
  batch INTEGER NOT NULL,
  position INTEGER NOT NULL,
  record INTEGER,
  bytes BLOB NOT NULL
);

CREATE TABLE templates (
  name TEXT PRIMARY KEY,
  flavour TEXT NOT NULL,
  origin INTEGER NOT NULL,
  leader BLOB NOT NULL,
  fields BLOB NOT NULL,
  verbatim BLOB
);

CREATE TABLE settings (
  name TEXT PRIMARY KEY,
  value TEXT NOT NULL
) WITHOUT ROWID;
