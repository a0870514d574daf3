/**
 * CSV and file handling that the command line shares. Internal: not for users, and free to change
 * in any release.
 */
@NullMarked
package org.qtally.export.internal;

import org.jspecify.annotations.NullMarked;
