/**
 * This package decodes the containers in which people save data: text tables, JSON, printed Python
 * values, workbooks, NumPy arrays and gzip. It gives columns of text or a tree, and never decides
 * what they mean. {@code TableFile} is the way in for a table with named columns. Internal: not for
 * users, and free to change in any release.
 */
@NullMarked
package org.qtally.export.internal.counts.container;

import org.jspecify.annotations.NullMarked;
