-- Sets of about 800, 40,000 and 630,000 accounts, tested against a column and then against an expression.
SELECT count(*) FROM t WHERE payee IN (SELECT payer FROM t WHERE batch < 2);
SELECT count(*) FROM t WHERE payee IN (SELECT payer FROM t WHERE batch < 100);
SELECT count(*) FROM t WHERE payee NOT IN (SELECT payer FROM t WHERE batch < 100);
SELECT count(*) FROM t WHERE payee IN (SELECT payer FROM t WHERE batch < 2500);
SELECT count(*) FROM t WHERE payee + batch % 2 IN (SELECT payer FROM t WHERE batch < 100);
SELECT count(*) FROM t WHERE payee + batch % 2 IN (SELECT payer FROM t WHERE batch < 2500);
