-- A participant's own price. Without one they get the campaign's.
ALTER TABLE invites ADD COLUMN price BIGINT;

-- A snapshot starts with its kind. Each campaign's file was written by Emptor, and only a label campaign's has a pool.
UPDATE snapshots SET body = '{"type":"'
    || CASE WHEN campaign IN (SELECT id FROM campaigns WHERE file LIKE '%"pool":{"show":%')
        THEN 'labels' ELSE 'records' END
    || '",' || substr(body, 2);
