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
    -- With base pay: the place of its seller among those who have earned that.
    answer INTEGER,
    -- While a sealed offer is open: the server's part of its seal.
    nonce TEXT,
    PRIMARY KEY (campaign, invite)
) {clustered};
INSERT INTO offers
SELECT campaign, invite, state, model, expires, menu,
    CASE WHEN state IN (0, 1) THEN commitment END,
    CASE WHEN fingerprint IS NULL THEN 0 ELSE 1 END,
    purchase,
    NULL,
    NULL
FROM old_offers;
DROP TABLE old_offers;
CREATE INDEX open_offers ON offers (campaign, expires) WHERE state = 0;
CREATE UNIQUE INDEX offers_by_answer ON offers (campaign, answer) WHERE answer IS NOT NULL;
{postgres} ALTER TABLE offers ALTER commitment SET STATISTICS 0;
{postgres} ALTER TABLE offers ALTER nonce SET STATISTICS 0;

-- Whether the operator has left a purchase's record out of the model.
ALTER TABLE purchases ADD COLUMN is_left_out INTEGER NOT NULL DEFAULT 0;

-- A journal that has offers already numbers them by the invitation list, and must go on so.
ALTER TABLE campaigns ADD COLUMN journal_follows_list INTEGER NOT NULL DEFAULT 0;
UPDATE campaigns SET journal_follows_list = 1 WHERE EXISTS (SELECT 1 FROM offers WHERE campaign = id);

-- The sign-ins that were ended early, each until it would have expired.
CREATE TABLE sign_outs (
    hash {bytes} PRIMARY KEY,
    expires BIGINT NOT NULL
);

-- Which files of each batch have been fetched. That is not known of the batches that exist already.
ALTER TABLE payouts ADD COLUMN fetches_are_known INTEGER NOT NULL DEFAULT 0;
CREATE TABLE payout_fetches (
    campaign TEXT NOT NULL,
    payout INTEGER NOT NULL,
    format TEXT NOT NULL,
    part INTEGER NOT NULL,
    fetched BIGINT NOT NULL,
    is_confirmed INTEGER NOT NULL,
    PRIMARY KEY (campaign, payout, format, part)
);

-- With base pay, a batch is also a range of answers.
ALTER TABLE payouts ADD COLUMN first_answer INTEGER NOT NULL DEFAULT 1;
ALTER TABLE payouts ADD COLUMN last_answer INTEGER NOT NULL DEFAULT 0;

-- What the roster shows of an invite that has had no offer.
ALTER TABLE invites ADD COLUMN is_opened INTEGER NOT NULL DEFAULT 0;
ALTER TABLE invites ADD COLUMN is_revoked INTEGER NOT NULL DEFAULT 0;

-- Each change of where a seller's money goes. A batch keeps those that there were when it was first fetched.
CREATE TABLE payees (
    campaign TEXT NOT NULL,
    invite INTEGER NOT NULL,
    number INTEGER NOT NULL,
    payee TEXT NOT NULL,
    PRIMARY KEY (campaign, invite, number)
);
ALTER TABLE payouts ADD COLUMN payee_changes INTEGER DEFAULT 0;

-- Compensations, which have a reason, and repeats of payments that bounced. A batch is also a range of these.
CREATE TABLE extra_payments (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    invite INTEGER NOT NULL,
    base_pay BIGINT NOT NULL,
    price BIGINT NOT NULL,
    fee BIGINT NOT NULL,
    reason TEXT,
    repeats TEXT,
    PRIMARY KEY (campaign, number)
);
CREATE INDEX extras_by_invite ON extra_payments (campaign, invite);
CREATE UNIQUE INDEX extras_by_bounce ON extra_payments (campaign, repeats) WHERE repeats IS NOT NULL;
ALTER TABLE payouts ADD COLUMN first_extra INTEGER NOT NULL DEFAULT 1;
ALTER TABLE payouts ADD COLUMN last_extra INTEGER NOT NULL DEFAULT 0;

-- Each correction of what sellers read. The first wording is the campaign file's, and each sale has its seller's.
CREATE TABLE wordings (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (campaign, number)
);
ALTER TABLE purchases ADD COLUMN wording INTEGER NOT NULL DEFAULT 1;

-- Whether its seller erased the record.
ALTER TABLE purchases ADD COLUMN is_withdrawn INTEGER NOT NULL DEFAULT 0;

-- Whether anyone who knows the seller's id could have got this token. Of the tokens that exist that is not known, so
-- it is assumed wherever there is a shared link.
ALTER TABLE keys ADD COLUMN is_shared INTEGER NOT NULL DEFAULT 0;
UPDATE keys SET is_shared = 1
    WHERE invite IS NOT NULL AND campaign IN (SELECT id FROM campaigns WHERE file LIKE '%"sharedLink":%');

-- A campaign file that has not been launched. Its campaign will have the same id.
CREATE TABLE drafts (
    id TEXT PRIMARY KEY,
    created BIGINT NOT NULL,
    name TEXT NOT NULL,
    file TEXT NOT NULL
);

-- The campaigns that have only play money, each with the draft or campaign that it shows.
CREATE TABLE previews (
    campaign TEXT PRIMARY KEY,
    shows TEXT NOT NULL,
    expires BIGINT NOT NULL
);

-- A campaign's study on Prolific. The row is written before the study is asked for, and gets its id afterwards.
CREATE TABLE studies (
    campaign TEXT PRIMARY KEY,
    completion_code TEXT NOT NULL,
    study TEXT
);

-- Each request to Prolific that moves money, written before it is sent, and the parts of payments that it covers.
CREATE TABLE transfers (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    payout INTEGER NOT NULL,
    kind INTEGER NOT NULL,
    state INTEGER NOT NULL,
    started BIGINT NOT NULL,
    amount BIGINT NOT NULL,
    checks TEXT NOT NULL,
    PRIMARY KEY (campaign, number)
);
CREATE TABLE transfer_items (
    campaign TEXT NOT NULL,
    invite INTEGER NOT NULL,
    transfer INTEGER NOT NULL,
    reference TEXT NOT NULL,
    part INTEGER NOT NULL,
    submission TEXT NOT NULL,
    amount BIGINT NOT NULL,
    PRIMARY KEY (campaign, invite, transfer, reference, part)
);

-- The keys that exist already have no signature.
INSERT INTO settings SELECT 'unsigned-keys', 'yes' WHERE EXISTS (SELECT 1 FROM keys);

-- The items of a label campaign's pool. A record is JSON, and a known label is a class's number.
CREATE TABLE items (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    name TEXT NOT NULL,
    record TEXT NOT NULL,
    known INTEGER,
    image_hash TEXT,
    PRIMARY KEY (campaign, number)
);
CREATE UNIQUE INDEX items_by_name ON items (campaign, name);
CREATE TABLE images (
    campaign TEXT NOT NULL,
    item INTEGER NOT NULL,
    body {bytes} NOT NULL,
    PRIMARY KEY (campaign, item)
);

-- Each item that a worker got, answered or gave back, and each dismissal. It has no index by worker, since each
-- commit would then write a page for every worker in it.
CREATE TABLE pool_events (
    campaign TEXT NOT NULL,
    number INTEGER NOT NULL,
    kind INTEGER NOT NULL,
    invite INTEGER NOT NULL,
    turn INTEGER NOT NULL,
    item INTEGER NOT NULL,
    happened BIGINT NOT NULL,
    label INTEGER,
    answer INTEGER,
    PRIMARY KEY (campaign, number)
) {clustered};

-- For the roster: 1 once a worker has answered, and 2 once they are dismissed.
ALTER TABLE invites ADD COLUMN work INTEGER NOT NULL DEFAULT 0;
