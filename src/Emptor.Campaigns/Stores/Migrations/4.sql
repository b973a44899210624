-- The placeholders are those of 1.sql.

-- A worker's tier, which has their price. Without one they get the campaign's.
ALTER TABLE invites DROP COLUMN price;
ALTER TABLE invites ADD COLUMN tier TEXT;

-- A pool's events now also hold imports, corrections, erasures and the draws of a spot check.
ALTER TABLE pool_events ADD COLUMN confidence DOUBLE PRECISION;
ALTER TABLE pool_events ADD COLUMN pool_size INTEGER;
ALTER TABLE pool_events ADD COLUMN population INTEGER;

-- Those whose answers were got elsewhere. In a pool's events, each has minus its number in place of an invite.
CREATE TABLE imported_workers (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    name TEXT NOT NULL,
    price BIGINT NOT NULL,
    is_trusted INTEGER NOT NULL,
    PRIMARY KEY (campaign, number)
);

-- The planner's statistics would keep whole values, which no erasure reaches.
{postgres} ALTER TABLE items ALTER record SET STATISTICS 0;
{postgres} ALTER TABLE images ALTER body SET STATISTICS 0;
