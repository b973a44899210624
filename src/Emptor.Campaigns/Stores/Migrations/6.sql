-- The placeholders are those of 1.sql.

-- A bonus that Prolific has been asked for, and does not show yet. Earlier releases' are taken as shown.
ALTER TABLE transfer_items ADD COLUMN is_awaited INTEGER NOT NULL DEFAULT 0;

-- What Emptor has done to keep the study from sending people.
ALTER TABLE studies ADD COLUMN halt INTEGER NOT NULL DEFAULT 0;
