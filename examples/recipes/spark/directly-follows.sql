-- The directly-follows graph of the logs in events/, in DuckDB. MineFleet counts the same in Spark.
WITH calls AS (
  SELECT
    "case:concept:name" AS caseName,
    "swevent:nanotime" AS start,
    concat_ws('.', nullif("swevent:callee-package", ''), "swevent:callee-class", "swevent:callee-method") AS method
  FROM read_parquet('events/*.parquet', union_by_name = true)
), pairs AS (
  SELECT method AS source, lead(method) OVER (PARTITION BY caseName ORDER BY start) AS target
  FROM calls
)
SELECT source, target, count(*) AS times
FROM pairs
WHERE target IS NOT NULL
GROUP BY source, target
ORDER BY times DESC, source, target;
