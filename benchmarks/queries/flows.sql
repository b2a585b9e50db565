-- Over the table of flows-table.sql.
SELECT source, sum(bytes) AS b FROM t GROUP BY source ORDER BY b DESC, source LIMIT 10;
SELECT source, target, port, count(*) AS n FROM t GROUP BY ALL ORDER BY n DESC, source, target, port LIMIT 10;
SELECT source, target, source_port, port, protocol, sum(bytes) AS b FROM t GROUP BY ALL ORDER BY b DESC, source, target, source_port LIMIT 10;
SELECT source, count(DISTINCT target) AS n FROM t WHERE port = 22 GROUP BY source ORDER BY n DESC, source LIMIT 10;
SELECT count(DISTINCT source), count(DISTINCT trace) FROM t;
SELECT trace, max(started) AS last, sum(bytes) AS b FROM t GROUP BY trace ORDER BY b DESC, trace LIMIT 5;
SELECT date_trunc('hour', started) AS h, protocol, sum(bytes), quantile_disc(bytes, 0.99) FROM t GROUP BY ALL ORDER BY ALL;
SELECT * FROM t ORDER BY bytes DESC, started, source LIMIT 100;
SELECT * FROM t WHERE host IS NOT NULL ORDER BY host, started, source LIMIT 50 OFFSET 100000;
SELECT port, avg(m0), avg(m1), max(m2), sum(m3), avg(m4), min(m5), sum(m6), max(m8) FROM t GROUP BY port ORDER BY port;
SELECT count(*), sum(bytes) FROM t WHERE m0 > 15 AND m3 < 100 AND m9 > 1000;
SELECT count(*) FROM t WHERE target IN (SELECT target FROM t WHERE bytes > 100000) AND protocol = 'udp';
SELECT host, avg(bytes / m1) AS r FROM t WHERE host LIKE 'host-1%' GROUP BY host ORDER BY r DESC, host LIMIT 10;
SELECT * FROM t WHERE m4 > 20.05 ORDER BY started, source;
