-- The placeholders are those of 1.sql.

-- The sellers who have been promised base pay, and are still filling in the form.
CREATE TABLE places (
    campaign TEXT NOT NULL,
    invite INTEGER NOT NULL,
    expires BIGINT NOT NULL,
    PRIMARY KEY (campaign, invite)
) {clustered};
CREATE INDEX places_by_expiry ON places (campaign, expires);
