-- Files can arrive out of order, as when a reel is read late. What a later file may replace
-- remembers the transmission that brought it, and an earlier transmission leaves it alone.
ALTER TABLE kcrt_bins ADD COLUMN transmission INTEGER NOT NULL DEFAULT 0;
UPDATE kcrt_bins SET transmission = known.id
FROM (SELECT max(id) AS id, data_set, delivered_at_us FROM transmissions GROUP BY 2, 3) AS known
WHERE known.data_set = kcrt_bins.data_set AND known.delivered_at_us = kcrt_bins.received_at_us;
ALTER TABLE core_image ADD COLUMN transmission INTEGER NOT NULL DEFAULT 0;

-- When it came to the place where it is now.
ALTER TABLE transmissions ADD COLUMN placed_at_us INTEGER NOT NULL DEFAULT 0;
UPDATE transmissions SET placed_at_us = posted_at_us;
