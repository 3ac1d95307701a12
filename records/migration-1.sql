-- From format 1: the changes that move data. migration.c then gives every table the definition that
-- schema.sql has, with each new column empty, and makes the indexes, views and triggers anew.

DROP VIEW IF EXISTS v_aliases;
DROP VIEW IF EXISTS v_lots;
DROP VIEW IF EXISTS v_classes;
DROP VIEW IF EXISTS v_stages;
DROP VIEW IF EXISTS v_units;
DROP VIEW IF EXISTS v_measurements;
DROP VIEW IF EXISTS v_checks;
DROP VIEW IF EXISTS v_findings;
DROP VIEW IF EXISTS v_marks;
DROP VIEW IF EXISTS v_pictures;
DROP VIEW IF EXISTS v_documents;
DROP VIEW IF EXISTS v_lot_checks;
DROP VIEW IF EXISTS v_dispositions;
DROP VIEW IF EXISTS v_readings;
DROP VIEW IF EXISTS v_defects;
DROP VIEW IF EXISTS v_article;

-- Each new table is made here, so that one of the plant's own by that name stops the upgrade.
CREATE TABLE chains AS SELECT 1 AS id, uuid FROM station;
CREATE TABLE holds (closing);
CREATE TABLE amendments (id);
CREATE TABLE replacements (id);
CREATE TABLE socket_checks (id);
CREATE TABLE exclusions (attempt);
CREATE TABLE ledgers (entry);

-- There was one chain, in the order of the ids.
ALTER TABLE entries ADD COLUMN chain INTEGER DEFAULT 1;
ALTER TABLE entries ADD COLUMN position INTEGER;
UPDATE entries SET position = id;
ALTER TABLE digests ADD COLUMN version INTEGER DEFAULT 1;

ALTER TABLE measurements RENAME COLUMN unit TO symbol;
ALTER TABLE summaries RENAME COLUMN unit TO symbol;
ALTER TABLE plans RENAME COLUMN opening TO entry;
ALTER TABLE stages RENAME COLUMN opening TO entry;

PRAGMA user_version = 2;
