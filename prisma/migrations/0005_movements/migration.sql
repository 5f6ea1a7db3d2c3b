ALTER TABLE "Twin" ADD COLUMN "learning" BYTEA, ADD COLUMN "baseLearning" BYTEA;

ALTER TABLE "Tally" ADD COLUMN "byPart" BYTEA;

ALTER TABLE "Day" ADD COLUMN "isCheckpoint" BOOLEAN NOT NULL DEFAULT true,
  ADD COLUMN "learning" BYTEA,
  ADD COLUMN "cells" INTEGER[],
  ADD COLUMN "busyCells" INTEGER[],
  ADD COLUMN "demanded" DOUBLE PRECISION[],
  ADD COLUMN "lost" DOUBLE PRECISION[],
  ADD COLUMN "received" DOUBLE PRECISION[],
  ADD COLUMN "silent" INTEGER[];

-- Every earlier day holds a whole state, so each becomes a checkpoint.
WITH editions AS MATERIALIZED (
  SELECT "twinId", number, json_array_length(network::json -> 'parts') AS parts FROM "FormerEdition"
  UNION ALL
  SELECT id, cardinality("changedAfter"), json_array_length(network::json -> 'parts') FROM "Twin"
), days AS (
  SELECT d."twinId", d.day, held.*, flows.*,
    ARRAY(SELECT jsonb_array_elements(r -> 'notReported')::int) AS silent
  FROM "Day" d
  JOIN "Twin" t ON t.id = d."twinId"
  JOIN editions e ON e."twinId" = d."twinId"
    AND e.number = (SELECT count(*) FROM unnest(t."changedAfter") closed WHERE closed < d.day),
  LATERAL (SELECT d.record::jsonb AS r OFFSET 0) parsed,
  LATERAL (
    SELECT coalesce(array_agg(place::int - 1 ORDER BY place), '{}') AS cells,
      coalesce(array_agg(units ORDER BY place), '{}') AS stock
    FROM unnest(d.stock) WITH ORDINALITY AS grid (units, place) WHERE units <> 0
  ) held,
  LATERAL (
    SELECT coalesce(array_agg(cell ORDER BY cell), '{}') AS "busyCells",
      coalesce(array_agg(demanded ORDER BY cell), '{}') AS demanded,
      coalesce(array_agg(lost ORDER BY cell), '{}') AS lost,
      coalesce(array_agg(received ORDER BY cell), '{}') AS received
    FROM (
      SELECT depot * e.parts + part AS cell, sum(demanded) AS demanded, sum(lost) AS lost, sum(received) AS received
      FROM (
        SELECT depot, part, quantity AS demanded, 0::float8 AS lost, 0::float8 AS received
        FROM jsonb_to_recordset(r -> 'demand') AS line (depot int, part int, quantity float8)
        UNION ALL
        SELECT depot, part, 0, quantity, 0
        FROM jsonb_to_recordset(r -> 'lostSales') AS line (depot int, part int, quantity float8)
        UNION ALL
        SELECT 0, part, 0, 0, quantity FROM jsonb_to_recordset(r -> 'supply') AS line (part int, quantity float8)
        UNION ALL
        SELECT (stop -> 'depot')::int, part, 0, 0, quantity
        FROM jsonb_path_query(r, '$.routes[*].stops[*]') AS stop,
          jsonb_to_recordset(stop -> 'drop') AS line (part int, quantity float8)
      ) lines GROUP BY 1
    ) sums
  ) flows
)
UPDATE "Day" SET cells = days.cells, stock = days.stock, "busyCells" = days."busyCells", demanded = days.demanded,
  lost = days.lost, received = days.received, silent = days.silent
FROM days WHERE "Day"."twinId" = days."twinId" AND "Day".day = days.day;
