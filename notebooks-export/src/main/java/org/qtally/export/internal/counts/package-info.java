/**
 * This package says what a file of measured counts means, in three stages. {@code TextResults} or
 * {@code JsonResults} finds one result in the opened container, as a table. {@code ColumnRoles}
 * then accounts for every column of that table, by the same rules for all containers, and gives
 * {@code RawCounts}, which are still text. {@code OutcomeDecoder} and {@code ShotCountDecoder}
 * decide, from all the rows together, what that text means. Internal: not for users, and free to
 * change in any release.
 */
@NullMarked
package org.qtally.export.internal.counts;

import org.jspecify.annotations.NullMarked;
