-- 4 million payments. Accounts are 40-bit numbers in no order, each in about 4 rows; a batch is 1 row in 10,000.
CREATE TABLE t AS SELECT
  (hash(hash(3 * i) % 1000000) >> 24)::BIGINT AS payer,
  (hash(hash(3 * i + 1) % 1000000) >> 24)::BIGINT AS payee,
  (hash(3 * i + 2) % 10000)::INTEGER AS batch
FROM range(4000000) AS numbers(i);
