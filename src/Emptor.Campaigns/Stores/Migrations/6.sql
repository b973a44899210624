-- The placeholders are those of 1.sql.

-- A bonus that Prolific has been asked for, and does not show yet. Earlier releases' are taken as shown.
ALTER TABLE transfer_items ADD COLUMN is_awaited INTEGER NOT NULL DEFAULT 0;

-- Whether Emptor has paused the study, and so should start it again.
ALTER TABLE studies ADD COLUMN is_paused INTEGER NOT NULL DEFAULT 0;
