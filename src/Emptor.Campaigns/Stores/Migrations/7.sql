-- The placeholders are those of 1.sql.

-- The campaign or draft that each idempotency key has made, and the hash of the request.
CREATE TABLE creations (
    idempotency_key TEXT PRIMARY KEY,
    request TEXT NOT NULL,
    campaign TEXT NOT NULL
);

-- Each time that a campaign became finished, after which entry of its journal.
CREATE TABLE finishes (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    entry BIGINT NOT NULL,
    finished BIGINT NOT NULL,
    PRIMARY KEY (campaign, number)
);

-- A webhook has read the feed up to an entry and a finish. Only the replica that holds its lease sends for it.
CREATE TABLE webhooks (
    id TEXT PRIMARY KEY,
    campaign TEXT NOT NULL,
    url TEXT NOT NULL,
    secret TEXT NOT NULL,
    created BIGINT NOT NULL,
    is_disabled INTEGER NOT NULL,
    entry BIGINT NOT NULL,
    finishes INTEGER NOT NULL,
    deliveries INTEGER NOT NULL,
    lease_holder TEXT,
    lease_ends BIGINT NOT NULL
);
CREATE INDEX webhooks_by_campaign ON webhooks (campaign);

-- One event for one webhook. It is due until it has arrived or has been given up.
CREATE TABLE deliveries (
    webhook TEXT NOT NULL,
    number INTEGER NOT NULL,
    event TEXT NOT NULL,
    has_arrived INTEGER NOT NULL,
    attempts INTEGER NOT NULL,
    due BIGINT,
    attempted BIGINT,
    outcome TEXT,
    PRIMARY KEY (webhook, number)
) {clustered};
CREATE INDEX due_deliveries ON deliveries (webhook, due) WHERE due IS NOT NULL;
