/**
 * Runs JShell scripts, for the command line and for notebooks. Internal: not for users, and free to
 * change in any release.
 */
@NullMarked
package org.qtally.script.internal;

import org.jspecify.annotations.NullMarked;
