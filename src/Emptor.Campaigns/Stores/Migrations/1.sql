-- Both stores run these statements. Times are Unix milliseconds, and amounts are millionths.
-- {bytes} is the store's binary type, and {clustered} keeps a table's rows in the order of its key.
-- SQLite skips a line that is marked for PostgreSQL.

CREATE TABLE campaigns (
    id TEXT PRIMARY KEY,
    created BIGINT NOT NULL,
    name TEXT NOT NULL,
    currency TEXT NOT NULL,
    secret TEXT NOT NULL,
    file TEXT NOT NULL
);

-- The sum of each journal, written with every commit, so that opening a campaign replays nothing.
CREATE TABLE snapshots (
    campaign TEXT PRIMARY KEY,
    due BIGINT,
    body TEXT NOT NULL
);

-- A row holds the lines of one commit.
CREATE TABLE journal (
    campaign TEXT NOT NULL,
    last_entry BIGINT NOT NULL,
    lines {bytes} NOT NULL,
    PRIMARY KEY (campaign, last_entry)
);

CREATE TABLE invites (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    seller TEXT NOT NULL,
    identity TEXT NOT NULL,
    tokens INTEGER NOT NULL,
    PRIMARY KEY (campaign, number)
) {clustered};
CREATE UNIQUE INDEX invites_by_identity ON invites (campaign, identity);

-- A seller's token has an invite. A buyer's key has none.
CREATE TABLE keys (
    hash {bytes} PRIMARY KEY,
    campaign TEXT NOT NULL,
    invite INTEGER
) {clustered};
CREATE UNIQUE INDEX buyer_keys ON keys (campaign) WHERE invite IS NULL;

CREATE TABLE offers (
    campaign TEXT NOT NULL,
    invite INTEGER NOT NULL,
    state INTEGER NOT NULL,
    model INTEGER NOT NULL,
    expires BIGINT NOT NULL,
    menu TEXT,
    commitment TEXT,
    fingerprint INTEGER,
    purchase INTEGER,
    PRIMARY KEY (campaign, invite)
) {clustered};
CREATE INDEX open_offers ON offers (campaign, expires) WHERE state = 0;

CREATE TABLE purchases (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    invite INTEGER NOT NULL,
    answer INTEGER NOT NULL,
    bought BIGINT NOT NULL,
    price BIGINT NOT NULL,
    fee BIGINT NOT NULL,
    cost BIGINT NOT NULL,
    probability DOUBLE PRECISION NOT NULL,
    entry BIGINT NOT NULL,
    entry_hash TEXT NOT NULL,
    state INTEGER NOT NULL,
    PRIMARY KEY (campaign, number)
) {clustered};

-- Rows are only appended, and erased in place at the same size, so SQLite never moves one and leaves a copy behind.
CREATE TABLE records (
    campaign TEXT NOT NULL,
    purchase INTEGER NOT NULL,
    body {bytes} NOT NULL,
    PRIMARY KEY (campaign, purchase)
);

CREATE TABLE models (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (campaign, number)
);

-- The planner's statistics would keep whole values, which no erasure reaches.
{postgres} ALTER TABLE records ALTER body SET STATISTICS 0;
{postgres} ALTER TABLE models ALTER body SET STATISTICS 0;

CREATE TABLE payouts (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    created BIGINT NOT NULL,
    first_purchase INTEGER NOT NULL,
    last_purchase INTEGER NOT NULL,
    total BIGINT NOT NULL,
    fees BIGINT NOT NULL,
    idempotency_key TEXT,
    PRIMARY KEY (campaign, number)
);
CREATE UNIQUE INDEX payouts_by_key ON payouts (campaign, idempotency_key);
