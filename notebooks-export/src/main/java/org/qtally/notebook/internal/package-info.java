/**
 * Runs a notebook's cells and writes its file. Internal: not for users, and free to change in any
 * release.
 */
@NullMarked
package org.qtally.notebook.internal;

import org.jspecify.annotations.NullMarked;
