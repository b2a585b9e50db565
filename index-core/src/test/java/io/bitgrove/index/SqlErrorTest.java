package io.bitgrove.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlErrorTest {
    private static final Index INDEX = Tables.of(
            Schema.builder().varchar("city").bigint("age").date("born").build(), IndexOptions.defaults(), List.of());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELEC city                          | column 1: expected SELECT, but found 'SELEC'; did you mean SELECT?
            SELECT city FORM t                  | column 13: expected the end of the statement, but found 'FORM'; did you mean FROM?
            SELECT city FROM t WHRE age = 1     | column 20: expected the end of the statement, but found 'WHRE'; did you mean WHERE?
            SELECT ctiy                         | column 8: unknown column "ctiy"; did you mean "city"?
            SELECT * WHERE salary > 1           | column 16: unknown column "salary"; the columns are "city", "age", "born"
            SELECT * WHERE city > 5             | column 23: cannot compare the varchar column "city" with the number 5; text goes in single quotes
            SELECT * WHERE age = 'old'          | column 22: cannot compare the bigint column "age" with the text 'old'
            SELECT * WHERE age = '1.5'          | write the number without quotes
            SELECT * WHERE age NOT IN (NULL,'x') | cannot compare the bigint column "age" with the text 'x'
            SELECT * WHERE born = '2023-02-29'  | with the text '2023-02-29'; write it like '2024-01-31'
            SELECT * WHERE born = DATE '1/2/3'  | column 28: '1/2/3' is not a date such as '2024-01-31'
            SELECT * WHERE age LIKE '1%'        | LIKE needs text, not the bigint column "age"
            SELECT * WHERE city                 | the varchar column "city" is not true or false
            SELECT * WHERE city = 'Oslo         | column 23: this quote is never closed
            SELECT * WHERE (age = 1             | column 24: expected ')', but found the end of the statement
            SELECT * WHERE home town = 'x'      | a name with spaces goes in double quotes
            SELECT * WHERE age = 1x             | this is not a number
            SELECT * WHERE city = “Oslo”        | text goes in 'single quotes'
            SELECT * FROM a JOIN b              | column 17: joins are not supported
            SELECT * FROM a LEFT JOIN b         | column 17: joins are not supported
            SELECT * FROM a, b                  | joins are not supported
            SELECT * FROM (SELECT 1)            | a subquery in FROM is not supported; use Spark
            SELECT * FROM t a WHERE age IN (SELECT age FROM t b WHERE b.city = a.city) | column 68: correlated subqueries are not supported
            SELECT (SELECT age) FROM t          | correlated subqueries are not supported (give this one a FROM)
            SELECT * FROM t WHERE age IN (SELECT age FROM u) | a subquery can read only the same table, "t"
            SELECT * WHERE age IN (SELECT age, city) | a subquery must select one column, not 2
            SELECT * WHERE age IN (SELECT city) | cannot look for the bigint age among values of the type varchar
            SELECT (SELECT 1 UNION ALL SELECT 1) | this subquery gives more than one row
            SELECT * WHERE age IN (SELECT 1 UNION SELECT age LIMIT 1) | a query with ORDER BY or LIMIT goes in brackets
            SELECT age UNION SELECT age         | UNION is supported only inside IN (...)
            WITH x AS (SELECT 1) SELECT *       | WITH is not supported; use Spark
            SELECT * WHERE lowr(city) = 'x'     | the function LOWR is not supported; did you mean lower?
            SELECT lower(city, age)             | lower takes 1 argument, not 2
            SELECT age AS a, b AS c, c AS b     | unknown column
            SELECT age + 1, count(*) GROUP BY age + 2 | column "age" must be in GROUP BY
            SELECT INTERVAL 1 DAY               | an INTERVAL can only be added to or subtracted from a time
            SELECT regexp_matches(city, '(')    | it is no regular expression
            SELECT regexp_matches(city, '((a{1000}){1000}){1000}') | a regular expression may have at most 2000 characters
            SELECT * WHERE count(*) > 1         | an aggregate cannot stand in WHERE
            SELECT city, count(*)               | column 8: column "city" must be in GROUP BY, or inside an aggregate
            SELECT sum(city)                    | cannot add up the varchar column "city"
            SELECT sum(max(age))                | an aggregate cannot stand inside another
            SELECT sum(age) OVER ()             | window functions are not supported
            SELECT quantile_disc(age, 2)        | a quantile is a number from 0 to 1
            SELECT age ORDER BY 2               | a position in the select list from 1 to 1
            SELECT DISTINCT age ORDER BY city   | with DISTINCT, ORDER BY can only use what is selected
            SELECT count(*) HAVING max(city) > 1 | cannot compare the varchar max(city) with the number 1
            SELECT * LIMIT -1                   | LIMIT needs a whole number, 0 or more
            SELECT * WHERE age = ?              | no value was given for parameter 1
            SELECT * /* open                    | this comment is never closed
            DELETE FROM t                       | a query only reads, so it cannot DELETE
            SELECT *; SELECT *                  | only one statement can be run here
            """)
    void aMistakeIsNamedWithItsPlace(String sql, String message) {
        assertThatThrownBy(() -> INDEX.query(sql))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aScriptIsCheckedWholeAndItsLinesAreCounted() {
        assertThatThrownBy(
                        () -> INDEX.prepareScript("SELECT age; -- fine; really\r\nSELECT *\n\tWHERE agee = 1;", null))
                .hasMessage("""
                line 3, column 8: unknown column "agee"; did you mean "age"?
                   WHERE agee = 1;
                         ^""");
    }

    @Test
    void aScriptIsSplitOutsideQuotesAndComments() {
        assertThat(INDEX.prepareScript(";SELECT * WHERE city = ';' /* ; */;; SELECT age AS \";\" -- ;", null))
                .extracting(Statement::sql)
                .containsExactly("SELECT * WHERE city = ';'", "SELECT age AS \";\"");
    }

    @ParameterizedTest
    @CsvSource({"'', (", "'', 'NOT '", "age =, (", "age =, '1 + '", "age =, '- '", "age =, sum("})
    void deepNestingIsRefusedWithoutOverflowingTheStack(String start, String opener) {
        assertThatThrownBy(() -> INDEX.query("SELECT * WHERE " + start + opener.repeat(100_000)))
                .hasMessageContaining("may nest at most 200 levels deep");
    }

    @Test
    void theLimitOnLengthIsForEachStatement() {
        String half = "SELECT * WHERE city = '" + "x".repeat(9 << 20) + "'";
        assertThat(INDEX.prepareScript(half + ";" + half, null)).hasSize(2);
        assertThatThrownBy(() -> INDEX.query(half + " OR " + half.substring("SELECT * WHERE ".length())))
                .hasMessageContaining("a statement may have at most 16777216 characters");
    }

    @Test
    void aDeepFilterIsRefusedToo() {
        Filter deep = Stream.iterate(Filter.all(), Filter::not)
                .skip(100_000)
                .findFirst()
                .orElseThrow();
        assertThatThrownBy(() -> INDEX.count(deep))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("nests more than");
    }

    @Test
    void spareParametersAreRefused() {
        assertThatThrownBy(() -> INDEX.query("SELECT * WHERE age = ?", 1, 2))
                .hasMessage("the statement has 1 parameters, but 2 values were given");
    }
}
