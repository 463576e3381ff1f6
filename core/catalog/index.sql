-- What is derived from the records that are not deleted. It can be dropped and rebuilt.

DROP TABLE IF EXISTS entries;

CREATE TABLE entries (
  record INTEGER PRIMARY KEY,
  identifier BLOB
);
CREATE INDEX entries_by_identifier ON entries (identifier);
