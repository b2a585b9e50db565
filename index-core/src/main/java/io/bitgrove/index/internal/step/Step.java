package io.bitgrove.index.internal.step;

/** A test on the rows of one segment. A workspace must be shown the segment's chunks in ascending order. */
public sealed interface Step
        permits AndStep,
                OrStep,
                NotStep,
                BitmapStep,
                RangeStep,
                BlockStep,
                LookupStep,
                CompareStep,
                OrdinalStep,
                ExpressionStep,
                PositionStep,
                RowBitmapStep,
                ListedIdsStep {
    Step ALL = new AndStep(new Step[0]);
    Step NONE = new OrStep(new Step[0]);

    Coverage coverage(int chunk, Workspace workspace);

    /** Clears the rows of the mask that fail the test. Only for a chunk whose coverage has just been found to be SOME. */
    void narrow(int chunk, long[] mask, Workspace workspace);
}
