-- Over the table of reviews-table.sql. Where DuckDB spells a query differently, that follows in a comment.
SELECT product, count(*) AS n, avg(stars) FROM t GROUP BY product ORDER BY n DESC, product LIMIT 20;
SELECT author, count(DISTINCT product) AS n FROM t WHERE verified GROUP BY author ORDER BY n DESC, author LIMIT 10;
SELECT product, author, sum(votes) AS v FROM t GROUP BY product, author ORDER BY v DESC, product, author LIMIT 10;
SELECT count(*) FROM t WHERE body LIKE '%chbm%';
SELECT id, title FROM t WHERE stars = 1 AND body ILIKE '%Fade%' ORDER BY votes DESC, id LIMIT 10;
SELECT id, title, body FROM t ORDER BY title, id LIMIT 25 OFFSET 500000;
SELECT id FROM t WHERE written >= '2024-01-01' ORDER BY body, id LIMIT 10;
SELECT author, title FROM t WHERE stars = 2 ORDER BY author, title;
SELECT year(written) AS y, stars, count(*), median(votes) FROM t GROUP BY ALL ORDER BY ALL;
SELECT stars, avg(length(body)) FROM t GROUP BY stars ORDER BY stars;
SELECT title, count(*) AS n FROM t GROUP BY title HAVING count(*) > 50 ORDER BY n DESC, title LIMIT 10;
SELECT count(DISTINCT author), count(DISTINCT body) FROM t WHERE stars >= 4;
SELECT tags, count(*) AS n FROM t GROUP BY tags ORDER BY n DESC, tags LIMIT 20 /* DuckDB: SELECT tag, count(*) AS n FROM (SELECT unnest(tags) AS tag FROM t) GROUP BY tag ORDER BY n DESC, tag LIMIT 20 */;
SELECT tags, count(*) AS n FROM t WHERE stars = 5 GROUP BY tags ORDER BY n DESC, tags LIMIT 20 /* DuckDB: SELECT tag, count(*) AS n FROM (SELECT unnest(tags) AS tag FROM t WHERE stars = 5) GROUP BY tag ORDER BY n DESC, tag LIMIT 20 */;
SELECT tags, avg(stars) AS s, count(*) AS n FROM t WHERE votes > 2500 GROUP BY tags ORDER BY n DESC, tags LIMIT 20 /* DuckDB: SELECT tag, avg(stars) AS s, count(*) AS n FROM (SELECT unnest(tags) AS tag, stars FROM t WHERE votes > 2500) GROUP BY tag ORDER BY n DESC, tag LIMIT 20 */;
