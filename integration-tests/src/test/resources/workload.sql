CREATE TABLE item(id INT PRIMARY KEY, shelf INT, label VARCHAR(40));
INSERT INTO item SELECT x, MOD(x * 31, 17), 'item ' || x FROM SYSTEM_RANGE(1, 400);
CREATE INDEX by_shelf ON item(shelf);
DELETE FROM item WHERE shelf = 3;
SELECT shelf, COUNT(*), MIN(label) FROM item GROUP BY shelf ORDER BY shelf;
