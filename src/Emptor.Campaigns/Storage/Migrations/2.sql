-- The placeholders are those of 1.sql.

-- Offers lose the hash of the record that ended them, and the commitment if they ended without a sale.
-- The table is made anew, since a dropped column's bytes would stay in both databases' files.
ALTER TABLE offers RENAME TO old_offers;
CREATE TABLE offers (
    campaign TEXT NOT NULL,
    invite INTEGER NOT NULL,
    state INTEGER NOT NULL,
    model INTEGER NOT NULL,
    expires BIGINT NOT NULL,
    menu TEXT,
    commitment TEXT,
    got_record INTEGER NOT NULL,
    purchase INTEGER,
    PRIMARY KEY (campaign, invite)
) {clustered};
INSERT INTO offers
SELECT campaign, invite, state, model, expires, menu,
    CASE WHEN state IN (0, 1) THEN commitment END,
    CASE WHEN fingerprint IS NULL THEN 0 ELSE 1 END,
    purchase
FROM old_offers;
DROP TABLE old_offers;
CREATE INDEX open_offers ON offers (campaign, expires) WHERE state = 0;
